// The order of the exact method's work: a binary tree that joins the network together from its pieces.
//
// A *piece* is the inside of a zone, a valve between two zones, a group, or a group's inlet. The *boundary*
// of a subtree lists the outlets that have pieces both in it and outside it; whatever else the subtree
// touches is forgotten. The outlets that will be forgotten last come first, and an outlet's place in the list
// is its *position*. For zones A, B and C in a line, one plan is
//
//     ((A + valve AB) + B) + (C + valve BC)
//
// and each of its subtrees of several pieces has the boundary [B], but for the root, which has none.
#pragma once

#include "arz/mask.hpp"
#include "arz/zones.hpp"

#include <pipeworth/runtime.hpp>

#include <optional>

namespace arz {

/// So a set of positions is one Mask.
constexpr Index most_positions = 64;

struct Piece {
    enum Kind { nothing, zone, valve, group, inlet };

    Kind kind = nothing;
    Index outlet = none;
    Index other = none;  ///< A valve's second zone, or the group that an inlet feeds.
    Index valve_number = none;
};

/// How the boundaries of two subtrees meet in a join. Their outlets make one list, of which the first `width`
/// are the join's own boundary.
struct Seam {
    Mask left = 0;  ///< The positions of the left subtree's outlets in that list.
    Mask right = 0;
    Index width = 0;

    Index count() const { return static_cast<Index>(std::bit_width(left | right)); }
    Mask shared() const { return left & right; }
    bool operator==(const Seam&) const = default;
};

/// Steps are in postfix order: one either pushes the table of a piece, or joins the two tables on top.
struct Step {
    Index piece = none;  ///< `none` for a join.
    Index first = 0;     ///< The first step of its subtree.
    Seam seam{};
    Index first_outlet = 0;  ///< In the plan's `outlets`.
    double cost = 0;         ///< A guess of how many pairs of states it multiplies.
};

/// Groups `first` to `last - 1`, counted from 0.
struct Batch {
    Index first = 0;
    Index last = 0;
};

struct Plan {
    std::vector<Piece> pieces;
    Lists pieces_of_outlet;  ///< The first is the outlet's own.
    std::vector<Index> step_of_piece;
    std::vector<Step> steps;
    std::vector<Index> outlets;  ///< Those of all the seams.
    double cost = 0;

    /// The outlet at each position of a step's seam.
    std::span<const Index> outlets_of(Index step) const {
        return std::span(outlets).subspan(steps[step].first_outlet, steps[step].seam.count());
    }
};

/// `depth` is how many failures at once must be told apart; it only guides the guesses of cost. There is no
/// plan if some step would need more than `most_positions`.
std::optional<Plan> make_plan(const Zones& zones, std::span<const Index> order, Batch batch, int depth);

struct Decomposition {
    std::vector<Index> order;
    Plan plan;  ///< For no groups.
};

/// Tries orders of elimination, the more the costlier the work looks, and returns the one with the cheapest
/// plan.
std::optional<Decomposition> decompose(const Zones& zones, int depth, const pw::Runtime& runtime);

}  // namespace arz
