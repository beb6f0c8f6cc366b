// The method `rank-regression`: a line through the median ranks of ranks.hpp.
#pragma once

#include "weibull/lifetimes.hpp"

namespace weibull {

/// The least-squares line of ln(age) on ln(-ln(1 - F)), with a point for each failed unit. No life is in an
/// interval, some are watched from birth, and counts are whole. Throws pw::Failure if there is no line.
///
/// Neighbouring points share their errors, so the usual errors of a regression would be far too small. The
/// true cumulative hazard at the i-th failure is the sum over j <= i of E_j / (units at risk), with
/// independent standard exponential E_j (Renyi); the errors given are those of the line linearised in them.
Estimate fit_by_ranks(std::span<const Life> lives, std::optional<double> shape);

}  // namespace weibull
