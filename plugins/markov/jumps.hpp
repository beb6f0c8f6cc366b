// One jump of a uniformised chain, laid out for speed.
//
// A chain whose exit rates are all below q behaves like one that jumps by the matrix I + Q / q at the events
// of a Poisson stream of rate q. Only the states that can be left are kept. They are sorted by their number
// of incoming transitions and taken eight at a time, so that the inner loop has no branch to mispredict.
#pragma once

#include "markov/chain.hpp"

#include <pipeworth/runtime.hpp>

namespace markov {

class Jumps {
public:
    Jumps(const Chain& chain, double rate);

    /// The values of the states that can be left, in the order used here and padded with zeros.
    std::vector<double> arranged(const std::vector<double>& values) const;

    /// The same for several, of which any that is all zeros is left empty.
    std::vector<std::vector<double>> arranged(const std::vector<std::vector<double>>& weights) const;

    /// Undoes that, with zeros for the absorbing states.
    std::vector<double> by_state(const std::vector<double>& values) const;

    /// Sets `after` to the probabilities one jump after `before`, and returns the product of `after` with
    /// each of `weights`. All are arranged; an empty weight stands for zeros.
    std::vector<double> jump(const std::vector<double>& before, std::vector<double>& after,
                             const std::vector<std::vector<double>>& weights,
                             const pw::Runtime& runtime) const;

private:
    State states_;
    std::vector<State> members_;
    std::vector<double> staying_;
    std::vector<std::size_t> first_;  ///< Of each slice of eight states, in the two arrays below.
    std::vector<State> source_;
    std::vector<double> chance_;
};

/// The product of the probabilities with each of the weights.
std::vector<double> weighed(const std::vector<double>& probabilities,
                            const std::vector<std::vector<double>>& weights);

}  // namespace markov
