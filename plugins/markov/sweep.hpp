// One Gauss–Seidel sweep of the balance equations. `incoming` is the chain reversed.
#pragma once

#include "markov/chain.hpp"
#include "markov/kernels.hpp"

namespace markov {

/// The mean length of a visit to each state, all of which can be left.
inline std::vector<double> visit_lengths(const Chain& incoming) {
    std::vector<double> lengths(incoming.states());
    incoming.for_each_transition([&](State, State from, double rate) { lengths[from] += rate; });
    for (double& exit_rate : lengths) exit_rate = 1 / exit_rate;
    return lengths;
}

/// Sets each weight in turn, except that of `kept`, to the flow into its state times the length of a visit.
template <class Number>
void sweep(const Chain& incoming, const std::vector<double>& visits, std::vector<Number>& weights,
           State kept = no_state) {
    const FlushSubnormals flush;
    for (State state = 0; state < visits.size(); ++state) {
        if (state != kept) weights[state] = inflow(incoming, state, weights) * visits[state];
    }
}

}  // namespace markov
