#include "tables/row_index.hpp"

#include <algorithm>

namespace pipeworth::tables {

void RowIndex::mark(std::size_t position) {
    constexpr std::size_t spacing = 32;
    if (landmarks_.empty() || seen_ >= landmarks_.back().ordinal + spacing)
        landmarks_.push_back({seen_, position});
}

void RowIndex::keep(std::size_t rows) {
    if (seen_ != rows_ && rows > 0) {
        while (ordinals_.size() < rows_) ordinals_.push_back(static_cast<std::uint32_t>(ordinals_.size()));
        for (std::size_t i = 0; i < rows; ++i) ordinals_.push_back(static_cast<std::uint32_t>(seen_ + i));
    }
    rows_ += rows;
    seen_ += rows;
}

std::size_t RowIndex::position(std::size_t row, const Listing& listing) const {
    if (row >= rows_) return listing.header.position;
    const std::size_t wanted = ordinal(row);
    const Landmark nearest = *std::prev(std::ranges::upper_bound(landmarks_, wanted, {}, &Landmark::ordinal));
    std::size_t found = nearest.position;
    std::size_t next = found;
    Row passed;
    for (std::size_t at = nearest.ordinal; at <= wanted; ++at) listing.read(found, next, passed);
    return found;
}

}  // namespace pipeworth::tables
