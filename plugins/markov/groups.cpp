#include "markov/groups.hpp"

#include <boost/pending/disjoint_sets.hpp>
#include <boost/property_map/vector_property_map.hpp>

#include <utility>

namespace markov {

Groups group_by_fastest_exit(const Chain& incoming) {
    const State states = incoming.states();
    std::vector<std::pair<double, State>> fastest(states);
    incoming.for_each_transition([&](State to, State from, double rate) {
        if (rate > fastest[from].first) fastest[from] = {rate, to};
    });
    boost::vector_property_map<std::uint8_t> ranks(states);
    boost::vector_property_map<State> parents(states);
    boost::disjoint_sets sets(ranks, parents);
    for (State state = 0; state < states; ++state) sets.make_set(state);
    for (State state = 0; state < states; ++state) {
        if (fastest[state].first > 0) sets.union_set(state, fastest[state].second);
    }
    Groups groups{std::vector<State>(states, no_state)};
    for (State state = 0; state < states; ++state) {
        State& group = groups.of_state[sets.find_set(state)];
        if (group == no_state) group = groups.count++;
        groups.of_state[state] = group;
    }
    return groups;
}

std::vector<double> share_out(const Groups& groups, std::vector<double>& weights) {
    std::vector<double> totals(groups.count);
    for (State state = 0; state < weights.size(); ++state) totals[groups.of_state[state]] += weights[state];
    for (State state = 0; state < weights.size(); ++state) weights[state] /= totals[groups.of_state[state]];
    return totals;
}

Chain between_groups(const Chain& incoming, const Groups& groups, const std::vector<double>& shares) {
    const Chain repeated = make_chain(groups.count, [&](const auto& add) {
        incoming.for_each_transition([&](State to, State from, double rate) {
            add(groups.of_state[to], groups.of_state[from], shares[from] * rate);
        });
    });
    Chain merged{{0}, {}, {}};
    std::vector<double> sums(groups.count);
    for (State group = 0; group < groups.count; ++group) {
        repeated.for_each_exit(group, [&](State from, double rate) {
            if (sums[from] == 0) merged.to.push_back(from);
            sums[from] += rate;
        });
        while (merged.rate.size() < merged.to.size()) {
            merged.rate.push_back(std::exchange(sums[merged.to[merged.rate.size()]], 0));
        }
        merged.first.push_back(static_cast<std::uint32_t>(merged.to.size()));
    }
    return merged;
}

}  // namespace markov
