#include "arz/recipe.hpp"

#include <catch2/catch.hpp>

using namespace arz;

namespace {

/// One state in which all outlets are open, and a few of them fed or joined to earlier ones.
States random_state(pw::Random& random, Index width) {
    std::array<Chunk, most_positions / chunk_size> row{};
    auto* const labels = reinterpret_cast<Label*>(row.data());
    std::fill_n(labels, most_positions, absent);
    for (Index position = 0; position < width; ++position) {
        labels[position] = static_cast<Label>(position + 1);
        if (position > 0 && random.uniform() < 0.35) labels[position] = labels[random.below(position)];
        if (random.uniform() < 0.03) labels[position] = fed;
    }
    States states(width);
    states.add(row.data());
    return states;
}

/// The set of each position in the seam, by relabelling. That of the sources is 0.
class Sets {
public:
    explicit Sets(Index count) : of_(count + 1) { std::iota(of_.begin(), of_.end(), 0); }

    Index of(Index position) const { return of_[position + 1]; }

    /// Unites what the state joins, and returns the positions of its leaders.
    std::vector<Index> add(const States& state, Mask side) {
        std::vector<Index> members{0}, leaders;
        for_each_bit(side, [&](unsigned position) { members.push_back(position + 1); });
        for (Index k = 1; k < members.size(); ++k) {
            const Label label = labels_of(state.row(0))[k - 1];
            const Index one = of_[members[k]], other = of_[members[label]];
            std::replace(of_.begin(), of_.end(), std::max(one, other), std::min(one, other));
            if (label == k) leaders.push_back(members[k] - 1);
        }
        return leaders;
    }

private:
    std::vector<Index> of_;
};

}  // namespace

TEST_CASE("two states merge as their sets do, on boundaries of any width") {
    for (Index round = 0; round < 4 * most_positions; ++round) {
        CAPTURE(round);
        pw::Random random(round, 4);
        const Index count = 1 + round % most_positions;
        Seam seam{.width = round < most_positions ? count : static_cast<Index>(random.below(count + 1))};
        for (Index position = 0; position < count; ++position) {
            const std::uint64_t holders = 1 + random.below(3);
            seam.left |= (holders & 1) << position;
            seam.right |= (holders >> 1) << position;
        }
        const States left = random_state(random, std::popcount(seam.left));
        const States right = random_state(random, std::popcount(seam.right));
        Arena arena;
        Joiner joiner;
        joiner.start(left, right, seam);
        joiner.pairs().push_back({0, 0, none});
        const Join join = joiner.finish(0, SIZE_MAX, arena, pw::Runtime()).value();

        Sets sets(count);
        std::vector<Index> leaders = sets.add(left, seam.left);
        for (const Index leader : sets.add(right, seam.right)) leaders.push_back(leader);
        std::vector<Route> block_of_set(count + 1), routes;
        block_of_set[0] = to_source;
        Route blocks = 0;
        for (Index position = 0; position < seam.width; ++position) {
            REQUIRE(labels_of(join.result->row(0))[position] == sets.of(position));
            if (sets.of(position) == position + 1) block_of_set[position + 1] = ++blocks;
        }
        routes.reserve(leaders.size());
        for (const Index leader : leaders) routes.push_back(block_of_set[sets.of(leader)]);
        REQUIRE(join.result->first_blocks().back() == 1U + blocks);
        REQUIRE(std::vector<Route>(join.recipe->routes.begin(), join.recipe->routes.end()) == routes);
    }
}
