// The elimination of Grassmann, Taksar and Heyman, on sparse chains.
//
// Removing state k reroutes each visit to it: r(i,j) += r(i,k) r(k,j) / s(k), where the pivot s(k) is the sum
// of the rates that still leave k. Nothing is ever subtracted, so each result has a small error relative to
// itself, however stiff the chain is.
#pragma once

#include "markov/ordering.hpp"
#include "markov/wide.hpp"

#include <pipeworth/runtime.hpp>

namespace markov {

/// The long-run probabilities, up to a common factor, of a chain in which every state leads to every other.
std::vector<Wide> balance_by_elimination(const Plan& plan, const pw::Runtime& runtime);

/// The chain's resolvent (L − Q)⁻¹ in factored form, where the diagonal L is what each state loses besides
/// its transitions. Vectors are in the plan's order, and the plan must outlive this.
class Resolvent {
public:
    Resolvent(const Plan& plan, const std::vector<double>& losses, const pw::Runtime& runtime);

    /// Multiplies by rate × (L − Q)⁻¹. If every loss is that rate, this moves probabilities on by an
    /// exponential time.
    void leap(std::vector<double>& probabilities, double rate) const;

private:
    const Plan* plan_;
    std::vector<double> factor_;
};

}  // namespace markov
