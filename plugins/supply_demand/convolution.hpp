// The law of a sum of independent capacities.
//
// Capacities that are whole multiples of some decimal unit are added as integers on that lattice. Others are
// added by merging sorted lists of levels. Both are exact. Only if the levels pass a limit are the capacities
// rounded to a lattice with that many points, and the result says by how much.
#pragma once

#include "supply_demand/levels.hpp"

#include <pipeworth/runtime.hpp>

#include <optional>

namespace supply_demand {

inline constexpr std::size_t most_levels = 2'000'000;

struct Capacity {
    Levels levels;
    /// In every state, the true capacity lies from its level less `slack_below` to its level plus
    /// `slack_above`.
    double slack_below = 0;
    double slack_above = 0;

    bool is_exact() const { return slack_below == 0 && slack_above == 0; }
};

/// No capacity is negative. The sum of no parts is 0.
Capacity sum_of(std::vector<Levels> parts, const pw::Runtime& runtime, std::size_t limit = most_levels);

/// The same without the levels that are less likely than `negligible`, which are most of a large fleet's.
/// Nothing if that would save little, or the sum does not lie on a lattice within the limit.
std::optional<Levels> likely_sum_of(std::vector<Levels> parts, double negligible, const pw::Runtime& runtime);

}  // namespace supply_demand
