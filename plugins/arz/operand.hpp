// The states of one of a join's two tables, moved to the positions that their outlets have in the join.
#pragma once

#include "arz/plan.hpp"
#include "arz/states.hpp"

namespace arz {

struct Operand {
    /// Sets of positions in one state.
    struct Marks {
        Mask shut = 0;  ///< Explained or supposed.
        Mask explained = 0;
        Mask leaders = 0;
    };

    Mask positions = 0;
    Index chunks = 0;  ///< In a row.
    std::vector<Chunk> rows;
    std::vector<Marks> marks;

    const Chunk* row(Index state) const { return &rows[std::size_t{state} * chunks]; }

    /// `side` is the seam's `left` or `right`.
    void assign(const States& states, const Seam& seam, Mask side);
};

}  // namespace arz
