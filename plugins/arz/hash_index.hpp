// Finds items that the caller keeps in an array of its own. It allocates nothing per item and is cleared in
// a time that follows its last use, which the standard containers do not offer.
#pragma once

#include "arz/lists.hpp"

#include <algorithm>
#include <bit>

namespace arz {

/// Folds one more word into a hash, whose upper half is the well mixed one.
inline std::uint64_t mix(std::uint64_t hash, std::uint64_t word) {
    return (std::rotl(hash, 29) ^ word) * 0x9E3779B97F4A7C15;
}

class HashIndex {
public:
    /// Forgets all items and makes room for about so many. Call it before the first use.
    void reset(std::size_t expected) {
        cells_.assign(std::bit_ceil(std::max<std::size_t>(2 * expected, 16)), Cell{});
        count_ = 0;
    }

    /// So that the next so many items allocate nothing.
    void make_room(std::size_t more) {
        while (2 * (count_ + more) > cells_.size()) grow();
    }

    /// The item with this hash for which `matches(item)` holds, or `none`.
    template <class Matches>
    Index find(std::uint64_t hash, const Matches& matches) const {
        return cells_[locate(tag_of(hash), matches)].item;
    }

    /// The same, but if there is no such item then `fresh` is entered and returned.
    template <class Matches>
    Index find_or_add(std::uint64_t hash, Index fresh, const Matches& matches) {
        Cell& cell = cells_[locate(tag_of(hash), matches)];
        if (cell.item != none) return cell.item;
        cell = {tag_of(hash), fresh};
        if (2 * ++count_ > cells_.size()) grow();
        return fresh;
    }

    /// Starts to fetch what a search for this hash will read first.
    void prefetch(std::uint64_t hash) const { __builtin_prefetch(&cells_[home_of(tag_of(hash))]); }

private:
    struct Cell {
        std::uint32_t tag = 0;
        Index item = none;
    };

    static std::uint32_t tag_of(std::uint64_t hash) { return static_cast<std::uint32_t>(hash >> 32); }
    std::size_t home_of(std::uint32_t tag) const { return tag * cells_.size() >> 32; }

    template <class Matches>
    std::size_t locate(std::uint32_t tag, const Matches& matches) const {
        std::size_t at = home_of(tag);
        while (cells_[at].item != none && !(cells_[at].tag == tag && matches(cells_[at].item))) {
            at = (at + 1) & (cells_.size() - 1);
        }
        return at;
    }

    void grow() {
        std::vector<Cell> old(2 * cells_.size());
        old.swap(cells_);
        for (const Cell& cell : old) {
            if (cell.item != none) cells_[locate(cell.tag, [](Index) { return false; })] = cell;
        }
    }

    std::vector<Cell> cells_;
    std::size_t count_ = 0;
};

}  // namespace arz
