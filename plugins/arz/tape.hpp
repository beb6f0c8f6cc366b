// What the way up leaves for the way down: for each join, its recipe and the numbers in its two tables.
#pragma once

#include "arz/recipe.hpp"
#include "arz/table.hpp"

#include <deque>

namespace arz {

class Tape {
public:
    struct Numbers {
        const Dual* chances = nullptr;    ///< Of each state.
        const double* demands = nullptr;  ///< On each block; null unless importances are wanted.
    };

    struct Entry {
        const Recipe* recipe = nullptr;
        Numbers left{};
        Numbers right{};
    };

    const std::deque<Entry>& entries() const { return entries_; }
    std::size_t bytes() const { return arena_.bytes() + entries_.size() * sizeof(Entry); }

    /// For recipes that are to last as long as the tape.
    Arena& arena() { return arena_; }

    /// The recipe is not copied.
    void record(const Recipe& recipe, const Table& left, const Table& right) {
        entries_.push_back({&recipe, copy(left), copy(right)});
    }

private:
    Numbers copy(const Table& table) {
        const std::span<Dual> chances = arena_.allocate<Dual>(table.weights.size());
        for (std::size_t state = 0; state < chances.size(); ++state)
            chances[state] = table.weights[state].chance;
        return {chances.data(), table.demands.empty() ? nullptr : arena_.copy(table.demands).data()};
    }

    Arena arena_;
    std::deque<Entry> entries_;
};

}  // namespace arz
