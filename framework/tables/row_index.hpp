// Finds a table's rows again in the grid that they were read from, in far less room than a position for each.
#pragma once

#include <cstdint>

#include "tables/listing.hpp"

namespace pipeworth::tables {

/// It is told of all rows of data in order: those that the table keeps, and those that it leaves out.
class RowIndex {
public:
    /// Notes where the next row is. It must be told of the first, and finds the others from the last that it
    /// was told of.
    void mark(std::size_t position);
    void keep(std::size_t rows);
    void leave_out(std::size_t rows) { seen_ += rows; }

    std::size_t rows() const { return rows_; }
    std::size_t rows_seen() const { return seen_; }

    /// From 0, among all rows of data.
    std::size_t ordinal(std::size_t row) const { return row < ordinals_.size() ? ordinals_[row] : row; }

    /// For a row that the table does not have, it is the header's.
    std::size_t position(std::size_t row, const Listing& listing) const;

private:
    struct Landmark {
        std::size_t ordinal = 0;
        std::size_t position = 0;
    };

    std::size_t rows_ = 0;
    std::size_t seen_ = 0;
    std::vector<Landmark> landmarks_;
    std::vector<std::uint32_t>
        ordinals_;  ///< Of each kept row. Empty while none follows one that is left out.
};

}  // namespace pipeworth::tables
