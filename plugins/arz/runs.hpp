// Plays runs of a simulation from one failure or repair to the next, and notes each outlet's outages.
#pragma once

#include "arz/interval.hpp"
#include "arz/live_network.hpp"

#include <pipeworth/runtime.hpp>

namespace arz {

struct Totals {
    Sums time_cut_off;  ///< As shares of a run.
    double interruptions = 0;
};

/// What some consecutive runs have seen.
struct Observations {
    std::vector<Totals> outlets;
    std::vector<double> unavailabilities{};  ///< Of each run, weighted by demand.
    double work = 0;
};

/// Plays runs `first` to `last - 1`, each with the random stream of its number, on a copy of `sound`, in
/// which everything works.
Observations observe_runs(const LiveNetwork& sound, const Zones& zones, const Fleet& fleet, double horizon,
                          std::size_t first, std::size_t last, const pw::Runtime& runtime);

}  // namespace arz
