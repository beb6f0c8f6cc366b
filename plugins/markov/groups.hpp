// Groups of states that trade fast among themselves, and the smaller chain of those groups.
#pragma once

#include "markov/chain.hpp"

namespace markov {

struct Groups {
    std::vector<State> of_state;
    State count = 0;
};

/// Puts each state with the one that it most often leaves for. `incoming` is the chain reversed.
Groups group_by_fastest_exit(const Chain& incoming);

/// Turns each state's weight, which is positive, into its share of its group's, and returns the groups'.
std::vector<double> share_out(const Groups& groups, std::vector<double>& weights);

/// The reversed chain of the groups, given each state's share of its own group.
Chain between_groups(const Chain& incoming, const Groups& groups, const std::vector<double>& shares);

}  // namespace markov
