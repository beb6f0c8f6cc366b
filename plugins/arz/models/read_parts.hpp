// Reads how often pipes, valves and sources fail: from their own rows, from `pipe_data` and from the
// defaults.
#pragma once

#include "arz/models/read_network.hpp"

namespace arz {

/// Gives each pipe of the network its part.
void read_pipe_parts(const pw::Call& call, NamedNetwork& named, pw::Faults& faults);

/// The same for the valves, with their stuck probabilities.
void read_valve_parts(const pw::Call& call, NamedNetwork& named, pw::Faults& faults);

void read_source_parts(const pw::Call& call, NamedNetwork& named, pw::Faults& faults);

}  // namespace arz
