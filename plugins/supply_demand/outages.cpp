#include "supply_demand/outages.hpp"

#include <algorithm>
#include <bit>
#include <boost/random/exponential_distribution.hpp>
#include <cmath>
#include <utility>

namespace supply_demand {
namespace {

/// Lets Boost's ziggurat method, which needs no logarithm, draw from a stream.
struct Engine {
    using result_type = std::uint64_t;
    static constexpr result_type min() { return 0; }
    static constexpr result_type max() { return UINT64_MAX; }
    result_type operator()() { return random.bits(); }

    pw::Random& random;
};

double unit_exponential(pw::Random& random) {
    Engine engine{random};
    return boost::random::exponential_distribution<double>()(engine);
}

}  // namespace

Outages::Outages(std::span<const Machines> fleet, const Needs& needs) {
    double most = 0;
    double failures = 0;
    for (const Machines& group : fleet) {
        (group.is_random() ? most : firm_) += group.most();
        failures += static_cast<double>(group.count) * group.availability * group.failure_rate * needs.end();
    }
    if (failures > 1e11) {
        throw pw::Failure("the machines fail too often in the period to simulate; check their units of time");
    }
    if (most > 0) quantum_ = std::ldexp(1.0, std::ilogb(most) - 61);
    slice_count_ = std::bit_ceil(static_cast<std::size_t>(failures / 2));
    slice_time_ = needs.end() / static_cast<double>(slice_count_);
    for (const Machines& group : fleet) {
        if (!group.is_random()) continue;
        machines_.insert(machines_.end(), group.count,
                         {std::llround(group.capacity / quantum_), group.unavailability,
                          1 / (group.failure_rate * slice_time_), 1 / (group.repair_rate * slice_time_)});
    }
    window_.resize(std::min(slice_count_, std::bit_ceil(std::max<std::size_t>(1024, machines_.size()))));
    peak_shift_ = std::max(0, std::countr_zero(slice_count_) - 14);
    face(needs);
}

void Outages::face(const Needs& needs) {
    peaks_ = needs.peaks(slice_count_ >> peak_shift_);
}

[[gnu::flatten]] void Outages::draw_events(std::size_t first_slice, pw::Random& stream) {
    pw::Random random = stream;  // A local copy stays in registers.
    const auto start = static_cast<double>(first_slice);
    const double end = start + static_cast<double>(window_.size());
    std::fill(window_.begin(), window_.end(), Slice{});
    std::uint32_t count = 0;
    std::size_t room = events_.size();
    const auto record = [&](double time, std::int64_t change) -> Slice& {
        Slice& slice = window_[static_cast<std::int32_t>(time - start)];
        if (++count >= room) events_.resize(room = 2 * count);
        events_[count] = {time, change, std::exchange(slice.latest, count)};
        slice.change += change;
        return slice;
    };
    for (Machine& machine : machines_) {
        auto [capacity, unavailability, mean_up_time, mean_down_time, is_up, time] = machine;
        const double flow = quantum_ * static_cast<double>(capacity);
        while (time < end) {
            if (is_up) {
                record(time, -capacity).lost += flow;
                time += mean_down_time * unit_exponential(random);
                is_up = time < end;
                if (!is_up) break;
            }
            record(time, capacity);
            time += mean_up_time * unit_exponential(random);
            is_up = true;
        }
        machine.is_up = is_up;
        machine.changes_at = time;
    }
    stream = random;
}

/// A slice has only a few events, so each is put in its place as it comes.
void Outages::order_events(const Slice& slice) {
    ordered_.clear();
    for (auto index = slice.latest; index != 0; index = events_[index].earlier) {
        const Event* event = &events_[index];
        ordered_.push_back(event);
        auto place = ordered_.end() - 1;
        for (; place != ordered_.begin() && event->time < place[-1]->time; --place) *place = place[-1];
        *place = event;
    }
}

void Outages::follow_slice(const Slice& slice, double peak, double end, Ledger& ledger) {
    const auto go_on = [&](double to) {
        const double capacity = capacity_of(working_);
        if (capacity >= peak && ledger.is_full() && ledger.now() < to) {
            ledger.pass(to);
        } else {
            ledger.advance(to, capacity);
        }
    };
    order_events(slice);
    for (const Event* event : ordered_) {
        go_on(event->time * slice_time_);
        working_ += event->change;
    }
    go_on(end);
}

void Outages::follow_events(std::size_t first_slice, Ledger& ledger) {
    const auto time_of = [&](std::size_t index) {
        return static_cast<double>(first_slice + index) * slice_time_;
    };
    std::size_t followed = 0;
    for (std::size_t index = 0; index < window_.size(); ++index) {
        const Slice& slice = window_[index];
        const double peak = peaks_[(first_slice + index) >> peak_shift_];
        if (ledger.is_full() && capacity_of(working_) - slice.lost >= peak) {
            working_ += slice.change;
            continue;
        }
        if (followed < index) ledger.pass(time_of(index));
        followed = index + 1;
        follow_slice(slice, peak, time_of(followed), ledger);
    }
    if (followed < window_.size()) ledger.pass(time_of(window_.size()));
}

double Outages::run(Ledger& ledger, pw::Random random, const pw::Runtime& runtime) {
    working_ = 0;
    for (Machine& machine : machines_) {
        machine.is_up = random.uniform() >= machine.unavailability;
        machine.changes_at =
            (machine.is_up ? machine.mean_up_time : machine.mean_down_time) * unit_exponential(random);
        working_ += machine.is_up ? machine.capacity : 0;
    }
    const double first_capacity = capacity_of(working_);
    for (std::size_t first_slice = 0; first_slice < slice_count_; first_slice += window_.size()) {
        draw_events(first_slice, random);
        follow_events(first_slice, ledger);
        unreported_work_ += window_.size() + machines_.size();
        if (unreported_work_ < 100'000) continue;
        unreported_work_ = 0;
        runtime.progress();
    }
    return ledger.events(first_capacity, capacity_of(working_));
}

}  // namespace supply_demand
