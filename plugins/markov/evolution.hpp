// A chain in time, by whichever method gets there first.
//
// Squaring suits few states, uniformisation few jumps or a chain that soon settles, strides a stiff
// chain, and leaps a stiff one along which a steep front of probability travels. Which holds is not known
// beforehand, so each is offered a budget of work that doubles until one succeeds. They keep what they have
// done, so later times cost little.
#pragma once

#include "markov/leaps.hpp"
#include "markov/squaring.hpp"
#include "markov/strides.hpp"
#include "markov/uniformisation.hpp"

namespace markov {

/// Not for two threads at once.
class Evolution {
public:
    explicit Evolution(Process process);
    Evolution(const Evolution&) = delete;
    Evolution& operator=(const Evolution&) = delete;

    /// Each number is within 1e-9 of itself, unless it is below 1e-250. It does not depend on what was asked
    /// before. Throws pw::Failure if no method can do that within `most_work`.
    Reading at(double time, const pw::Runtime& runtime);

private:
    Reading by_squaring(double time, const pw::Runtime& runtime);
    std::optional<Reading> by_jumps(double time, double work, const pw::Runtime& runtime);
    bool jumps_will_do(double time, double work) const;
    bool leaps_may_win(double time, double work);
    bool strides_may_win(double time, double work);

    Process process_;
    double fastest_exit_;
    std::optional<Squaring> squaring_;
    std::optional<Uniformisation> uniformisation_;
    std::optional<Leaps> leaps_;
    std::optional<Strides> strides_;
    bool planned_ = false;
};

}  // namespace markov
