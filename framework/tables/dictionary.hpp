// Gives each distinct word of a column a code, in the order of first appearance.
//
// A column of ids has millions of words, so they lie end to end in one block, which becomes the table's own,
// under an open-addressed index of four bytes a slot.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "base/table.hpp"

namespace pipeworth::tables {

struct HashedWord {
    explicit HashedWord(std::string_view word) : text(word), hash(std::hash<std::string_view>()(word)) {}

    std::string_view text;
    std::uint64_t hash;
};

class Dictionary {
public:
    std::uint32_t code(const HashedWord& hashed);

    /// Starts to fetch the word's slot, as a large index is not in the cache.
    void prefetch(const HashedWord& word) const {
        __builtin_prefetch(&slots_[word.hash & (slots_.size() - 1)]);
    }

    /// Makes room at once for so many times the words that it has.
    void expect_growth(double factor);

    std::size_t size() const { return starts_.size() - 1; }
    std::string_view operator[](std::size_t code) const {
        return {letters_.data() + starts_[code], starts_[code + 1] - starts_[code] - 1};
    }

    std::shared_ptr<const Words> finish() &&;

private:
    void make_room(std::size_t words);

    std::string letters_;  ///< Each word ends with a zero byte.
    std::vector<std::uint32_t> starts_{0};
    /// A power of two, at most two thirds full. A slot is 0, or holds a code plus one under some bits of its
    /// hash.
    std::vector<std::uint32_t> slots_ = std::vector<std::uint32_t>(16);
};

/// Builds a column of text.
class TextColumn {
public:
    explicit TextColumn(std::size_t most_rows = 0);

    /// An empty word is a missing cell.
    void add(std::string_view word);
    /// Adds the first `count`, of which none is empty. The others are likely to follow.
    void add(std::span<const HashedWord> words, std::size_t count);

    Cells finish() &&;

private:
    void add_hashed(const HashedWord& word);

    Dictionary words_;
    std::vector<std::uint32_t> codes_;
    bool has_room_ = false;  ///< Whether the dictionary was told what growth to expect.
};

}  // namespace pipeworth::tables
