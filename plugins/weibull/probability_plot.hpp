// The points of a Weibull probability plot, at the median ranks of ranks.hpp.
#pragma once

#include "weibull/lifetimes.hpp"

namespace weibull {

struct PlotPoint {
    double time = 0;
    double hazard = 0;  ///< -ln(1 - F)
};

/// A point for each age at which units failed, at their mean rank, thinned to about a thousand. The ranks
/// cannot tell two things, which are taken from `law`: where in its interval a unit failed (at the median),
/// and the hazard before the first unit entered.
std::vector<PlotPoint> plot_points(std::span<const Life> lives, const PowerLaw& law);

}  // namespace weibull
