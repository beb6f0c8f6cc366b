#include "arz/limbs.hpp"

#include <algorithm>

namespace arz {
namespace {

constexpr double least_cost_of_limb = 2e4;
constexpr double least_share_of_limb = 1.0 / 16;
constexpr double most_cost_of_join = 1e6;

Index left_of(const Plan& plan, Index join) {
    return plan.steps[join - 1].first - 1;
}

/// Follows the left subtrees down from `top` to the first join whose right one is worth a limb.
Limb limb_under(const Plan& plan, const std::vector<double>& subtree_costs, Index top) {
    const double least = std::max(least_cost_of_limb, least_share_of_limb * plan.cost);
    const double share = subtree_costs[top] / subtree_costs.back();
    Limb limb{plan.steps[top].first, top + 1, share, share};
    for (Index join = top; plan.steps[join].piece == none; join = left_of(plan, join)) {
        if (subtree_costs[join - 1] < least) continue;
        limb.first = join;
        for (const Index child : {left_of(plan, join), join - 1}) {
            limb.own_share -= limb.below.emplace_back(limb_under(plan, subtree_costs, child)).share;
        }
        break;
    }
    return limb;
}

}  // namespace

Limb cut_into_limbs(const Plan& plan) {
    const auto count = static_cast<Index>(plan.steps.size());
    const auto is_huge = [](const Step& step) { return step.cost > most_cost_of_join; };
    if (plan.cost < 2 * least_cost_of_limb || std::any_of(plan.steps.begin(), plan.steps.end(), is_huge))
        return {0, count};
    std::vector<double> costs(count);
    for (Index step = 0; step < count; ++step) {
        if (plan.steps[step].piece == none)
            costs[step] = costs[left_of(plan, step)] + costs[step - 1] + plan.steps[step].cost;
    }
    return limb_under(plan, costs, count - 1);
}

}  // namespace arz
