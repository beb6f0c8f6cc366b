// The recipe of a join: which state each chosen pair of states gives, and where their blocks end up. It holds
// no probabilities. The way up follows it to multiply two tables, and the way down to undo that.
//
// Two states are merged so. Wherever both have the same outlet open, its two labels become one, the lesser,
// throughout both rows; that unites two blocks, or feeds one. Then each position takes the lesser of its two
// labels, and the positions that leave the boundary are cut off the row. They are the last ones, so a block
// that keeps any outlet keeps its leader, and the row needs no renumbering.
#pragma once

#include "arz/arena.hpp"
#include "arz/operand.hpp"

namespace arz {

/// A state of each of two tables, and the state of their join that they give.
struct Product {
    Index left;
    Index right;
    Index result;
};

/// Where a block of an operand ends up: the number of a block within the resulting state, or `to_source`.
using Route = std::uint8_t;
constexpr Route to_source = 255;

struct Recipe {
    std::span<const Product> products;
    /// For each product, those of the left state's blocks after block 0, then those of the right one's.
    std::span<const Route> routes;
    /// See States::first_blocks.
    std::span<const Index> left_blocks, right_blocks, result_blocks;
};

struct Join {
    const Recipe* recipe = nullptr;  ///< In an arena.
    std::shared_ptr<const States> result{};
};

/// Makes one join after another in the same scratch space: `start`, list the `pairs`, `finish`.
class Joiner {
public:
    /// The states must last until `finish`.
    void start(const States& left, const States& right, const Seam& seam);

    const Operand& left() const { return left_; }
    const Operand& right() const { return right_; }
    /// For the caller to fill, with no `result`. The two states of a pair must have the same outlets shut.
    std::vector<Product>& pairs() { return products_; }

    /// A pair that feeds one of the positions `dropped_if_fed` is left out. There is no join if its table
    /// would take more than `most_bytes`.
    std::optional<Join> finish(Mask dropped_if_fed, std::size_t most_bytes, Arena& arena,
                               const pw::Runtime& runtime);

private:
    const States* left_states_ = nullptr;
    const States* right_states_ = nullptr;
    Seam seam_;
    Operand left_, right_;
    std::vector<Product> products_;
    HashIndex known_;
};

}  // namespace arz
