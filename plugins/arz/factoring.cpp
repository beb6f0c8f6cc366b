#include "arz/factoring.hpp"

#include "arz/mask.hpp"

#include <algorithm>

namespace arz {
namespace {

constexpr std::size_t most_causes = 16;
constexpr std::size_t most_outlets = 32;
constexpr std::size_t cases_per_piece = 20;  // About what the tables would cost.

class Factoring {
public:
    Factoring(const Network& network, const Zones& zones, std::span<const ZoneChances> chances)
        : outlet_count_(zones.outlet_count()),
          cases_left_(cases_per_piece * (zones.count + zones.sides.size())) {
        for (Index zone = 0; zone < zones.count; ++zone) {
            inlets_[zone] = bit(zone);
            add({bit(zone), 0, chances[zone].inside});
            if (chances[zone].source.works.value == 0) continue;
            sources_ |= bit(zone);
            add({0, bit(zone), chances[zone].source});
        }
        for (Index valve = 0; valve < zones.sides.size(); ++valve) {
            const auto [one, other] = zones.sides[valve];
            neighbours_[one] |= bit(other);
            neighbours_[other] |= bit(one);
            if (one != other) add({bit(one) | bit(other), 0, chance_of(network.valves[valve].part)});
        }
        for (Index group = 0; group < zones.groups.size(); ++group) {
            for (const Index zone : zones.groups[group]) inlets_[zones.count + group] |= bit(zone);
        }
    }

    std::optional<std::vector<Supply>> solve() {
        if (cause_count_ > most_causes) return std::nullopt;
        put_nearest_causes_first();
        if (!decide(0, supplied(sources_, ~Mask{0}), sources_, {1, 0})) return std::nullopt;
        std::vector<Supply> outlets(outlet_count_);
        for (Index outlet = 0; outlet < outlet_count_; ++outlet)
            outlets[outlet] = supply_of(totals_[outlet], 0);
        return outlets;
    }

private:
    struct Cause {
        Mask shuts = 0;
        Mask stops = 0;  ///< The zone whose sources fail.
        Chance chance{};
    };

    void add(const Cause& cause) {
        if (cause.chance.fails.value > 0 && cause_count_++ < most_causes) causes_[cause_count_ - 1] = cause;
    }

    Mask next_to(Mask zones) const {
        Mask result = 0;
        for_each_bit(zones, [&](unsigned zone) { result |= neighbours_[zone]; });
        return result;
    }

    Mask supplied(Mask sources, Mask open) const {
        Mask reached = 0;
        for (Mask front = sources & open; front != 0; front = next_to(front) & open & ~reached)
            reached |= front;
        return reached;
    }

    /// A failure near a source makes the most other causes irrelevant.
    void put_nearest_causes_first() {
        Cause* first = causes_.data();
        for (Mask front = sources_, reached = 0; front != 0; front = next_to(front) & ~reached) {
            reached |= front;
            first = std::partition(first, causes_.data() + cause_count_, [&](const Cause& cause) {
                return ((cause.shuts | cause.stops) & front) != 0;
            });
        }
    }

    /// Adds up all cases of the causes from `first` on. `live` is what is supplied if they all work.
    bool decide(std::size_t first, Mask live, Mask sources, Dual weight) {
        for (std::size_t next = first; next < cause_count_; ++next) {
            const Cause& cause = causes_[next];
            if (((cause.shuts | cause.stops) & live) == 0) continue;
            const Mask left = sources & ~cause.stops;
            if (!decide(next + 1, supplied(left, live & ~cause.shuts), left, weight * cause.chance.fails))
                return false;
            weight = weight * cause.chance.works;
        }
        for (Index outlet = 0; outlet < outlet_count_; ++outlet) {
            ((inlets_[outlet] & live) != 0 ? totals_[outlet].works : totals_[outlet].fails) += weight;
        }
        return cases_left_-- > 0;
    }

    Index outlet_count_;
    std::size_t cases_left_;
    std::size_t cause_count_ = 0;
    Mask sources_ = 0;
    std::array<Cause, most_causes> causes_;
    std::array<Mask, most_outlets> neighbours_{}, inlets_{};
    std::vector<Chance> totals_ = std::vector<Chance>(outlet_count_, {{}, {}});
};

}  // namespace

std::optional<std::vector<Supply>> supply_by_factoring(const Network& network, const Zones& zones,
                                                       std::span<const ZoneChances> chances) {
    if (zones.outlet_count() > most_outlets) return std::nullopt;
    return Factoring(network, zones, chances).solve();
}

}  // namespace arz
