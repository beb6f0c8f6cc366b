// Chooses the pairs of states that a large join multiplies.
//
// Two states make a pair if they agree on which of the outlets that they share are shut. The pair's priority
// is the product of theirs and of the surroundings' agreement, and bounds the chance of all that it stands
// for. The pairs of least priority are skipped, and their sum is added to the error bound. They are never
// listed: states are sorted by the binary exponent of their priority, and whole runs are counted at once.
#pragma once

#include "arz/recipe.hpp"
#include "arz/surroundings.hpp"

namespace arz {

struct PairLimits {
    double allowance = 0;   ///< The most priority to skip,
    double most_pairs = 0;  ///< unless more pairs than this would be left.
};

struct Skipped {
    double priority = 0;
    bool exceeds_allowance = false;
};

/// Holds only scratch space, so that most joins allocate nothing.
class Pairing {
public:
    /// Lists the pairs of a joiner that has been started on the states of these tables.
    Skipped choose(const Table& left, const Table& right, const Surroundings& surroundings,
                   const PairLimits& limits, Joiner& joiner);

private:
    /// States of one class whose priorities lie between the same two powers of 2. Rank r is about 2^-r.
    struct Run {
        Index rank;
        Index end;  ///< In `order`.
        Index count;
        double priority;
    };

    /// The states that agree on the shared outlets.
    struct Class {
        Mask shut;
        Mask explained;
        Index begin = 0;  ///< In `order`.
        Index end = 0;
        Index first_run = 0;
        Index last_run = 0;
    };

    struct Entry {
        Index state;
        Index of_class;
        Index rank;
        double priority;
    };

    /// A table's states by class, and within a class by rank.
    struct Sorted {
        std::vector<Class> classes;
        std::vector<Run> runs;
        std::vector<Entry> order;
        Index highest_rank = 0;

        std::span<const Run> runs_of(const Class& members) const {
            return {runs.data() + members.first_run, runs.data() + members.last_run};
        }
    };

    struct Match {
        const Class* left;
        const Class* right;
        double agreement;
        Index rank;
    };

    struct Tally {
        double pairs = 0;
        double priority = 0;
    };

    void classify(const Table& table, const Operand& operand, Mask shared, const Surroundings& surroundings,
                  Sorted& sorted);
    void sort(Sorted& sorted);
    void match(Mask shared, const Surroundings& surroundings);
    void tally_by_rank();
    void list_pairs(Index ranks_kept, std::vector<Product>& products) const;

    Sorted left_, right_;
    std::vector<Match> matches_;
    std::vector<Tally> tallies_;
    HashIndex known_classes_;
    std::vector<Entry> by_rank_;
    std::vector<Index> starts_;
};

}  // namespace arz
