// The best values of the varied parameters: for each combination of the listed ones, a scan of the continuous
// ones and local searches from the most promising points. The answer is the best feasible run of them all.
#include <fmt/format.h>

#include <algorithm>

#include "analyses/goal.hpp"
#include "analyses/runs_table.hpp"
#include "analyses/search.hpp"

namespace pipeworth {
namespace {

/// The outputs, in the order of analysis_types().
enum OptimizeOutput : std::size_t { best_output, objective_output, runs_output, nearest_miss_output };

class Optimize : public Experiment {
public:
    Optimize(const Study& study, std::size_t index, const Dependencies& dependencies, Ledger& runs, Goal goal)
        : Experiment(study, index, dependencies, runs, goal.formulas, {"objective", "feasible"}),
          goal_(std::move(goal)) {}

    Outcome run(const Execution& base) const override {
        const std::vector<Variation> variations = plan(base.scope());
        const std::vector<Shares> points = scan_points(dimensions_of(variations));
        const auto combinations = static_cast<std::size_t>(combination_count(variations));
        const auto try_point = [&](std::size_t listed, const Shares& shares,
                                   const Ledger::NextRun& next) -> const Run& {
            return next(
                [&] { return with_numbers(run_at(point_of(variations, listed, shares), variations, base)); });
        };
        std::vector<const Run*> runs =
            runs_of(ledger().share(definition().name, combinations * points.size(),
                                   [&](std::size_t task, const Ledger::NextRun& next) {
                                       try_point(task / points.size(), points[task % points.size()], next);
                                   }));

        const std::vector<Start> starts = find_starts(runs, points);
        const Batch& searches = ledger().share(
            definition().name, starts.size(), [&](std::size_t task, const Ledger::NextRun& next) {
                const Start& start = starts[task];
                search_from(start.shares, start.scales, [&](const Shares& shares) {
                    return score(try_point(start.listed, shares, next));
                });
            });
        const Scales scales(scores_of(runs));
        bool converged = true;
        for (const std::vector<Run>& search : searches)
            converged = converged && search.size() < search_budget(points.front().size());
        for (const Run* run : runs_of(searches)) runs.push_back(run);
        return conclude(runs, variations, scales, converged);
    }

private:
    struct Start {
        std::size_t listed;  ///< The combination of the listed values.
        Shares shares;
        Scales scales;
    };

    static std::size_t dimensions_of(const std::vector<Variation>& variations) {
        return static_cast<std::size_t>(
            std::count_if(variations.begin(), variations.end(), std::mem_fn(&Variation::is_continuous)));
    }

    static std::vector<double> point_of(const std::vector<Variation>& variations, std::size_t listed,
                                        const Shares& shares) {
        std::vector<double> point = combination(variations, listed);
        auto share = shares.begin();
        for (std::size_t i = 0; i < point.size(); ++i) {
            if (variations[i].is_continuous()) point[i] = variations[i].at_share(*share++);
        }
        return point;
    }

    void check_plan(const std::vector<Variation>& variations, const Scope& /*base*/) const override {
        for (const Node& values : varied().items) {
            if (Variation::form_of(values) != Variation::Form::law) continue;
            throw InputError(values.place, "an optimum is sought in a list or a range, not in a law");
        }
        check_run_count(combination_count(variations) *
                        static_cast<double>(scan_points(dimensions_of(variations)).size()));
    }

    /// Fails a run whose objective or constraints are not numbers.
    Run with_numbers(Run run) const {
        for (std::size_t i = 0; i < goal_.formulas.size() && !run.failed(); ++i) {
            if (run.values[collected().size() + i].as<Number>() != nullptr) continue;
            run.error =
                fmt::format("{}: '{}' is not a number", definition().name, goal_.formulas[i]->reference.text);
            run.values.clear();
        }
        return run;
    }

    double number(const Run& run, std::size_t formula) const {
        return run.values[collected().size() + formula].as<Number>()->value;
    }

    Constraint::Verdict judge(const Run& run, std::size_t constraint) const {
        return goal_.constraints[constraint].judge(number(run, 1 + 2 * constraint),
                                                   number(run, 2 + 2 * constraint));
    }

    Score score(const Run& run) const {
        if (run.failed()) return {};
        Score result{false, true, goal_.sign * number(run, 0)};
        for (std::size_t i = 0; i < goal_.constraints.size(); ++i) {
            const auto [excess, holds] = judge(run, i);
            result.excesses.push_back(excess);
            result.feasible = result.feasible && holds;
        }
        return result;
    }

