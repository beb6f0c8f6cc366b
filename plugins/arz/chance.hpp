// Probabilities that carry the frequency of failures along with them.
//
// A coherent system of independent parts fails sum_i (dU / dq_i) * p_i * rate_i times per unit of time, where
// p and q are a part's availability and unavailability. That is the derivative of U when each q_i grows at
// the speed p_i * rate_i and each p_i falls as fast, so one derivative carried through the sums gives it.
#pragma once

#include "arz/answer.hpp"
#include "arz/zones.hpp"

#include <cstring>

namespace arz {

/// A number and its derivative.
struct Dual {
    double value = 0;
    double slope = 0;

    Dual& operator+=(const Dual& other) { return *this = {value + other.value, slope + other.slope}; }
    friend Dual operator+(Dual one, const Dual& other) { return one += other; }
    friend Dual operator*(const Dual& one, const Dual& other) {
        return {one.value * other.value, one.value * other.slope + one.slope * other.value};
    }
};

/// `sum += one * other`, member by member, for a struct of two duals, which fills a wide vector register.
template <class TwoDuals>
void add_product(TwoDuals& sum, const TwoDuals& one, const TwoDuals& other) {
    using Lanes [[gnu::vector_size(2 * sizeof(Dual))]] = double;
    static_assert(sizeof(TwoDuals) == sizeof(Lanes));
    Lanes total, x, y;
    std::memcpy(&total, &sum, sizeof total);
    std::memcpy(&x, &one, sizeof x);
    std::memcpy(&y, &other, sizeof y);
    total += x * __builtin_shufflevector(y, y, 0, 0, 2, 2) +
             __builtin_shufflevector(x, x, 0, 0, 2, 2) * (y * Lanes{0, 1, 0, 1});
    std::memcpy(static_cast<void*>(&sum), &total, sizeof total);
}

/// The two add up to 1, and neither is ever computed from the other. The default never fails.
struct Chance {
    Dual works{1, 0};
    Dual fails{0, 0};
};

/// A part without a rate gets no slope.
inline Chance chance_of(const Part& part) {
    const double frequency = part.has_rate() ? part.availability * part.failure_rate : 0;
    return {{part.availability, -frequency}, {part.unavailability, frequency}};
}

inline Chance in_series(const Chance& one, const Chance& other) {
    return {one.works * other.works, one.fails + one.works * other.fails};
}

inline Chance in_parallel(const Chance& one, const Chance& other) {
    return {one.works + one.fails * other.works, one.fails * other.fails};
}

/// The supply of an outlet from the summed chances that it is supplied, and that it is not. Dividing by their
/// total removes the drift of rounding along a long network. If cases of some total chance were left out, the
/// result is still within that of the truth.
Supply supply_of(const Chance& supplied, double left_out);

struct ZoneChances {
    Chance inside{};                ///< That its pipes, and the valves wholly within it, all work.
    Chance open{};                  ///< That the valves around it do too.
    Chance source{{0, 0}, {1, 0}};  ///< That one of its sources works.
    bool has_parts_inside = false;
};

/// Calls `visit(zone, part, is_valve, number)` for each pipe, and each valve wholly within a zone.
template <class Visit>
void for_each_part_inside(const Network& network, const Zones& zones, const Visit& visit) {
    for (Index pipe = 0; pipe < network.pipes.size(); ++pipe) {
        visit(zones.of_pipe[pipe], network.pipes[pipe].part, false, pipe);
    }
    for (Index valve = 0; valve < network.valves.size(); ++valve) {
        const auto [one, other] = zones.sides[valve];
        if (one == other) visit(one, network.valves[valve].part, true, valve);
    }
}

std::vector<ZoneChances> zone_chances(const Network& network, const Zones& zones);

}  // namespace arz
