#include "arz/outlook.hpp"

#include <pipeworth/vectorised.hpp>

namespace arz {
namespace {

/// One table of a join that is being undone.
struct Side {
    const Index* first_blocks;
    Tape::Numbers numbers;
    Fate* fates;
    double* losses;

    /// Adds to the fates of a state's blocks those of the blocks that they end up in, which start at `above`.
    /// Returns the demand on the state's blocks that goes unsupplied.
    double inherit(Index state, Dual other_chance, const Fate* above, const Route*& routes) const {
        const Index first = first_blocks[state], last = first_blocks[state + 1];
        const double* const demands = numbers.demands;
        const Dual agreement = other_chance * above[0].cut_off;
        fates[first].cut_off += agreement;
        double loss = demands != nullptr ? demands[first] * above[0].cut_off.value : 0;
        for (Index block = first + 1; block < last; ++block) {
            const Route route = *routes++;
            if (route == to_source) {
                fates[block].fed += agreement;
                continue;
            }
            const Fate fate = above[route];
            fates[block].cut_off += other_chance * fate.cut_off;
            fates[block].fed += other_chance * fate.fed;
            if (demands != nullptr) loss += demands[block] * fate.cut_off.value;
        }
        return loss;
    }
};

PW_VECTORISED void hand_down(const Recipe& recipe, const Outlook& joined, Side left, Side right) {
    const Route* routes = recipe.routes.data();
    for (const auto& [one, other, result] : recipe.products) {
        const Fate* const above = &joined.fates[recipe.result_blocks[result]];
        const double loss_above = joined.losses[result];
        const Dual left_chance = left.numbers.chances[one], right_chance = right.numbers.chances[other];
        const double left_loss = left.inherit(one, right_chance, above, routes);
        const double right_loss = right.inherit(other, left_chance, above, routes);
        left.losses[one] += right_chance.value * loss_above + right_loss;
        right.losses[other] += left_chance.value * loss_above + left_loss;
    }
}

Outlook blank_outlook(std::span<const Index> first_blocks) {
    return {std::vector<Fate>(first_blocks.back()), std::vector<double>(first_blocks.size() - 1)};
}

}  // namespace

std::array<Outlook, 2> split(const Outlook& joined, const Tape::Entry& entry) {
    const Recipe& recipe = *entry.recipe;
    std::array<Outlook, 2> sides{blank_outlook(recipe.left_blocks), blank_outlook(recipe.right_blocks)};
    hand_down(recipe, joined,
              {recipe.left_blocks.data(), entry.left, sides[0].fates.data(), sides[0].losses.data()},
              {recipe.right_blocks.data(), entry.right, sides[1].fates.data(), sides[1].losses.data()});
    return sides;
}

}  // namespace arz
