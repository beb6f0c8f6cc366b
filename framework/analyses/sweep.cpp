// Every combination of the varied parameters.
#include <fmt/core.h>

#include <algorithm>

#include "analyses/runs_table.hpp"

namespace pipeworth {
namespace {

/// A result against the numeric parameter with the most values, with a line for each value of one other.
Chart sweep_chart(const std::string& result, std::vector<const Variation*> axes) {
    std::stable_sort(axes.begin(), axes.end(), [](const Variation* a, const Variation* b) {
        return std::pair(a->field().kinds != PW_TEXT, a->count()) >
               std::pair(b->field().kinds != PW_TEXT, b->count());
    });
    const Variation& across = *axes.front();
    const bool has_series = axes.size() > 1 && axes[1]->count() <= 8;
    const bool has_lines = axes.size() == (has_series ? 2 : 1);
    return {.kind = across.field().kinds == PW_TEXT ? "bar"
                    : has_lines                     ? "line"
                                                    : "scatter",
            .title = fmt::format("{} against {}", result, across.name()),
            .table = "runs",
            .x = across.name(),
            .y = {result},
            .series = has_series ? axes[1]->name() : ""};
}

class Sweep : public Experiment {
public:
    Sweep(const Study& study, std::size_t index, const Dependencies& dependencies, Ledger& runs)
        : Experiment(study, index, dependencies, runs) {}

    Outcome run(const Execution& base) const override {
        const std::vector<Variation> variations = plan(base.scope());
        const auto count = static_cast<std::size_t>(combination_count(variations));
        const auto runs = runs_of(
            ledger().share(definition().name, count, [&](std::size_t task, const Ledger::NextRun& next) {
                next([&] { return run_at(combination(variations, task), variations, base); });
            }));

        ModelType type = *definition().type;
        TableMaker table = start_runs_table(runs, variations, collected());
        add_error_column(table, runs);
        std::vector<const Variation*> axes;
        for (const Variation& variation : variations) {
            if (variation.count() > 1) axes.push_back(&variation);
        }
        for (const Measure& measure : collected()) {
            if (!axes.empty() && table.table().find(measure.name)->kind != PW_TEXT)
                type.charts.push_back(sweep_chart(measure.name, axes));
        }
        const Value runs_table = table.finish(type.outputs[0]);
        Outcome outcome = outcome_of(runs, variations, std::move(type));
        outcome.slot.outputs = {runs_table};
        return outcome;
    }

private:
    void check_plan(const std::vector<Variation>& variations, const Scope& /*base*/) const override {
        for (std::size_t i = 0; i < variations.size(); ++i) {
            if (!variations[i].is_continuous()) continue;
            throw InputError(
                varied().items[i].place,
                fmt::format("a sweep tries each value of '{}', so give a list, or a range with a 'step'",
                            variations[i].name()));
        }
        check_run_count(combination_count(variations));
    }
};

}  // namespace

std::unique_ptr<Analysis> read_sweep(const Study& study, std::size_t definition,
                                     const Dependencies& dependencies, Ledger& ledger) {
    return std::make_unique<Sweep>(study, definition, dependencies, ledger);
}

}  // namespace pipeworth
