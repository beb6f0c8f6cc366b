// One pass up and down a plan, on several threads and in bounded memory.
//
// A limb is climbed once the two below it are, and they are descended once it is. Its steps are taped in
// stretches. Where the tapes outgrow their room, only the foothold at the start of a stretch is kept, and the
// way down climbs that stretch again.
#pragma once

#include "arz/ascent.hpp"
#include "arz/descent.hpp"

namespace arz {

/// Returns the work done. If the limits cannot be kept there is no answer, and the findings are as they were.
std::optional<double> run_pass(const Problem& problem, const Limits& limits, Findings& findings,
                               const pw::Runtime& runtime);

}  // namespace arz
