// The way up a subtree of the plan: builds every table from the two below it, within limits of error, work
// and memory.
#pragma once

#include "arz/pairing.hpp"
#include "arz/recipe_book.hpp"
#include "arz/tape.hpp"

namespace arz {

/// For the whole plan. Work is counted in pairs of states, never in time, so that the answer is the same on
/// any machine.
struct Limits {
    double tolerance = 0;  ///< The most priority to skip.
    double work = 0;
    /// Where the work does not suffice for the tolerance, go on as long as no more than this is skipped.
    double settle_for = 0;
    std::size_t tape_bytes = 0;  ///< Beyond this, tapes are made again when they are needed.
};

/// All that is needed to go on from a step, or to go back to it.
struct Foothold {
    Index step = 0;
    std::vector<Table> stack{};  ///< The tables that wait to be joined.
    // Sums over the steps of the subtree so far:
    double skipped = 0;
    double work = 0;
    double cost = 0;  ///< The plan's guess of the work.

    std::size_t bytes() const;
};

/// The part of the memory that a subtree with this share of the plan's cost may take. Others may be at work
/// beside it.
inline double share_of_memory(double share_of_cost) {
    return std::min(2 * share_of_cost, 1.0);
}

class Ascent {
public:
    /// `share` is the subtree's part of the plan's cost, and so of the limits.
    Ascent(const Problem& problem, const Limits& limits, double share, Foothold start, RecipeBook& book,
           const pw::Runtime& runtime)
        : problem_(problem),
          limits_(limits),
          share_(share),
          at_(std::move(start)),
          book_(book),
          runtime_(runtime) {}

    Foothold& foothold() { return at_; }
    /// Of the table that the latest join made.
    std::size_t latest_bytes() const { return latest_bytes_; }

    /// Takes one step. Returns false if the limits cannot be kept.
    bool advance(Tape& tape);

private:
    bool join(const Step& step, Tape& tape);
    std::optional<Join> join_likeliest(const Step& step, const Rules& rules, Arena& arena);
    PairLimits limits_of(const Step& step) const;

    const Problem& problem_;
    Limits limits_;
    double share_;
    Foothold at_;
    RecipeBook& book_;
    const pw::Runtime& runtime_;
    std::size_t latest_bytes_ = 0;
    PieceTables pieces_;
    Pairing pairing_;
    Joiner joiner_;
};

}  // namespace arz
