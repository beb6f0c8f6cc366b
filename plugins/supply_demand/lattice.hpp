// Convolution of capacities that are counted in whole units, as arrays with a cell for each unit.
#pragma once

#include "supply_demand/levels.hpp"

#include <pipeworth/runtime.hpp>

namespace supply_demand {

/// The whole number of units that is nearest to a level's height above the least of its part.
std::size_t point_of(const Level& level, const Levels& part, double unit);

/// The law of the sum of the parts' points. Its capacities are numbers of units. After each part, the points
/// that are less likely than `negligible` are dropped.
Levels sum_on_lattice(const std::vector<Levels>& parts, double unit, double negligible,
                      const pw::Runtime& runtime);

}  // namespace supply_demand
