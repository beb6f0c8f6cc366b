// Solves x (L − Q) = b by iteration, to a share of each state's weight, however stiff the chain is.
//
// The error is estimated by a multilevel step on the residual, and driven down by generalised conjugate
// residuals. Two things could hide it. Rounding: on a stiff chain the residual is a tiny difference of large
// flows, so every few digits it is found afresh, with each flow taken from one state and given to the other
// exactly. And a slow exchange that the multilevel step does not see: so a problem whose answer is known is
// solved first, from weights shaken at random, and the estimate is distrusted by as much as it was wrong
// there.
#pragma once

#include "markov/multilevel.hpp"
#include "markov/work.hpp"

namespace markov {

class IteratedResolvent {
public:
    /// `incoming` is the chain reversed, and must outlive this; its rates are at most 1. `slowest` is about
    /// the least eigenvalue of L − Q.
    IteratedResolvent(const Chain& incoming, std::vector<double> losses, std::vector<double> weights,
                      double slowest, const pw::Runtime& runtime);

    /// Improves `x` until no entry is off by more than this share of its weight. False if it cannot.
    bool solve(const std::vector<double>& b, std::vector<double>& x, double tolerance);

    /// All that has been spent.
    double work() const { return work_; }

private:
    /// A change of x, and what it takes off the estimated error. Both are shares of the weights.
    struct Direction {
        std::vector<double> change;
        std::vector<double> effect;
    };

    void find_residual(const std::vector<double>& b, const std::vector<double>& x);
    void estimate_error(std::vector<double>& error);
    bool reduce(std::vector<double>& x, double goal);
    void add_direction(std::size_t place);
    void count(double work);

    const Chain& incoming_;
    std::vector<double> losses_;
    const pw::Runtime& runtime_;
    Multilevel multilevel_;
    std::vector<double> weights_;
    double drift_;  ///< The share of an error that rounding may add to the estimate while it is reduced.
    double distrust_ = 1;
    std::vector<double> residual_;
    std::vector<double> error_;
    std::vector<Direction> directions_;
    double work_ = 0;
    Pulse pulse_;
};

}  // namespace markov
