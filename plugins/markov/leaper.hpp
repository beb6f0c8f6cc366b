// Multiplies by σ (σ I − Q − decay × I)⁻¹ on a chain's live states: by elimination if that is cheap, and
// otherwise by iteration.
#pragma once

#include "markov/elimination.hpp"
#include "markov/iterated_resolvent.hpp"

namespace markov {

class Leaper {
public:
    /// `chain` has the live states alone, and `leak` is their rate into the others.
    Leaper(const Chain& chain, std::vector<double> leak, double fastest_exit);
    Leaper(const Leaper&) = delete;
    Leaper& operator=(const Leaper&) = delete;

    /// Sets the two rates for the leaps that follow. The weights are positive, and have about the shape of
    /// the probabilities.
    void prepare(double sigma, double decay, std::vector<double> weights, const pw::Runtime& runtime);

    /// Nothing if an error below this share of each weight cannot be had.
    std::optional<std::vector<double>> leap(const std::vector<double>& start, double tolerance);

    /// About what it takes to prepare, and then to leap so many times.
    double likely_work(double leaps) const;

    /// Since it was last prepared.
    double work() const;

private:
    std::vector<double> leak_;
    double fastest_exit_;
    double pass_work_;
    double sigma_ = 0;
    double leaps_ = 0;
    std::optional<Plan> plan_;
    std::optional<Resolvent> eliminated_;
    Chain incoming_;  ///< Without a plan: the chain reversed, with its rates over the fastest exit.
    std::optional<IteratedResolvent> iterated_;
};

}  // namespace markov
