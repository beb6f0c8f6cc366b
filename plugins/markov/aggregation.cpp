#include "markov/aggregation.hpp"

#include "markov/elimination.hpp"
#include "markov/groups.hpp"
#include "markov/sweep.hpp"

namespace markov {
namespace {

/// Keeps the weights' sum.
void balance_exactly(const Chain& incoming, std::vector<double>& weights, const pw::Runtime& runtime) {
    const std::vector<Wide> exact =
        balance_by_elimination(plan_elimination(reversed(incoming)).value(), runtime);
    const Wide scale = std::accumulate(weights.begin(), weights.end(), 0.0) /
                       std::accumulate(exact.begin(), exact.end(), Wide());
    for (std::size_t at = 0; at < weights.size(); ++at) weights[at] = static_cast<double>(exact[at] * scale);
}

}  // namespace

void aggregation_step(const Chain& incoming, std::vector<double>& weights, const pw::Runtime& runtime) {
    constexpr State eliminated = 64;
    if (incoming.states() <= eliminated) {
        balance_exactly(incoming, weights, runtime);
        return;
    }
    const std::vector<double> visits = visit_lengths(incoming);
    sweep(incoming, visits, weights);
    const Groups groups = group_by_fastest_exit(incoming);
    runtime.progress();
    std::vector<double> totals = share_out(groups, weights);
    aggregation_step(between_groups(incoming, groups, weights), totals, runtime);
    for (State state = 0; state < weights.size(); ++state) weights[state] *= totals[groups.of_state[state]];
    sweep(incoming, visits, weights);
    sweep(incoming, visits, weights);
}

}  // namespace markov
