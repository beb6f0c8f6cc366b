// The inputs and outputs of `supply-demand`.
#pragma once

#include <pipeworth/describe.hpp>

namespace supply_demand {

std::vector<pw::Field> supply_demand_inputs();
std::vector<pw::Field> supply_demand_outputs();

}  // namespace supply_demand
