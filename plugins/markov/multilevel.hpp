// A rough solution of x (L − Q) = b, where the diagonal L is what each state loses besides its transitions.
//
// It is the step of aggregation.hpp made linear, for a b of either sign: a Gauss–Seidel sweep forwards, the
// same problem on groups of states for what is still unbalanced, and a sweep backwards. What a group gains is
// shared among its states by fixed weights, which should have the shape of the probabilities.
#pragma once

#include "markov/groups.hpp"

namespace markov {

class Multilevel {
public:
    /// `incoming` is the chain reversed. Every weight is positive.
    Multilevel(const Chain& incoming, std::vector<double> losses, std::vector<double> weights);

    void approximate(const std::vector<double>& b, std::vector<double>& x) { descend(0, b, x); }

    /// b = x (L − Q), with the rounding errors of a difference.
    void multiply(const std::vector<double>& x, std::vector<double>& b) const;

    /// Of calling each of the two once.
    double work() const;

private:
    struct Level {
        Chain from_earlier;            ///< The transitions into each state from those of a lower number,
        Chain from_later;              ///< and of a higher.
        std::vector<double> exits;     ///< With the loss.
        std::vector<double> visits{};  ///< One over that.
        Groups groups{};
        std::vector<double> shares{};
        std::vector<double> onward{};  ///< The next level's b,
        std::vector<double> gains{};   ///< and its x.
    };

    void descend(std::size_t depth, const std::vector<double>& b, std::vector<double>& x);

    std::vector<Level> levels_;
};

}  // namespace markov
