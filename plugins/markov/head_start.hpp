// Every live state's probability after a short time, by uniformisation.
#pragma once

#include "markov/live_part.hpp"

#include <pipeworth/runtime.hpp>

namespace markov {

struct HeadStart {
    std::vector<double> probabilities;  ///< For each state; 0 if it is absorbing.
    Gathered gathered;
};

/// The time is `mean_jumps` over the fastest exit rate.
HeadStart head_start(const Process& process, const LivePart& live, double fastest_exit, double mean_jumps,
                     const pw::Runtime& runtime);

}  // namespace markov
