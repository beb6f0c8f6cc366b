// The recipes of small joins, each worked out once.
//
// Nine joins in ten are small, such as that of a pipe and its valve, and a network has only some hundreds of
// kinds of them. A small join skips no pair for being unlikely, so its recipe depends on no probability.
#pragma once

#include "arz/recipe.hpp"
#include "arz/surroundings.hpp"

namespace arz {

class RecipeBook {
public:
    RecipeBook() { index_.reset(32); }

    /// Null if the join is not small, or is new and the book is full; so the same question always gets the
    /// same answer. The join is valid until the next call, and its recipe as long as the book.
    const Join* find(const Table& left, const Table& right, const Seam& seam, const Rules& rules,
                     Joiner& joiner, const pw::Runtime& runtime);

private:
    struct Page {
        std::shared_ptr<const States> left, right;
        Seam seam;
        Rules rules;
        Join join;
    };

    Arena arena_;
    std::vector<Page> pages_;
    HashIndex index_;
};

}  // namespace arz
