#include "arz/states.hpp"

namespace arz {

States::States(Index width) : width_(width), chunks_(chunks_for(width)), first_blocks_{0} {}

void States::make_room(std::size_t more) {
    if (size() + more <= leaders_.capacity()) return;
    const std::size_t room = size() + std::max<std::size_t>(more, size());
    rows_.reserve(room * chunks_);
    leaders_.reserve(room);
    first_blocks_.reserve(room + 1);
}

bool States::operator==(const States& other) const {
    return this == &other || (width_ == other.width_ && size() == other.size() &&
                              same_rows(rows_.data(), other.rows_.data(), rows_.size()));
}

void States::add(const Chunk* row) {
    const Mask leaders = leaders_of(row, chunks_);
    for (Index k = 0; k < chunks_; ++k) rows_.push_back(row[k]);
    leaders_.push_back(leaders);
    first_blocks_.push_back(first_blocks_.back() + 1 + std::popcount(leaders));
    hash_ = hash_row(row, chunks_, hash_);
}

}  // namespace arz
