// What the passes over a network add up to, and the last steps from that to the answer.
#pragma once

#include "arz/chance.hpp"

namespace arz {

/// In a pass each item is written by one piece of the plan, so its threads need no lock.
struct Findings {
    std::vector<Supply> outlets;
    std::vector<Importance> insides{};  ///< Of each zone's inside as a whole.
    std::vector<Importance> valves{};   ///< Of those between two zones.
};

/// Nothing that was skipped matters to an outlet that is supplied through parts that never fail, so this
/// makes its supply exact.
void mark_certain_outlets(const Zones& zones, std::span<const ZoneChances> chances, Findings& findings);

/// Sets the importances of the answer. A part inside a zone matters only while the others there work.
void share_out_importance(const Network& network, const Zones& zones, Findings findings, Answer& answer);

}  // namespace arz
