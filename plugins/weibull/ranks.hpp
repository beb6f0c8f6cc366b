// Median ranks: the share of units that had failed by each age, whatever their law.
//
// Failures are ranked by Johnson's rule, which shares the ranks of units that left the watch among those that
// stayed: each failure adds (n + 1 - rank) / (units at risk + 1). A unit is at risk after its entry, and one
// that leaves at the age of a failure counts as having outlived it. Benard's (rank - 0.3) / (n + 0.4) is then
// the share failed, F. A Weibull law is a straight line of ln(-ln(1 - F)) against ln(age).
#pragma once

#include "weibull/lifetimes.hpp"

namespace weibull {

/// The units that failed at one age. Their ranks are rank_before + increment, + 2 increment, and so on.
struct Tie {
    double time = 0;
    double count = 0;
    double at_risk = 0;
    double rank_before = 0;
    double increment = 0;
};

struct Ranking {
    double units = 0;
    std::vector<Tie> ties;

    /// -ln(1 - F) at the given unit of a tie, from 1.
    double hazard(const Tie& tie, double unit) const {
        return -std::log1p(-(tie.rank_before + unit * tie.increment - 0.3) / (units + 0.4));
    }
};

/// A plot may merge ages that it could not tell apart, which sorts a long list much sooner.
enum class Ages { exact, for_plot };

/// A failure that is only known to lie in an interval is put at the median that `law` gives it there.
Ranking rank_failures(std::span<const Life> lives, const PowerLaw& law, Ages ages);

}  // namespace weibull
