// What can happen in each piece of the plan. All the probabilities of the exact method enter here.
#pragma once

#include "arz/plan.hpp"
#include "arz/table.hpp"

#include <array>

namespace arz {

/// How much likelier rare events are made in a state's priority.
struct Emphasis {
    double rarest = 0;  ///< Every event that can happen gets at least this.
    /// Whether events that cannot happen get it too. The importance of a part that never fails needs that.
    bool impossible = false;
    double group = 1;  ///< The priority of asking about one group.
};

/// One state of a piece. A piece has a *cause*, which works or fails: its valve, or its zone's inside.
struct Outcome {
    Label first = absent;  ///< Of its one or two outlets.
    Label second = absent;
    bool cause_fails = false;
    Dual chance{1, 0};  ///< Given the state of the cause.

    bool is_shut() const { return first >= explained; }
    /// Beside block 0. It has no more.
    bool has_block() const { return first == 1 || second == 2; }
};

struct Outcomes {
    std::array<Outcome, 5> items;
    Index count = 0;

    const Outcome* begin() const { return items.data(); }
    const Outcome* end() const { return items.data() + count; }
    void add(const Outcome& outcome) { items[count++] = outcome; }
};

/// Everything that one pass up and down a plan works from.
struct Problem {
    const Network& network;
    const Zones& zones;
    std::span<const ZoneChances> chances;
    const Plan& plan;
    Emphasis emphasis{};
    bool wants_importance = false;
    bool counts_zone_demand = true;  ///< False if another batch has counted it.
    /// If not, a group is followed only while it may yet be cut off, which takes far fewer states. Its
    /// availability is then the rest, and is right only to within rounding of 1.
    bool follows_fed_groups = true;

    Chance cause(const Piece& piece) const;
    /// The priority of the cause's failing, or working.
    double priority(const Piece& piece, bool fails) const;
    /// The share of demand that is drawn in the piece.
    double demand(const Piece& piece) const;
    Outcomes outcomes(const Piece& piece) const;
};

/// Makes the tables of pieces, with a state for each outcome. Pieces with the same states share them.
class PieceTables {
public:
    Table make(const Problem& problem, const Piece& piece);

private:
    const std::shared_ptr<const States>& states_of(const Outcomes& outcomes);

    std::vector<std::shared_ptr<const States>> known_;
};

}  // namespace arz
