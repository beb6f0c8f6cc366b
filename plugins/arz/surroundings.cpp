#include "arz/surroundings.hpp"

#include <algorithm>
#include <cmath>

namespace arz {
namespace {

/// Whether so many pieces meet at the outlet that to scan them at every step would take quadratic time.
bool is_hub(const Plan& plan, Index outlet) {
    return plan.pieces_of_outlet[outlet].size() > 64;
}

bool is_outside(const Plan& plan, Index piece, Index step) {
    return plan.step_of_piece[piece] < plan.steps[step].first || plan.step_of_piece[piece] > step;
}

/// The sum over the zone's causes outside the subtree. A valve between two zones of the boundary can shut
/// both at once, so each side counts the square root of its chance; the product over any set of zones is then
/// still a bound.
double bound_on_shutting(const Problem& problem, Index step, Index zone) {
    const Plan& plan = problem.plan;
    const auto boundary = plan.outlets_of(step).first(plan.steps[step].seam.width);
    double sum = 0;
    for (const Index number : plan.pieces_of_outlet[zone]) {
        if (!is_outside(plan, number, step)) continue;
        const Piece& piece = plan.pieces[number];
        const Index beyond = piece.outlet == zone ? piece.other : piece.outlet;
        const double chance = problem.priority(piece, true);
        sum += std::find(boundary.begin(), boundary.end(), beyond) != boundary.end() ? std::sqrt(chance) : chance;
    }
    return std::min(sum, 1.0);
}

}  // namespace

Rules rules_of(const Problem& problem, Index step) {
    const Plan& plan = problem.plan;
    const auto shuts_from_outside = [&](Index piece) {
        return is_outside(plan, piece, step) && problem.priority(plan.pieces[piece], true) > 0;
    };
    const std::span<const Index> outlets = plan.outlets_of(step);
    Rules rules;
    for (Index position = 0; position < outlets.size(); ++position) {
        const Index outlet = outlets[position];
        const bool is_group = outlet >= problem.zones.count;
        if (is_group && !problem.follows_fed_groups) rules.dropped_if_fed |= bit(position);
        if (position >= plan.steps[step].seam.width) continue;
        if (is_group) rules.groups |= bit(position);
        const auto pieces = plan.pieces_of_outlet[outlet];
        if (is_group || is_hub(plan, outlet) || std::any_of(pieces.begin(), pieces.end(), shuts_from_outside))
            rules.explainable |= bit(position);
    }
    return rules;
}

Surroundings::Surroundings(const Problem& problem, Index step, const Rules& rules)
    : rules_(rules), group_priority_(problem.emphasis.group) {
    const Plan& plan = problem.plan;
    for_each_bit(rules.explainable, [&](unsigned position) {
        const Index outlet = plan.outlets_of(step)[position];
        const bool is_group = outlet >= problem.zones.count;
        if (is_group && is_outside(plan, plan.pieces_of_outlet[outlet].front(), step))
            groups_outside_ |= bit(position);
        shut_from_outside_[position] =
            is_group || is_hub(plan, outlet) ? 1 : bound_on_shutting(problem, step, outlet);
    });
}

}  // namespace arz
