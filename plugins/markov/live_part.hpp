// A process as seen from its live states, those that can be left. What absorbing states hold of a measure is
// what they held at the start, and all that has flowed into them since.
#pragma once

#include "markov/process.hpp"

namespace markov {

/// All but `absorbed` have a value for each state, of which only those of live states are meant.
struct LivePart {
    std::vector<double> leak;  ///< The rate into absorbing states.
    /// For each measure, two: its own values, and the rate at which each state adds to its absorbed part.
    std::vector<std::vector<double>> weights;
    std::vector<double> absorbed;  ///< For each measure, at the start.
};

/// What has gathered of each measure by some time.
struct Gathered {
    std::vector<double> absorbed;
    std::vector<double> integrals;
};

LivePart live_part(const Process& process);

/// The states that can be left, in ascending order.
std::vector<State> live_states(const Chain& chain);

}  // namespace markov
