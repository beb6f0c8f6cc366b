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
        if (!is_group && !is_hub(plan, outlet)) causes_[position] = causes_outside(problem, step, outlet);
    });
}

Surroundings::Causes Surroundings::causes_outside(const Problem& problem, Index step, Index zone) {
    const Plan& plan = problem.plan;
    const auto boundary = plan.outlets_of(step).first(plan.steps[step].seam.width);
    double own = 0, shared = 0;
    Mask partners = 0;
    for (const Index number : plan.pieces_of_outlet[zone]) {
        const Piece& piece = plan.pieces[number];
        const double chance = is_outside(plan, number, step) ? problem.priority(piece, true) : 0;
        if (chance == 0) continue;
        const auto beyond =
            std::find(boundary.begin(), boundary.end(), piece.outlet == zone ? piece.other : piece.outlet);
        if (beyond == boundary.end()) {
            own += chance;
        } else {
            shared += std::sqrt(chance);
            partners |= bit(static_cast<unsigned>(beyond - boundary.begin()));
        }
    }
    return {std::min(own, 1.0), std::min(own + shared, 1.0), partners};
}

}  // namespace arz
