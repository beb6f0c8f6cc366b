#include "supply_demand/convolution.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <numeric>
#include <optional>

#include "supply_demand/lattice.hpp"

namespace supply_demand {
namespace {

double span_of(const Levels& levels) {
    return levels.back().capacity - levels.front().capacity;
}

Levels merged(const Levels& first, const Levels& second) {
    Levels levels;
    levels.reserve(first.size() + second.size());
    for (auto i = first.begin(), j = second.begin(); i != first.end() || j != second.end();) {
        const Level& next =
            j == second.end() || (i != first.end() && i->capacity <= j->capacity) ? *i++ : *j++;
        if (levels.empty() || !same_capacity(levels.back().capacity, next.capacity)) {
            levels.push_back(next);
        } else {
            levels.back().probability += next.probability;
            levels.back().flux += next.flux;
        }
    }
    return levels;
}

/// Nothing if the sum has more than `limit` levels.
std::optional<Levels> sum_of_lists(const Levels& longer, std::span<const Level> shorter, std::size_t limit,
                                   const pw::Runtime& runtime) {
    if (shorter.size() == 1) {
        const Level& shift = shorter.front();
        Levels levels;
        levels.reserve(longer.size());
        for (const Level& level : longer) {
            if (level.probability < least_probability / shift.probability) continue;
            levels.push_back({level.capacity + shift.capacity, level.probability * shift.probability,
                              level.flux * shift.probability + level.probability * shift.flux});
        }
        return levels;
    }
    if (longer.size() > 1000) runtime.progress();
    const auto low = sum_of_lists(longer, shorter.first(shorter.size() / 2), limit, runtime);
    const auto high = low ? sum_of_lists(longer, shorter.subspan(shorter.size() / 2), limit, runtime) : low;
    if (!high) return std::nullopt;
    Levels levels = merged(*low, *high);
    if (levels.size() > limit) return std::nullopt;
    return levels;
}

std::optional<Levels> sum_of_lists(const std::vector<Levels>& parts, std::size_t limit,
                                   const pw::Runtime& runtime) {
    std::optional<Levels> sum = Levels{{0, 1}};
    for (auto part = parts.begin(); sum && part != parts.end(); ++part) {
        sum = part->size() > sum->size() ? sum_of_lists(*part, *sum, limit, runtime)
                                         : sum_of_lists(*sum, *part, limit, runtime);
    }
    return sum;
}

struct Extent {
    double least = 0;
    double span = 0;
    double combinations = 1;
};

Extent extent_of(const std::vector<Levels>& parts) {
    Extent extent;
    for (const Levels& part : parts) {
        extent.least += part.front().capacity;
        extent.span += span_of(part);
        extent.combinations *= static_cast<double>(part.size());
    }
    return extent;
}

/// The least power of ten that makes every capacity a whole number, and every sum one that a double holds.
std::optional<double> decimal_scale(const std::vector<Levels>& parts) {
    const Extent extent = extent_of(parts);
    double scale = 1;
    const auto is_whole = [&](const Level& level) {
        const double scaled = level.capacity * scale;
        return std::abs(scaled - std::round(scaled)) <= 1e-15 * scaled;
    };
    const auto all_whole = [&](const Levels& part) {
        return std::all_of(part.begin(), part.end(), is_whole);
    };
    for (int digits = 0; digits <= 12 && (extent.least + extent.span) * scale < 1e15; ++digits, scale *= 10) {
        if (std::all_of(parts.begin(), parts.end(), all_whole)) return scale;
    }
    return std::nullopt;
}

/// Parts whose capacities were multiplied by `scale`, which made them whole numbers.
struct WholeParts {
    std::vector<Levels> parts;
    double scale = 1;

    /// The spacing of the lattice that holds their sum; nothing if it has too many points, or is mostly
    /// empty.
    std::optional<double> lattice_unit(std::size_t limit) const {
        std::int64_t divisor = 0;
        for (const Levels& part : parts) {
            for (const Level& level : part)
                divisor = std::gcd(divisor, std::int64_t(point_of(level, part, 1)));
        }
        const Extent extent = extent_of(parts);
        const auto unit = static_cast<double>(std::max<std::int64_t>(divisor, 1));
        if (extent.span / unit + 1 > std::min(static_cast<double>(limit), extent.combinations))
            return std::nullopt;
        return unit;
    }

