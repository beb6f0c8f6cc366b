// A large chain in time, jump by jump.
//
// A measure's value at time t is the mean of its values after k jumps, with k drawn from a Poisson law of
// mean q t. No term is negative, and the sum goes on until what is left is small beside each result.
//
// The jumps stop early if the probabilities of the states that can be left have settled into a shape, which
// from then on only shrinks, at a rate known from the flow into absorbing states. A slow leak looks settled
// too, so two things are asked: every probability, however small, has kept its share over the last fifth of
// the jumps; and when each is shaken at random, the same shape comes back. Where the long-run
// probabilities are cheap to find, it is enough to have come close to them, for a chain never moves away
// again.
#pragma once

#include "markov/jumps.hpp"
#include "markov/process.hpp"
#include "markov/work.hpp"

#include <optional>

namespace markov {

/// Each jump may round a probability by 5e-17 of itself, always the same way.
inline constexpr double most_accurate_jumps = 4e6;

class Uniformisation {
public:
    /// The process must outlive this.
    Uniformisation(const Process& process, double fastest_exit);

    /// Nothing if that takes more jumps. The answer does not depend on what was asked before.
    std::optional<Reading> at(double time, double most_jumps, const pw::Runtime& runtime);

private:
    /// For each measure: its part in the states that can be left, its part in absorbing states, and the rate
    /// at which the latter grows.
    struct Parts {
        double live = 0;
        double absorbed = 0;
        double gain = 0;
    };

    struct Settled {
        std::size_t jumps;
        double decay;  ///< The rate at which the shape shrinks.
        std::vector<Parts> parts;
    };

    bool can_reach(double jumps, std::size_t most_jumps, const pw::Runtime& runtime);
    void extend(const pw::Runtime& runtime);
    void record();
    void settle_if_shown(const pw::Runtime& runtime);
    bool is_at_limit(const pw::Runtime& runtime);
    bool recovers_from_shaking(const pw::Runtime& runtime);
    std::optional<Reading> poisson_mean(double mean, std::size_t most_jumps, const pw::Runtime& runtime);
    Reading settled_reading(double time) const;
    std::size_t known_jumps() const { return history_.size() / (2 * parts_.size()) - 1; }

    const Process* process_;
    double rate_;
    double jump_work_;
    Jumps jumps_;
    std::vector<std::vector<double>> weights_;  ///< For each measure, those of `live` and of `gain`.
    std::vector<double> greatest_;              ///< Each measure's greatest value.
    std::vector<double> leak_;                  ///< Each state's rate into absorbing states.

    std::vector<double> probabilities_;
    std::vector<double> spare_;
    std::vector<Parts> parts_;
    /// After each number of jumps: the measures' values, then the sums of their earlier values.
    std::vector<double> history_;

    std::vector<double> checked_;  ///< The probabilities at the last check.
    std::size_t next_check_ = 32;
    std::size_t next_shake_ = 0;
    std::size_t next_search_ = 1000;
    std::vector<double> limit_;  ///< The long-run probabilities, once they are found.
    std::optional<Settled> settled_;
    Pulse pulse_;
};

}  // namespace markov
