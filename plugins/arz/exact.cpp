#include "arz/exact.hpp"

#include "arz/factoring.hpp"
#include "arz/pass.hpp"

#include <algorithm>
#include <cmath>

namespace arz {
namespace {

// In an exact pass an impossible event gets a priority so far below any real one that skipping whatever is
// below `twice_impossible` keeps just the states with at most one such event.
constexpr double once_impossible = 0x1p-300;
constexpr double twice_impossible = 0x1p-440;

/// Allowed beside the settings' work, so that size alone is no obstacle.
constexpr double work_per_step = 100;
constexpr double trifling_work = 4e4;  // A few milliseconds.
constexpr int unlimited_depth = 200;

/// How many failures at once it takes to fall below the tolerance, and one more because errors add up.
int guess_depth(std::span<const ZoneChances> chances, double tolerance) {
    double sum = 0, count = 0;
    for (const ZoneChances& zone : chances) {
        sum += zone.open.fails.value;
        count += zone.open.fails.value > 0 ? 1 : 0;
    }
    if (tolerance == 0 || sum == 0) return unlimited_depth;
    const double depth = 1 + std::ceil(std::log(tolerance) / std::log(std::min(sum / count, 0.5)));
    return static_cast<int>(std::clamp(depth, 2.0, double{unlimited_depth}));
}

/// What one round of passes is to achieve. See Limits, Problem and Emphasis.
struct Aim {
    double tolerance = 0;
    double work = 0;
    double settle_for = 0;
    bool wants_importance = false;
    bool follows_impossible = false;
};

/// Tries for the tolerance, and failing that for the best bound that a third of the work buys. Then it looks
/// closer while that is cheap, and lastly finds the importances if they need a pass of their own.
class Solver {
public:
    Solver(const Network& network, const Zones& zones, const ExactSettings& settings,
           const pw::Runtime& runtime)
        : network_(network),
          zones_(zones),
          settings_(settings),
          runtime_(runtime),
          chances_(zone_chances(network, zones)),
          depth_(guess_depth(chances_, settings.tolerance)) {}

    std::optional<Answer> solve() {
        auto factored = settings_.refines ? supply_by_factoring(network_, zones_, chances_) : std::nullopt;
        if (factored && !settings_.wants_importance) return Answer{std::move(*factored)};
        decomposition_ = decompose(zones_, depth_, runtime_);
        if (!decomposition_) return std::nullopt;

        // The states that only the importances need are followed in a pass of their own, so that the supply
        // comes out the same whether or not they are wanted.
        const bool second_pass = settings_.wants_importance && (factored || has_impossible_events());
        const bool is_trifling = settings_.refines && decomposition_->plan.cost < trifling_work / 4;
        Aim aim{is_trifling ? 0 : settings_.tolerance, settings_.work, 0,
                settings_.wants_importance && !second_pass};
        std::optional<Findings> findings =
            factored ? Findings{std::move(*factored)} : find_or_settle(aim, settings_.settle_for);
        if (!findings) return std::nullopt;
        refine(aim, *findings);

        Answer answer{std::move(findings->outlets)};
        if (second_pass) {
            aim.wants_importance = aim.follows_impossible = true;
            findings = find_or_settle(aim, 1);
        }
        if (settings_.wants_importance && findings)
            share_out_importance(network_, zones_, std::move(*findings), answer);
        return answer;
    }

private:
    /// Whether some part's importance needs a state that cannot arise.
    bool has_impossible_events() const {
        const auto is_fixed = [](const Valve& valve) {
            return valve.part.unavailability * valve.part.availability == 0;
        };
        const auto has_fixed_inside = [](const ZoneChances& zone) {
            return zone.has_parts_inside && (zone.inside.works.value == 0 || zone.open.fails.value == 0);
        };
        return std::any_of(network_.valves.begin(), network_.valves.end(), is_fixed) ||
               std::any_of(chances_.begin(), chances_.end(), has_fixed_inside);
    }

    /// Leaves in `aim` what was done in the end.
    std::optional<Findings> find_or_settle(Aim& aim, double settle_for) {
        std::optional<Findings> findings = aim.settle_for == 0 ? find(aim) : std::nullopt;
        if (findings || settle_for == 0) return findings;
        aim.tolerance = settings_.tolerance > 0 ? settings_.tolerance : 1e-20;
        aim.work = settings_.work / 3;
        aim.settle_for = settle_for;
        return find(aim);
    }

