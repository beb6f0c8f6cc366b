// Machines failing and being repaired, from event to event.
//
// Each machine's history is drawn by itself, and its events are dropped into even slices of time, a few to
// each. Most slices cannot matter: the storage is full, and the capacity would meet the slice's highest need
// even if all its failures came first. Only in the others are the events put in order and shown to the
// ledger.
#pragma once

#include <cstdint>
#include <pipeworth/runtime.hpp>
#include <span>
#include <vector>

#include "supply_demand/ledger.hpp"

namespace supply_demand {

/// The most machines that can be simulated.
inline constexpr std::size_t most_simulated_machines = 1'000'000;

/// Each thread needs a copy of its own.
class Outages {
public:
    /// The fleet faces these needs until face() is called. Throws pw::Failure if a run would take for ever.
    Outages(std::span<const Machines> fleet, const Needs& needs);

    /// Other needs over the same time.
    void face(const Needs& needs);

    /// Starts the machines in their long-run state, takes the ledger to its end, and returns its count of
    /// events. A machine without rates keeps the state that it starts in.
    double run(Ledger& ledger, pw::Random random, const pw::Runtime& runtime);

private:
    // Times are in slices. Capacities are in whole quanta, so that their sum does not drift.

    struct Machine {
        std::int64_t capacity;
        double unavailability;
        double mean_up_time;
        double mean_down_time;
        bool is_up = true;
        double changes_at = 0;
    };

    struct Event {
        double time;
        std::int64_t change;
        std::uint32_t earlier;  ///< The event that was dropped into the same slice before it; 0 for none.
    };

    struct Slice {
        double lost = 0;  ///< In all its failures, as a flow.
        std::int64_t change = 0;
        std::uint32_t latest = 0;
    };

    void draw_events(std::size_t first_slice, pw::Random& stream);
    void follow_events(std::size_t first_slice, Ledger& ledger);
    void order_events(const Slice& slice);
    void follow_slice(const Slice& slice, double peak, double end, Ledger& ledger);
    double capacity_of(std::int64_t quanta) const { return firm_ + quantum_ * static_cast<double>(quanta); }

    std::vector<Machine> machines_;
    double firm_ = 0;
    double quantum_ = 1;
    std::size_t slice_count_ = 1;  ///< A power of two, so that the last slice ends exactly at the end.
    double slice_time_ = 0;
    std::vector<double> peaks_;  ///< The highest need in each run of 2^peak_shift_ slices.
    int peak_shift_ = 0;

    std::vector<Slice> window_;  ///< The slices that are in memory at one time.
    std::vector<Event> events_;
    std::vector<const Event*> ordered_;
    std::int64_t working_ = 0;
    std::size_t unreported_work_ = 0;
};

}  // namespace supply_demand
