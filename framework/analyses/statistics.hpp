// Samples and their statistics. Missing numbers are passed over, and a statistic that does not exist is
// missing.
#pragma once

#include <cstdint>
#include <vector>

namespace pipeworth {

struct Spread {
    double mean;
    double mean_error;  ///< sd / sqrt(n), which for a Latin hypercube errs on the safe side.
    double sd;
    double p05;
    double p50;
    double p95;
};

/// Quantiles are linear between the order statistics, the first of which is at 0 and the last at 1.
Spread spread_of(const std::vector<double>& sample);

/// Spearman's coefficient, with tied values at their mean rank, over the pairs that are whole.
double rank_correlation(const std::vector<double>& first, const std::vector<double>& second);

/// A Latin hypercube: for each dimension, `count` shares in (0, 1), one in each of `count` equal strata.
std::vector<std::vector<double>> latin_hypercube(std::size_t dimensions, std::size_t count,
                                                 std::uint64_t seed);

}  // namespace pipeworth
