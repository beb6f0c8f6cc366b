// The method `tiered`, Krygin's. A section with seven or more years of service that had a damage is fitted
// alone, one with four to six with its similar sections, and any other takes the law of its group.
#pragma once

#include <pipeworth/runtime.hpp>

#include "weibull/flow_fit.hpp"

namespace weibull {

struct TierRules {
    double similarity = 0.4;  ///< Below 1.
    /// A section with a greater share of inserts joins no other's pool.
    double anomaly_threshold = INFINITY;
    bool well_recorded_only = false;  ///< A group's pool holds only the sections that are fitted alone.
};

FlowFit fit_by_tiers(const History& history, const TierRules& rules, const pw::Runtime& runtime);

}  // namespace weibull
