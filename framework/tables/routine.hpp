// The short way of reading a column, for the cells that are sound and tell nothing new about it.
//
// A routine is a value, made from what the column has shown so far. So any thread can draft a block's cells
// with it while the rows above are still being read. A draft holds if the routine is still the same when its
// turn comes, and that is why threads change no value and no message.
#pragma once

#include <cmath>
#include <span>

#include "tables/block.hpp"
#include "tables/dictionary.hpp"
#include "tables/plain_dates.hpp"
#include "tables/plain_numbers.hpp"

namespace pipeworth::tables {

/// For a number or an integer.
inline bool fits_kind(double number, Kinds kind, const Bounds& bounds) {
    return bounds.hold(number) && (kind == PW_NUMBER || number == std::floor(number));
}

struct Routine {
    const Field* field = nullptr;
    Kinds kind = 0;  ///< 0 if every cell must go the long way.
    NumberRoutine numbers{};
    DateRoutine dates{};

    /// For any kind but text. False if the cell must go the long way.
    bool read(std::string_view text, double& value) const;

    bool operator==(const Routine&) const = default;
};

/// What a routine makes of one column of some lines.
struct Draft {
    Routine routine{};
    std::vector<double> numbers{};
    std::vector<HashedWord> words{};
    /// The indices of the cells that must go the long way, in order, and then the count of all.
    std::vector<std::uint32_t> declined{};

    void fill(const Block& block, std::span<const Block::Line> lines, std::size_t column);
};

}  // namespace pipeworth::tables