    std::vector<Score> scores_of(std::span<const Run* const> runs) const {
        std::vector<Score> scores;
        for (const Run* run : runs) scores.push_back(score(*run));
        return scores;
    }

    std::vector<Start> find_starts(const std::vector<const Run*>& scan,
                                   const std::vector<Shares>& points) const {
        std::vector<Start> starts;
        for (std::size_t listed = 0; listed * points.size() < scan.size(); ++listed) {
            const std::vector<Score> scores =
                scores_of(std::span(scan).subspan(listed * points.size(), points.size()));
            const Scales scales(scores);
            for (const std::size_t point : promising_starts(points, scores, scales))
                starts.push_back({listed, points[point], scales});
        }
        return starts;
    }

    std::string describe_miss(const Run& run, std::size_t row) const {
        std::vector<std::string> broken;
        for (std::size_t i = 0; i < goal_.constraints.size(); ++i) {
            if (judge(run, i).holds) continue;
            broken.push_back(fmt::format("{} compares {:.10g} with {:.10g}", goal_.constraints[i].text,
                                         number(run, 1 + 2 * i), number(run, 2 + 2 * i)));
        }
        return fmt::format("nothing is feasible; the nearest miss is run {}, where {}", row + 1,
                           fmt::join(broken, ", and "));
    }

    Outcome conclude(const std::vector<const Run*>& runs, const std::vector<Variation>& variations,
                     const Scales& scales, bool converged) const {
        const std::vector<Score> scores = scores_of(runs);
        const auto winner =
            std::min_element(scores.begin(), scores.end(),
                             [&](const Score& a, const Score& b) { return scales.better(a, b); });
        const auto row = static_cast<std::size_t>(winner - scores.begin());

        TableMaker table = start_runs_table(runs, variations, collected());
        table.add(field_of("objective", *goal_.objective), [&](std::size_t i) {
            return runs[i]->failed() ? Value{} : runs[i]->values[collected().size()];
        });
        table.add({"feasible", "Whether every constraint holds", PW_BOOLEAN, PW_OPTIONAL},
                  [&](std::size_t i) {
                      return scores[i].failed ? Value{}
                                              : Value{Number{scores[i].feasible ? 1.0 : 0.0, {}, PW_BOOLEAN}};
                  });
        add_error_column(table, runs);

        ModelType type = *definition().type;
        Field& objective = type.outputs[objective_output];
        objective.dimension = table.table().find("objective")->dimension;
        objective.measure = field_of("objective", *goal_.objective).measure;
        type.outputs[runs_output].flags |= PW_DETAIL;
        Record values;
        for (std::size_t i = 0; i < variations.size(); ++i) {
            const Field& field = variations[i].field();
            values.names.push_back(field.name);
            values.members.push_back(variations[i].shown(runs[row]->point[i]));
            for (const std::size_t output : {best_output, nearest_miss_output})
                type.outputs[output].columns.push_back(field);
            if (field.kinds == PW_TEXT) continue;
            type.charts.push_back({.kind = "scatter",
                                   .title = "The objective against " + field.name,
                                   .table = "runs",
                                   .x = field.name,
                                   .y = {"objective"},
                                   .series = goal_.constraints.empty() ? "" : "feasible",
                                   .mark_x = "best." + field.name,
                                   .mark_y = "objective"});
        }
        const Value runs_table = table.finish(type.outputs[runs_output]);
        Outcome outcome = outcome_of(runs, variations, std::move(type));
        outcome.slot.outputs = {{}, {}, runs_table, {}};
        const auto give_up = [&](std::string why) {
            outcome.warnings.push_back({definition().place, std::move(why), {}, definition().name});
            outcome.complete = false;
        };
        if (winner->failed) {
            give_up("every run failed, so there is no optimum");
        } else if (!winner->feasible) {
            give_up(describe_miss(*runs[row], row));
            outcome.slot.outputs[nearest_miss_output] = {std::move(values)};
        } else if (!converged) {
            give_up(fmt::format(
                "the search did not settle, so there is no optimum; the best so far is run {}", row + 1));
        } else {
            outcome.slot.outputs[best_output] = {std::move(values)};
            outcome.slot.outputs[objective_output] = runs[row]->values[collected().size()];
        }
        return outcome;
    }

    Goal goal_;
};

}  // namespace

std::unique_ptr<Analysis> read_optimize(const Study& study, std::size_t definition,
                                        const Dependencies& dependencies, Ledger& ledger) {
    return std::make_unique<Optimize>(study, definition, dependencies, ledger,
                                      read_goal(study, study.definitions[definition]));
}

}  // namespace pipeworth
