// What the rest of the network holds in store for each state of a table. It is the mirror of the table, and
// the arithmetic of a join on the way down finds the outlooks of its two tables from that of their join.
#pragma once

#include "arz/tape.hpp"

namespace arz {

/// The chances that the rest of the network agrees with a state and leaves one of its blocks cut off, and
/// that it agrees and feeds it. Block 0 is always cut off, so its `cut_off` is the chance of agreeing at all.
struct Fate {
    Dual cut_off{};
    Dual fed{};
};

struct Outlook {
    std::vector<Fate> fates{};  ///< Of each block.
    /// For each state, the expected share of demand outside the subtree that goes unsupplied. That is the
    /// derivative of the unavailability there by the state's chance.
    std::vector<double> losses{};
};

/// The root has one state, and nothing outside it.
inline Outlook outlook_of_root() {
    return {{Fate{{1, 0}, {}}}, {0}};
}

/// The outlooks of the left and the right table.
std::array<Outlook, 2> split(const Outlook& joined, const Tape::Entry& entry);

}  // namespace arz
