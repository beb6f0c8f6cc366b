#include "supply_demand/lattice.hpp"

#include <pipeworth/vectorised.hpp>

#include <algorithm>
#include <cmath>

namespace supply_demand {
namespace {

/// Probabilities on a lattice are held this much larger, so that no product is a slow subnormal number.
constexpr double magnified = 0x1p480;

struct Lattice {
    std::size_t first = 0;  ///< The point that the arrays begin at.
    std::vector<double> probability;
    std::vector<double> flux;  ///< Empty if no part has any.
};

PW_VECTORISED void add_probabilities(double* __restrict sum, const double* __restrict terms, double factor,
                                     std::size_t count) {
    for (std::size_t index = 0; index < count; ++index) sum[index] += factor * terms[index];
}

/// The flux of two independent parts follows the product rule.
PW_VECTORISED void add_with_flux(double* __restrict sum, double* __restrict flux_sum,
                                 const double* __restrict terms, const double* __restrict flux_terms,
                                 Level factor, std::size_t count) {
    for (std::size_t index = 0; index < count; ++index) {
        sum[index] += factor.probability * terms[index];
        flux_sum[index] += factor.probability * flux_terms[index] + factor.flux * terms[index];
    }
}

/// Undoes the second magnification, and drops the points that are too unlikely.
void settle(Lattice& lattice) {
    auto& [first, probability, flux] = lattice;
    for (double& each : probability) each = each < least_probability * magnified * magnified ? 0 : each;
    for (std::size_t point = 0; point < flux.size(); ++point) {
        flux[point] = probability[point] == 0 ? 0 : flux[point] / magnified;
    }
    for (double& each : probability) each /= magnified;
    while (probability.back() == 0) probability.pop_back();
    const auto empty =
        std::find_if(probability.begin(), probability.end(), [](double each) { return each > 0; }) -
        probability.begin();
    first += empty;
    probability.erase(probability.begin(), probability.begin() + empty);
    if (!flux.empty()) flux.erase(flux.begin(), flux.begin() + empty);
}

Lattice add_to(const Lattice& sum, const Levels& part, double unit, const pw::Runtime& runtime) {
    constexpr std::size_t block = 1024;  // Of the result; it stays in the nearest cache for all the levels.
    const std::size_t size = sum.probability.size() + point_of(part.back(), part, unit);
    Lattice next{sum.first, std::vector<double>(size), std::vector<double>(sum.flux.empty() ? 0 : size)};
    std::vector<std::size_t> shifts;
    shifts.reserve(part.size());
    for (const Level& level : part) shifts.push_back(point_of(level, part, unit));
    runtime.parallel_for((size + block - 1) / block, [&](std::size_t index) {
        if (index % 16 == 1) runtime.progress();
        for (std::size_t rank = 0; rank < part.size(); ++rank) {
            const std::size_t shift = shifts[rank];
            const std::size_t from = std::max(index * block, shift);
            const std::size_t to = std::min((index + 1) * block, shift + sum.probability.size());
            if (from >= to) continue;
            const double* probability = &sum.probability[from - shift];
            const Level factor{0, part[rank].probability * magnified, part[rank].flux * magnified};
            if (sum.flux.empty()) {
                add_probabilities(&next.probability[from], probability, factor.probability, to - from);
            } else {
                add_with_flux(&next.probability[from], &next.flux[from], probability, &sum.flux[from - shift],
                              factor, to - from);
            }
        }
    });
    settle(next);
    return next;
}

}  // namespace

std::size_t point_of(const Level& level, const Levels& part, double unit) {
    return static_cast<std::size_t>(std::llround((level.capacity - part.front().capacity) / unit));
}

Levels sum_on_lattice(const std::vector<Levels>& parts, double unit, const pw::Runtime& runtime) {
    const bool has_flux =
        std::any_of(parts.begin(), parts.end(), [](const Levels& part) { return part.front().flux != 0; });
    Lattice sum{0, {magnified}, std::vector<double>(has_flux ? 1 : 0)};
    for (const Levels& part : parts) sum = add_to(sum, part, unit, runtime);
    Levels levels;
    levels.reserve(sum.probability.size());
    for (std::size_t point = 0; point < sum.probability.size(); ++point) {
        if (sum.probability[point] == 0) continue;
        levels.push_back({static_cast<double>(sum.first + point), sum.probability[point] / magnified,
                          has_flux ? sum.flux[point] / magnified : 0});
    }
    return levels;
}

}  // namespace supply_demand
