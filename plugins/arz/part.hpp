// A pipe, valve or source that fails and is repaired, independently of all others.
//
//     availability = 1 / (1 + failure_rate * repair_time),
//
// so any two of the three figures give the third.
#pragma once

#include <pipeworth/table.hpp>

#include <initializer_list>
#include <optional>

namespace arz {

/// The default never fails.
struct Part {
    double availability = 1;
    double unavailability = 0;  ///< Kept beside the availability so that a tiny one keeps its digits.
    double failure_rate = 0;    ///< Missing if only the availability is known; 0 if the state never changes.
    double repair_time = 0;

    bool has_rate() const { return pw::given(failure_rate); }
};

Part part_with_rate(double failure_rate, double repair_time);

/// A part of availability 0 is out for good, and has rate 0 as one of availability 1 has.
Part part_with_availability(double availability, double repair_time = pw::missing());

/// What one place in the input says of a part.
struct Figures {
    double failure_rate = pw::missing();
    double repair_time = pw::missing();
    double availability = pw::missing();

    bool says_how_often() const { return pw::given(failure_rate) || pw::given(availability); }
    bool has_only_repair_time() const { return pw::given(repair_time) && !says_how_often(); }

    /// Whether all three are given and differ, in the unavailability, by more than rounding explains.
    bool contradict() const;
};

/// The part that several places describe, the most specific first. How often it fails comes from the first
/// place that says so, and likewise the repair time. There is no answer if a rate is all that is known.
std::optional<Part> resolve(std::initializer_list<Figures> places);

}  // namespace arz
