#include "supply_demand/lattice.hpp"

#include <pipeworth/vectorised.hpp>

#include <algorithm>
#include <array>
#include <cmath>

namespace supply_demand {
namespace {

/// Probabilities on a lattice are held this much larger, so that no product is a slow subnormal number.
constexpr double magnified = 0x1p480;

/// So many points are summed at once, in the processor's registers.
constexpr std::size_t tile = 32;

/// Each array has a tile of zeros on either side of its points, so that no tile needs a test for the ends.
struct Lattice {
    std::size_t first = 0;  ///< The point that the arrays begin at.
    std::size_t points = 0;
    std::vector<double> probability;
    std::vector<double> flux;  ///< Empty if no part has any.

    /// Memory that is never reached costs nothing, whereas each move to a larger array touches fresh pages.
    Lattice(std::size_t most_points, bool has_flux) {
        probability.reserve(most_points + 2 * tile);
        flux.reserve(has_flux ? most_points + 2 * tile : 0);
    }

    /// All zeros.
    void reset(std::size_t first_point, std::size_t count, bool has_flux) {
        first = first_point;
        points = count;
        probability.assign(count + 2 * tile, 0);
        flux.assign(has_flux ? count + 2 * tile : 0, 0);
    }
};

/// A part's levels, magnified.
struct Steps {
    std::vector<std::size_t> shift;
    std::vector<double> probability;
    std::vector<double> flux;
};

Steps steps_of(const Levels& part, double unit, double negligible) {
    Steps steps;
    for (const Level& level : part) {
        if (level.probability < negligible) continue;
        steps.shift.push_back(point_of(level, part, unit));
        steps.probability.push_back(level.probability * magnified);
        steps.flux.push_back(level.flux * magnified);
    }
    return steps;
}

/// Adds to each point of `sum` from `begin` to `end` every step's factor x the term that lies the step's
/// shift, less the first's, below it. Both arrays are a Lattice's.
PW_VECTORISED void convolve(std::span<double> sum, std::size_t begin, std::size_t end,
                            std::span<const double> terms, std::span<const std::size_t> shifts,
                            std::span<const double> factors) {
    const std::size_t points = terms.size() - 2 * tile;
    for (std::size_t start = begin; start < end; start += tile) {
        const std::size_t reach = start + shifts.front();
        const auto is_below = [&](std::size_t shift) { return shift + points <= reach; };
        std::size_t step = std::ranges::partition_point(shifts, is_below) - shifts.begin();
        std::array<double, tile> cells{};
        for (; step < shifts.size() && shifts[step] < reach + tile; ++step) {
            const double* source = &terms[tile + reach - shifts[step]];
#pragma GCC unroll 32
            for (std::size_t cell = 0; cell < tile; ++cell) cells[cell] += factors[step] * source[cell];
        }
        for (std::size_t cell = 0; cell < tile; ++cell) sum[tile + start + cell] += cells[cell];
    }
}

/// Sets `product` to the law of the sum, magnified twice.
void multiply(Lattice& product, const Lattice& sum, const Steps& steps, const pw::Runtime& runtime) {
    constexpr std::size_t worth_a_thread = 2'000'000;  // Multiplications.
    product.reset(sum.first + steps.shift.front(), sum.points + steps.shift.back() - steps.shift.front(),
                  !sum.flux.empty());
    const std::size_t block = (worth_a_thread / tile / std::min(steps.shift.size(), sum.points) + 1) * tile;
    runtime.parallel_for((product.points + block - 1) / block, [&](std::size_t index) {
        runtime.progress();
        const std::size_t begin = index * block;
        const std::size_t end = std::min(begin + block, product.points);
        convolve(product.probability, begin, end, sum.probability, steps.shift, steps.probability);
        if (sum.flux.empty()) return;
        // The flux of two independent parts follows the product rule.
        convolve(product.flux, begin, end, sum.flux, steps.shift, steps.probability);
        convolve(product.flux, begin, end, sum.probability, steps.shift, steps.flux);
    });
}

/// Sets `sum` to the product, magnified once and without the points that are too unlikely.
void settle(Lattice& sum, const Lattice& product, double negligible) {
    const auto counts = [least = negligible * magnified * magnified](double each) { return each >= least; };
    const std::vector<double>& all = product.probability;
    const std::size_t begin = std::find_if(all.begin(), all.end(), counts) - all.begin();
    const std::size_t end = all.rend() - std::find_if(all.rbegin(), all.rend(), counts);
    sum.reset(product.first + begin - tile, end - begin, !product.flux.empty());
    const auto copy = [&](const std::vector<double>& from, std::vector<double>& to) {
        for (std::size_t cell = begin; cell < end; ++cell) {
            to[tile + cell - begin] = from[cell] * (counts(all[cell]) ? 1 / magnified : 0);
        }
    };
    copy(product.probability, sum.probability);
    if (!sum.flux.empty()) copy(product.flux, sum.flux);
}

}  // namespace

std::size_t point_of(const Level& level, const Levels& part, double unit) {
    return static_cast<std::size_t>(std::llround((level.capacity - part.front().capacity) / unit));
}

Levels sum_on_lattice(const std::vector<Levels>& parts, double unit, double negligible,
                      const pw::Runtime& runtime) {
    const bool has_flux =
        std::ranges::any_of(parts, [](const Levels& part) { return part.front().flux != 0; });
    std::size_t most_points = 1;
    for (const Levels& part : parts) most_points += point_of(part.back(), part, unit);
    Lattice sum(most_points, has_flux);
    Lattice product(most_points, has_flux);
    sum.reset(0, 1, has_flux);
    sum.probability[tile] = magnified;
    for (const Levels& part : parts) {
        multiply(product, sum, steps_of(part, unit, negligible), runtime);
        settle(sum, product, negligible);
    }
    Levels levels;
    levels.reserve(sum.points);
    for (std::size_t point = 0; point < sum.points; ++point) {
        if (sum.probability[tile + point] == 0) continue;
        levels.push_back({static_cast<double>(sum.first + point), sum.probability[tile + point] / magnified,
                          has_flux ? sum.flux[tile + point] / magnified : 0});
    }
    return levels;
}

}  // namespace supply_demand
