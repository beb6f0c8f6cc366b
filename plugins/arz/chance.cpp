#include "arz/chance.hpp"

#include <algorithm>

namespace arz {

Supply supply_of(const Chance& supplied, double left_out) {
    const auto& [served, cut_off] = supplied;
    const double total = served.value + cut_off.value;
    if (total == 0) return {.error_bound = 1};
    const double availability = served.value / total, unavailability = cut_off.value / total;
    // By the quotient rule, which leans on whichever of the two slopes has kept its digits.
    const double interruptions = (availability * cut_off.slope - unavailability * served.slope) / total;
    return {availability, unavailability, std::min(left_out, 1.0), std::max(0.0, interruptions)};
}

std::vector<ZoneChances> zone_chances(const Network& network, const Zones& zones) {
    std::vector<ZoneChances> chances(zones.count);
    for_each_part_inside(network, zones, [&](Index zone, const Part& part, bool, Index) {
        chances[zone].inside = in_series(chances[zone].inside, chance_of(part));
        chances[zone].has_parts_inside = true;
    });
    for (Index zone = 0; zone < zones.count; ++zone) {
        Chance& open = chances[zone].open = chances[zone].inside;
        for (const Index valve : zones.valves[zone])
            open = in_series(open, chance_of(network.valves[valve].part));
    }
    for (const Source& source : network.sources) {
        Chance& chance = chances[zones.of_node[source.node]].source;
        chance = in_parallel(chance, chance_of(source.part));
    }
    return chances;
}

}  // namespace arz
