// A continuous-time Markov chain as a sparse graph of rates. The generator's diagonal is never stored:
// wherever it is needed it is summed from the rates, so that no digit is lost to a subtraction.
#pragma once

#include <cstdint>
#include <numeric>
#include <vector>

namespace markov {

using State = std::uint32_t;
inline constexpr State no_state = UINT32_MAX;

/// For each state, 1 if it is in the set and 0 if not.
using StateSet = std::vector<std::uint8_t>;

/// The transitions out of state i are those from first[i] up to first[i + 1]. Every rate is positive and none
/// leads back to its own state. A pair of states may occur more than once, and its rates then add.
struct Chain {
    std::vector<std::uint32_t> first;
    std::vector<State> to;
    std::vector<double> rate;

    State states() const { return static_cast<State>(first.size() - 1); }
    std::size_t transitions() const { return to.size(); }
    bool absorbs(State state) const { return first[state] == first[state + 1]; }

    template <class Visit>
    void for_each_exit(State from, const Visit& visit) const {
        for (std::uint32_t at = first[from]; at < first[from + 1]; ++at) visit(to[at], rate[at]);
    }

    template <class Visit>
    void for_each_transition(const Visit& visit) const {
        for (State from = 0; from < states(); ++from) {
            for_each_exit(from, [&](State target, double value) { visit(from, target, value); });
        }
    }
};

/// Calls `list(add)` twice; it must call `add(from, to, rate)` for the same transitions, in any order, both
/// times. Self-loops and rates of zero are dropped.
template <class List>
Chain make_chain(std::size_t states, const List& list) {
    Chain chain;
    chain.first.assign(states + 2, 0);
    list([&](State from, State to, double rate) {
        if (from != to && rate > 0) ++chain.first[from + 2];
    });
    std::partial_sum(chain.first.begin(), chain.first.end(), chain.first.begin());
    chain.to.resize(chain.first.back());
    chain.rate.resize(chain.first.back());
    chain.first.pop_back();
    list([&](State from, State to, double rate) {
        if (from == to || rate <= 0) return;
        const std::uint32_t at = chain.first[from + 1]++;
        chain.to[at] = to;
        chain.rate[at] = rate;
    });
    return chain;
}

/// The same transitions, each turned round.
Chain reversed(const Chain& chain);

/// The flow into a state, given the chain reversed and a weight for each state.
template <class Number>
Number inflow(const Chain& incoming, State state, const std::vector<Number>& weights) {
    Number flow = 0;
    incoming.for_each_exit(state, [&](State from, double rate) { flow += weights[from] * rate; });
    return flow;
}

/// The total rate out of each state.
std::vector<double> exit_rates(const Chain& chain);

/// The states, in ascending order, that a chain with these starting probabilities can visit without
/// leaving `within`. An empty `within` is the whole chain.
std::vector<State> reachable(const Chain& chain, const std::vector<double>& start,
                             const StateSet& within = {});

/// What becomes of the transitions that leave a part of a chain.
enum class Outside { dropped, one_state };

/// The chain on `members`, numbered in their order. With Outside::one_state a last state stands for all the
/// others, and leads back to each member at the rate that `return_rates` gives it, if that is not empty.
Chain restricted(const Chain& chain, const std::vector<State>& members, Outside outside,
                 const std::vector<double>& return_rates = {});

/// The values that belong to `members`, in their order.
template <class Value>
std::vector<Value> picked(const std::vector<Value>& values, const std::vector<State>& members) {
    std::vector<Value> result;
    result.reserve(members.size() + 1);
    for (const State member : members) result.push_back(values[member]);
    return result;
}

}  // namespace markov
