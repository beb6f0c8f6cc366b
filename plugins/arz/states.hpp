// The states of a table: the ways in which a subtree of the plan can look from outside.
//
// A state gives a label to each outlet on the subtree's boundary.
//
//   fed        It is open, and the subtree joins it to a working source.
//   1, 2, ...  It is open but not fed. The open outlets that the subtree joins to each other form a *block*,
//              and all bear the label `1 + position` of the first of them, the block's *leader*.
//   explained  It is shut, and a failure in the subtree shuts it.
//   supposed   It is shut, but not by anything in the subtree. A failed valve shuts the zones on both of its
//              sides, so the cause may yet turn up outside. If it has not by the time that the zone leaves
//              the boundary, the shut-off did not happen, and the state is dropped.
//
// So a lone valve between two zones has five states. If it works they are (1, 1), (supposed, 2),
// (1, supposed) and (supposed, supposed), and if it fails (explained, explained).
//
// A group is an outlet that is "open" only while its own supply is being asked about. It then joins its
// inlets, which does not change whether it is supplied. Such states have chance 0, so that they mean nothing
// to any other consumer.
#pragma once

#include "arz/hash_index.hpp"
#include "arz/mask.hpp"

#include <array>

namespace arz {

/// In this order, so that where two labels meet the lesser says more.
using Label = std::uint8_t;
constexpr Label fed = 0;
constexpr Label explained = 253;
constexpr Label supposed = 254;
constexpr Label absent = 255;  ///< At a position that is not on the boundary.

/// A state is a row of labels, in chunks that each fill one vector register.
constexpr Index chunk_size = 16;
using Chunk [[gnu::vector_size(chunk_size)]] = Label;

inline Index chunks_for(Index width) {
    return std::max<Index>((width + chunk_size - 1) / chunk_size, 1);
}

inline const Label* labels_of(const Chunk* row) {
    return reinterpret_cast<const Label*>(row);
}

/// Distinct states, numbered in the order in which they were added.
class States {
public:
    explicit States(Index width);

    Index width() const { return width_; }
    Index size() const { return static_cast<Index>(leaders_.size()); }
    const Chunk* row(Index state) const { return &rows_[std::size_t{state} * chunks_]; }
    Mask leaders(Index state) const { return leaders_[state]; }

    /// The blocks of all states are numbered through, and each state's are in the order of their leaders.
    /// Before them it has a *block 0* without outlets, which stands for all that is cut off for good. This
    /// gives the number of each state's block 0, and lastly the count of all blocks.
    const std::vector<Index>& first_blocks() const { return first_blocks_; }

    /// The same for equal lists of states.
    std::uint64_t hash() const { return hash_; }
    std::size_t bytes() const { return size() * (chunks_ * sizeof(Chunk) + sizeof(Mask) + sizeof(Index)); }
    bool operator==(const States& other) const;

    /// So that the next so many calls of `add` allocate nothing.
    void make_room(std::size_t more);
    void add(const Chunk* row);

private:
    Index width_;
    Index chunks_;
    std::vector<Chunk> rows_;
    std::vector<Mask> leaders_;
    std::vector<Index> first_blocks_;
    std::uint64_t hash_ = 0;
};

/// A chunk as two words, for hashing and comparing.
inline std::array<std::uint64_t, 2> words_of(const Chunk& chunk) {
    return std::bit_cast<std::array<std::uint64_t, 2>>(chunk);
}

/// The positions at which `test(chunk, own_labels)` holds, where each position's own label is the one that
/// it bears as a leader. The test compares whole chunks.
template <class Test>
Mask positions_where(const Chunk* row, Index chunks, const Test& test) {
    static_assert(std::endian::native == std::endian::little);
    // The product gathers the lowest bits of eight bytes in its top byte.
    const auto gather = [](std::uint64_t word) {
        return (word & 0x0101010101010101) * 0x0102040810204080 >> 56;
    };
    Chunk own_labels{1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16};
    Mask found = 0;
    for (Index k = 0; k < chunks; ++k, own_labels += Label{chunk_size}) {
        const auto [low, high] = words_of(std::bit_cast<Chunk>(test(row[k], own_labels)));
        found |= (gather(low) | gather(high) << 8) << k * chunk_size;
    }
    return found;
}

inline Mask leaders_of(const Chunk* row, Index chunks) {
    return positions_where(row, chunks, [](Chunk labels, Chunk own) { return labels == own; });
}

inline std::uint64_t hash_row(const Chunk* row, Index chunks, std::uint64_t hash = 0) {
    for (Index k = 0; k < chunks; ++k) hash = mix(mix(hash, words_of(row[k])[0]), words_of(row[k])[1]);
    return hash;
}

inline bool same_rows(const Chunk* one, const Chunk* other, std::size_t chunks) {
    Chunk difference{};
    for (std::size_t k = 0; k < chunks; ++k) difference |= one[k] ^ other[k];
    return (words_of(difference)[0] | words_of(difference)[1]) == 0;
}

}  // namespace arz