    Levels lattice_sum(double unit, double negligible, const pw::Runtime& runtime) const {
        const double least = extent_of(parts).least;
        Levels levels = sum_on_lattice(parts, unit, negligible, runtime);
        for (Level& level : levels) level.capacity = (least + level.capacity * unit) / scale;
        return levels;
    }
};

std::optional<WholeParts> in_whole_numbers(std::vector<Levels> parts) {
    const std::optional<double> scale = decimal_scale(parts);
    if (!scale) return std::nullopt;
    for (Levels& part : parts) {
        for (Level& level : part) level.capacity = std::round(level.capacity * *scale);
    }
    return WholeParts{std::move(parts), *scale};
}

std::optional<Levels> exact_sum(const std::vector<Levels>& parts, std::size_t limit,
                                const pw::Runtime& runtime) {
    const std::optional<WholeParts> whole = in_whole_numbers(parts);
    if (!whole) return sum_of_lists(parts, limit, runtime);
    if (const auto unit = whole->lattice_unit(limit))
        return whole->lattice_sum(*unit, least_probability, runtime);
    std::optional<Levels> levels = sum_of_lists(whole->parts, limit, runtime);
    if (!levels) return std::nullopt;
    for (Level& level : *levels) level.capacity /= whole->scale;
    return levels;
}

Capacity rounded_sum(const std::vector<Levels>& parts, std::size_t limit, const pw::Runtime& runtime) {
    const Extent extent = extent_of(parts);
    const double unit = extent.span / static_cast<double>(std::max(limit, 2 * parts.size()) - parts.size());
    std::size_t top = 0;
    for (const Levels& part : parts) top += point_of(part.back(), part, unit);
    // The lattice is then stretched a little, so that the state in which everything works keeps its capacity.
    const double stretched = extent.span / static_cast<double>(top);

    Capacity capacity{sum_on_lattice(parts, unit, least_probability, runtime)};
    for (Level& level : capacity.levels) level.capacity = extent.least + level.capacity * stretched;
    for (const Levels& part : parts) {
        double below = 0;
        double above = 0;
        for (const Level& level : part) {
            const double rounded = static_cast<double>(point_of(level, part, unit)) * stretched;
            below = std::max(below, rounded - (level.capacity - part.front().capacity));
            above = std::max(above, level.capacity - part.front().capacity - rounded);
        }
        capacity.slack_below += below;
        capacity.slack_above += above;
    }
    return capacity;
}

/// Adding a part costs its levels x the span so far, so those with the most levels for their span go first.
void order_by_cost(std::vector<Levels>& parts) {
    std::stable_sort(parts.begin(), parts.end(), [](const Levels& a, const Levels& b) {
        return span_of(a) / static_cast<double>(a.size()) < span_of(b) / static_cast<double>(b.size());
    });
}

}  // namespace

Capacity sum_of(std::vector<Levels> parts, const pw::Runtime& runtime, std::size_t limit) {
    order_by_cost(parts);
    if (auto levels = exact_sum(parts, limit, runtime)) return {std::move(*levels)};
    return rounded_sum(parts, limit, runtime);
}

std::optional<Levels> likely_sum_of(std::vector<Levels> parts, double negligible,
                                    const pw::Runtime& runtime) {
    double all_least = 1;
    for (const Levels& part : parts) all_least *= part.front().probability;
    if (all_least > negligible * negligible) return std::nullopt;
    order_by_cost(parts);
    const std::optional<WholeParts> whole = in_whole_numbers(std::move(parts));
    if (!whole) return std::nullopt;
    const std::optional<double> unit = whole->lattice_unit(most_levels);
    return unit ? std::optional(whole->lattice_sum(*unit, negligible, runtime)) : std::nullopt;
}

}  // namespace supply_demand