    /// While it costs little, looks closer until every consumer's unavailability has six sure digits.
    void refine(Aim aim, Findings& findings) {
        mark_certain_outlets(zones_, chances_, findings);
        const auto lacks_digits = [&](Index outlet) {
            return findings.outlets[outlet].error_bound > 1e-6 * findings.outlets[outlet].unavailability;
        };
        const auto& outlets = zones_.outlet_of_consumer;
        aim.work = std::min(aim.work, 25 * trifling_work);
        while (settings_.refines && aim.settle_for == 0 && aim.tolerance > 0 && work_done_ < trifling_work &&
               std::any_of(outlets.begin(), outlets.end(), lacks_digits)) {
            aim.tolerance = aim.tolerance > 1e-60 ? std::min(aim.tolerance, 1e-6) * 1e-8 : 0;
            std::optional<Findings> closer = find(aim);
            if (!closer) return;
            findings = std::move(*closer);
            mark_certain_outlets(zones_, chances_, findings);
        }
    }

    std::optional<Findings> find(const Aim& aim) {
        Findings findings{std::vector<Supply>(zones_.outlet_count()),
                          std::vector<Importance>(aim.wants_importance ? zones_.count : 0),
                          std::vector<Importance>(aim.wants_importance ? network_.valves.size() : 0)};
        const Plan& plan = decomposition_->plan;
        const double budget = aim.work + work_per_step * static_cast<double>(plan.steps.size());
        work_done_ = 0;
        const bool found = zones_.groups.size() == 0 ? pass(plan, {}, aim, budget, findings)
                                                     : pass_in_batches(aim, budget, findings);
        return found ? std::optional(std::move(findings)) : std::nullopt;
    }

    /// One pass serves all zones and as many groups as leave the plan cheap. A group burdens every step
    /// between its inlets, so many groups whose inlets lie far apart take several passes.
    bool pass_in_batches(const Aim& aim, double budget, Findings& findings) {
        const Plan& plain = decomposition_->plan;
        const Index groups = zones_.groups.size();
        // A pass for the tolerance may run ahead of its share; one that settles always uses its share up.
        const double lead = aim.settle_for > 0 ? 1 : 1.5;
        for (Index first = 0, size = groups; first < groups;) {
            if (work_done_ > 2 * budget) return false;
            const Batch batch{first, std::min(first + size, groups)};
            const std::optional<Plan> plan = make_plan(zones_, decomposition_->order, batch, depth_);
            runtime_.progress();
            work_done_ += static_cast<double>(plain.steps.size());
            if (size > 1 && (!plan || plan->cost > 3 * plain.cost + trifling_work)) {
                size = (size + 1) / 2;
                continue;
            }
            const double share = std::min(lead * (batch.last - first) / (groups - first), 1.0);
            if (!plan || !pass(*plan, batch, aim, (budget - work_done_) * share, findings)) return false;
            first = batch.last;
        }
        return true;
    }

    bool pass(const Plan& plan, Batch batch, const Aim& aim, double work, Findings& findings) {
        const bool is_exact = aim.tolerance == 0;
        // A higher floor would add up, over all the pieces, to more than the real chances do.
        const double rarest = std::min(1e-6, 1 / static_cast<double>(plan.pieces.size()));
        const Emphasis emphasis{is_exact ? once_impossible : rarest, aim.follows_impossible,
                                is_exact ? 1 : 1 / std::max<double>(batch.last - batch.first, 1)};
        const Problem problem{network_,         zones_,  chances_, plan, emphasis, aim.wants_importance,
                              batch.first == 0, is_exact};
        const double negligible = aim.follows_impossible ? twice_impossible : 0;
        const Limits limits{is_exact ? negligible : aim.tolerance * emphasis.group, work,
                            aim.settle_for * emphasis.group, settings_.tape_bytes};
        const std::optional<double> done = run_pass(problem, limits, findings, runtime_);
        work_done_ += done.value_or(0);
        return done.has_value();
    }

    const Network& network_;
    const Zones& zones_;
    const ExactSettings& settings_;
    const pw::Runtime& runtime_;
    std::vector<ZoneChances> chances_;
    int depth_;
    std::optional<Decomposition> decomposition_;
    double work_done_ = 0;  ///< By the latest call of `find`.
};

}  // namespace

std::optional<Answer> solve_exactly(const Network& network, const Zones& zones, const ExactSettings& settings,
                                    const pw::Runtime& runtime) {
    return Solver(network, zones, settings, runtime).solve();
}

}  // namespace arz
