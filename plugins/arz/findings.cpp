#include "arz/findings.hpp"

#include <algorithm>

namespace arz {

void mark_certain_outlets(const Zones& zones, std::span<const ZoneChances> chances, Findings& findings) {
    const auto is_inexact = [](const Supply& supply) { return supply.error_bound > 0; };
    if (std::none_of(findings.outlets.begin(), findings.outlets.end(), is_inexact)) return;
    const auto is_sure = [&](Index zone) { return chances[zone].open.fails.value == 0; };
    std::vector<bool> certain(zones.count);
    for (Index zone = 0; zone < zones.count; ++zone) {
        certain[zone] = is_sure(zone) && chances[zone].source.fails.value == 0;
    }
    flood(zones, certain, is_sure);
    for (Index outlet = 0; outlet < zones.outlet_count(); ++outlet) {
        const auto inlets =
            outlet < zones.count ? std::span<const Index>(&outlet, 1) : zones.groups[outlet - zones.count];
        if (std::any_of(inlets.begin(), inlets.end(), [&](Index zone) { return certain[zone]; })) {
            findings.outlets[outlet] = {1, 0, 0, 0};
        }
    }
}

void share_out_importance(const Network& network, const Zones& zones, Findings findings, Answer& answer) {
    struct Rest {
        double availability = 1;  ///< Of the parts that can work.
        Index never_working = 0;
    };
    std::vector<Rest> rests(zones.count);
    for_each_part_inside(network, zones, [&](Index zone, const Part& part, bool, Index) {
        if (part.availability == 0) ++rests[zone].never_working;
        if (part.availability > 0) rests[zone].availability *= part.availability;
    });
    answer.pipes.resize(network.pipes.size());
    answer.valves = std::move(findings.valves);
    for_each_part_inside(network, zones, [&](Index zone, const Part& part, bool is_valve, Index number) {
        const bool works = part.availability > 0;
        const Rest& rest = rests[zone];
        const double others =
            rest.never_working > (works ? 0 : 1) ? 0 : rest.availability / (works ? part.availability : 1);
        const Importance& inside = findings.insides[zone];
        (is_valve ? answer.valves : answer.pipes)[number] = {others * inside.value,
                                                             others * inside.error_bound};
    });
    for (auto* parts : {&answer.pipes, &answer.valves}) {
        for (Importance& part : *parts) {
            // Where most of a part's cases were skipped, its figure can pass 1, and its bound does.
            part.value = std::min(part.value, 1.0);
            // What an exact pass skips cannot happen, and leaves only a trace in the bound.
            part.error_bound = part.error_bound < 1e-30 ? 0 : std::min(part.error_bound, 1.0);
        }
    }
}

}  // namespace arz
