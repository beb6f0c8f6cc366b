#include "tables/dictionary.hpp"

#include <algorithm>
#include <bit>

#include "base/memory.hpp"
#include "tables/grid.hpp"

namespace pipeworth::tables {
namespace {

constexpr std::uint32_t code_bits = (1U << 25) - 1;
static_assert(row_limit < code_bits);

/// Up to this many words, the index is in the cache and grows cheaply.
constexpr std::size_t few_words = 8192;

std::uint32_t tag_of(std::uint64_t hash) {
    return static_cast<std::uint32_t>(hash >> 32) & ~code_bits;
}

}  // namespace

std::uint32_t Dictionary::code(const HashedWord& hashed) {
    const auto [word, hash] = hashed;
    const std::size_t mask = slots_.size() - 1;
    std::size_t at = hash & mask;
    for (; slots_[at] != 0; at = (at + 1) & mask) {
        const std::uint32_t known = (slots_[at] & code_bits) - 1;
        if ((slots_[at] & ~code_bits) == tag_of(hash) && (*this)[known] == word) return known;
    }
    const auto added = static_cast<std::uint32_t>(size());
    slots_[at] = tag_of(hash) | (added + 1);
    (letters_ += word) += '\0';
    if (letters_.size() > UINT32_MAX) throw std::bad_alloc();
    starts_.push_back(static_cast<std::uint32_t>(letters_.size()));
    if (3 * size() > 2 * slots_.size()) make_room(2 * size());
    return added;
}

void Dictionary::make_room(std::size_t words) {
    const std::size_t slots = std::bit_ceil(words + words / 2);
    if (slots <= slots_.size()) return;
    slots_ = std::vector<std::uint32_t>();
    reserve_large(slots_, slots);
    slots_.resize(slots);
    for (std::uint32_t known = 0; known < size(); ++known) {
        const std::uint64_t hash = HashedWord((*this)[known]).hash;
        std::size_t at = hash & (slots - 1);
        while (slots_[at] != 0) at = (at + 1) & (slots - 1);
        slots_[at] = tag_of(hash) | (known + 1);
    }
}

void Dictionary::expect_growth(double factor) {
    const auto words = static_cast<std::size_t>(factor * static_cast<double>(size()));
    make_room(words);
    reserve_large(starts_, words + words / 4);
    // Numbered ids get longer down the file. Room that is never touched costs nothing.
    reserve_large(letters_, words * std::min<std::size_t>(2 * letters_.size() / size(), 32));
}

std::shared_ptr<const Words> Dictionary::finish() && {
    slots_ = std::vector<std::uint32_t>();
    return std::make_shared<Words>(std::move(letters_), starts_);
}

TextColumn::TextColumn(std::size_t most_rows) {
    reserve_large(codes_, most_rows);
}

inline void TextColumn::add_hashed(const HashedWord& word) {
    codes_.push_back(words_.code(word));
    if (has_room_ || words_.size() < few_words) return;
    // New words are likely to keep coming at the rate that they have so far.
    words_.expect_growth(static_cast<double>(codes_.capacity()) / static_cast<double>(codes_.size()));
    has_room_ = true;
}

void TextColumn::add(std::string_view word) {
    word.empty() ? codes_.push_back(PW_NO_CODE) : add_hashed(HashedWord(word));
}

void TextColumn::add(std::span<const HashedWord> words, std::size_t count) {
    constexpr std::size_t lead = 12;
    for (std::size_t i = 0; i < count; ++i) {
        if (i + lead < words.size()) words_.prefetch(words[i + lead]);
        add_hashed(words[i]);
    }
}

Cells TextColumn::finish() && {
    return {.codes = std::move(codes_), .words = std::move(words_).finish()};
}

}  // namespace pipeworth::tables
