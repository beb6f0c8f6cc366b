// A Latin hypercube sample of the varied parameters, and what it says of each collected name.
#include "analyses/runs_table.hpp"
#include "analyses/statistics.hpp"

namespace pipeworth {
namespace {

using Columns = std::vector<const Column*>;

/// Those of the named columns that hold numbers.
template <class Named, class Name>
Columns numeric_columns(const Table& runs, const std::vector<Named>& named, const Name& name) {
    Columns columns;
    for (const Named& each : named) {
        const Column* column = runs.find(std::invoke(name, each));
        if (column->kind != PW_TEXT) columns.push_back(column);
    }
    return columns;
}

TableMaker summary_table(const Columns& results, const Units& units) {
    std::vector<Spread> spreads;
    for (const Column* result : results) spreads.push_back(spread_of(result->cells->numbers));
    TableMaker table(results.size());
    table.add({"id", "The collected name"}, [&](std::size_t row) { return Value{results[row]->name}; });
    const auto add = [&](const char* name, const char* help, double Spread::* statistic) {
        table.add({name, help, PW_NUMBER, PW_OPTIONAL},
                  [&](std::size_t row) { return Value{Number{spreads[row].*statistic}}; });
    };
    add("mean", "The mean over the runs", &Spread::mean);
    add("mean_error", "The standard error of the mean", &Spread::mean_error);
    add("sd", "The standard deviation", &Spread::sd);
    add("p05", "What 5 % of the runs stay below", &Spread::p05);
    add("p50", "The median", &Spread::p50);
    add("p95", "What 95 % of the runs stay below", &Spread::p95);
    table.add({"unit", "The unit of this row's figures", PW_TEXT, PW_OPTIONAL},
              [&](std::size_t row) { return Value{units.label(results[row]->dimension)}; });
    return table;
}

TableMaker sensitivity_table(const Columns& results, const Columns& parameters) {
    const auto result = [&](std::size_t row) { return results[row / parameters.size()]; };
    const auto parameter = [&](std::size_t row) { return parameters[row % parameters.size()]; };
    TableMaker table(results.size() * parameters.size());
    table.add({"id", "The collected name"}, [&](std::size_t row) { return Value{result(row)->name}; });
    table.add({"parameter", "The varied parameter"},
              [&](std::size_t row) { return Value{parameter(row)->name}; });
    table.add({"rank_correlation", "Spearman's coefficient, from -1 to 1", PW_NUMBER, PW_OPTIONAL},
              [&](std::size_t row) {
                  return Value{
                      Number{rank_correlation(result(row)->cells->numbers, parameter(row)->cells->numbers)}};
              });
    return table;
}

class Uncertainty : public Experiment {
public:
    Uncertainty(const Study& study, std::size_t index, const Dependencies& dependencies, Ledger& runs)
        : Experiment(study, index, dependencies, runs) {}

    Outcome run(const Execution& base) const override {
        const std::vector<Variation> variations = plan(base.scope());
        const std::size_t count = samples(base.scope());
        const auto shares =
            latin_hypercube(variations.size(), count, stream_seed(base.study().seed, definition().name));
        const auto runs = runs_of(
            ledger().share(definition().name, count, [&](std::size_t task, const Ledger::NextRun& next) {
                next([&] {
                    std::vector<double> point(variations.size());
                    for (std::size_t i = 0; i < point.size(); ++i)
                        point[i] = variations[i].at_share(shares[i][task]);
                    return run_at(std::move(point), variations, base);
                });
            }));

        ModelType type = *definition().type;
        type.outputs[0].flags |= PW_DETAIL;
        TableMaker table = start_runs_table(runs, variations, collected());
        add_error_column(table, runs);
        const Columns results = numeric_columns(table.table(), collected(), &Measure::name);
        const Columns parameters = numeric_columns(table.table(), variations, &Variation::name);
        for (const Column* result : results) {
            type.charts.push_back({.kind = "histogram",
                                   .title = "The spread of " + result->name,
                                   .table = "runs",
                                   .x = result->name});
        }
        type.charts.push_back({.kind = "bar",
                               .title = "What each result follows",
                               .table = "sensitivity",
                               .x = "parameter",
                               .y = {"rank_correlation"},
                               .series = "id"});
        std::vector<Value> outputs{table.finish(type.outputs[0]),
                                   summary_table(results, base.study().units).finish(type.outputs[1]),
                                   sensitivity_table(results, parameters).finish(type.outputs[2])};
        Outcome outcome = outcome_of(runs, variations, std::move(type));
        outcome.slot.outputs = std::move(outputs);
        for (const Column* result : results) {
            if (result->cells->missing == 0) continue;
            outcome.warnings.push_back({definition().place,
                                        "the summary of '" + result->name + "' leaves out " +
                                            std::to_string(result->cells->missing) +
                                            " runs that have no value for it",
                                        {},
                                        definition().name});
        }
        return outcome;
    }

private:
    std::size_t samples(const Scope& base) const {
        constexpr std::size_t by_default = 1000;
        const Node* written = definition().node->find("samples");
        if (written == nullptr) return by_default;
        const Field field{
            .name = "samples", .kinds = PW_INTEGER, .bounds = {.lower = 2, .lower_included = true}};
        const double count = bind_input(*written, field, base.study)(base).as<Number>()->value;
        check_run_count(count);
        return static_cast<std::size_t>(count);
    }

    void check_plan(const std::vector<Variation>& /*variations*/, const Scope& base) const override {
        samples(base);
    }
};

}  // namespace

std::unique_ptr<Analysis> read_uncertainty(const Study& study, std::size_t definition,
                                           const Dependencies& dependencies, Ledger& ledger) {
    return std::make_unique<Uncertainty>(study, definition, dependencies, ledger);
}

}  // namespace pipeworth
