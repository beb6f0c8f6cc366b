#include "analyses/statistics.hpp"

#include <pipeworth/plugin.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <pipeworth/random.hpp>

namespace pipeworth {
namespace {

double or_missing(long double statistic) {
    return std::isnan(statistic) ? pw_missing() : static_cast<double>(statistic);
}

double quantile_of(const std::vector<double>& sorted, double share) {
    if (sorted.empty()) return pw_missing();
    const double position = share * static_cast<double>(sorted.size() - 1);
    const double below = sorted[static_cast<std::size_t>(std::floor(position))];
    const double above = sorted[static_cast<std::size_t>(std::ceil(position))];
    if (std::isinf(below) || std::isinf(above)) return std::isinf(below) ? below : above;
    return std::lerp(below, above, position - std::floor(position));
}

/// Ranks less their mean.
std::vector<double> centred_ranks(const std::vector<double>& sample) {
    std::vector<std::size_t> order(sample.size());
    std::iota(order.begin(), order.end(), std::size_t{0});
    std::sort(order.begin(), order.end(),
              [&](std::size_t a, std::size_t b) { return sample[a] < sample[b]; });
    std::vector<double> ranks(sample.size());
    for (std::size_t begin = 0, end = 0; begin < order.size(); begin = end) {
        while (end < order.size() && sample[order[end]] == sample[order[begin]]) ++end;
        const double rank = (static_cast<double>(begin + end) - static_cast<double>(order.size())) / 2;
        for (std::size_t i = begin; i < end; ++i) ranks[order[i]] = rank;
    }
    return ranks;
}

long double dot(const std::vector<double>& a, const std::vector<double>& b) {
    return std::inner_product(a.begin(), a.end(), b.begin(), 0.0L);
}

}  // namespace

Spread spread_of(const std::vector<double>& sample) {
    std::vector<double> sorted = sample;
    std::erase_if(sorted, [](double x) { return std::isnan(x); });
    std::sort(sorted.begin(), sorted.end());
    const auto count = static_cast<long double>(sorted.size());
    const bool is_constant = !sorted.empty() && sorted.front() == sorted.back();
    const long double mean =
        is_constant ? sorted.front() : std::accumulate(sorted.begin(), sorted.end(), 0.0L) / count;
    long double squares = sorted.size() < 2 ? NAN : 0;
    for (const double x : sorted) squares += (x - mean) * (x - mean);
    const long double sd = std::sqrt(squares / (count - 1));
    return {or_missing(mean),          or_missing(sd / std::sqrt(count)), or_missing(sd),
            quantile_of(sorted, 0.05), quantile_of(sorted, 0.5),          quantile_of(sorted, 0.95)};
}

double rank_correlation(const std::vector<double>& first, const std::vector<double>& second) {
    std::vector<double> x;
    std::vector<double> y;
    for (std::size_t i = 0; i < first.size(); ++i) {
        if (std::isnan(first[i]) || std::isnan(second[i])) continue;
        x.push_back(first[i]);
        y.push_back(second[i]);
    }
    x = centred_ranks(x);
    y = centred_ranks(y);
    return or_missing(dot(x, y) / std::sqrt(dot(x, x) * dot(y, y)));
}

std::vector<std::vector<double>> latin_hypercube(std::size_t dimensions, std::size_t count,
                                                 std::uint64_t seed) {
    std::vector<std::vector<double>> shares(dimensions, std::vector<double>(count));
    for (std::size_t dimension = 0; dimension < dimensions; ++dimension) {
        pw::Random random(seed, dimension);
        std::vector<double>& column = shares[dimension];
        for (std::size_t i = 0; i < count; ++i) {
            const double share = (static_cast<double>(i) + random.uniform()) / static_cast<double>(count);
            column[i] = std::min(share, std::nextafter(1.0, 0.0));
            std::swap(column[i], column[random.below(i + 1)]);
        }
    }
    return shares;
}

}  // namespace pipeworth
