// The adequacy of a system without storage. A moment's risk then depends on that moment alone, so each row is
// looked up in the law of the capacity.
//
// A shortfall starts when a machine fails within a row, or when the need steps up past the capacity between
// two rows, the last and the first among them.
#pragma once

#include "supply_demand/capacity_table.hpp"
#include "supply_demand/continuous.hpp"
#include "supply_demand/convolution.hpp"
#include "supply_demand/system.hpp"

namespace supply_demand {

/// The most levels that a system's capacity may have. A continuous law is evaluated for each level in each
/// row, which lowers the limit.
std::size_t level_limit(const System& system);

/// The figures over all rows together, far sooner for a large fleet, as they leave out the levels that are
/// too unlikely to touch their last digit. A single row's risk may rest on just those levels, so there are no
/// rows. Nothing if the same may be true of the whole, or the system is not of a kind that gains.
std::optional<Adequacy> overall_from_likely_levels(const System& system, bool with_events,
                                                   const pw::Runtime& runtime);

struct ExactOptions {
    std::size_t level_limit = most_levels;
    bool with_events = true;  ///< Counting them makes the convolution twice as slow.
};

class ExactAdequacy {
public:
    ExactAdequacy(const System& system, const pw::Runtime& runtime, const ExactOptions& options);
    /// For a capacity that is already summed, with its flux if `with_events`.
    ExactAdequacy(const System& system, const pw::Runtime& runtime, bool with_events, Capacity capacity);

    Adequacy adequacy(bool with_rows = true) const;

    /// The unavailability with a firm capacity added.
    double unavailability(double reserve) const { return mean(by_row(Measure::chance_short, reserve)); }

    /// Whether the unavailability falls smoothly with the reserve, and not in steps.
    bool is_smooth() const { return gap_.has_value(); }

private:
    double against(Measure measure, double demand, double firm) const;
    std::vector<double> by_row(Measure measure, double reserve) const;
    double mean(const std::vector<double>& rows) const;
    double error_of(Measure measure, double value) const;
    double events() const;

    const System& system_;
    const pw::Runtime& runtime_;
    bool with_events_;
    double slack_below_;
    double slack_above_;
    CapacityTable table_;
    Levels demands_;  ///< A discrete demand's values, or else 0 alone.
    std::optional<ContinuousGap> gap_;
};

}  // namespace supply_demand
