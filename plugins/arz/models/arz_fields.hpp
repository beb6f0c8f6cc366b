// The inputs, outputs and charts of `arz`.
#pragma once

#include <pipeworth/describe.hpp>

namespace arz {

std::vector<pw::Field> arz_inputs();
std::vector<pw::Field> arz_outputs();
std::vector<pw::Chart> arz_charts();

}  // namespace arz
