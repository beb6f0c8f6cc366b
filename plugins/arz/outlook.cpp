#include "arz/outlook.hpp"

#include <pipeworth/vectorised.hpp>

namespace arz {
namespace {

/// Hands the outlook of a join down to one of its two tables.
template <bool has_demands>
struct Side {
    const Index* first_blocks;
    Tape::Numbers numbers;
    Fate* fates;

    /// Adds to the fates of a state's blocks those of the blocks that they end up in, which start at `above`.
    /// Returns the demand on the state's blocks that goes unsupplied.
    double inherit(Index state, const Dual& other_chance, const Fate* above, const Route*& routes) const {
        const Fate other{other_chance, other_chance};
        const Index last = first_blocks[state + 1];
        double loss = 0;
        for (Index block = first_blocks[state], route = 0;; route = *routes++) {
            if (route == to_source) {
                add_product(fates[block], Fate{{}, above[0].cut_off}, other);
            } else {
                add_product(fates[block], above[route], other);
                if (has_demands) loss += numbers.demands[block] * above[route].cut_off.value;
            }
            if (++block == last) return loss;
        }
    }
};

template <bool has_demands>
void hand_down(const Outlook& joined, const Tape::Entry& entry, std::array<Outlook, 2>& sides) {
    const Recipe recipe = *entry.recipe;
    const Side<has_demands> left{recipe.left_blocks.data(), entry.left, sides[0].fates.data()};
    const Side<has_demands> right{recipe.right_blocks.data(), entry.right, sides[1].fates.data()};
    const Fate* const fates = joined.fates.data();
    const double* const losses = joined.losses.data();
    double* const left_losses = sides[0].losses.data();
    double* const right_losses = sides[1].losses.data();
    const Route* routes = recipe.routes.data();
    for (const auto [one, other, result] : recipe.products) {
        const Fate* const above = fates + recipe.result_blocks[result];
        const Dual left_chance = left.numbers.chances[one], right_chance = right.numbers.chances[other];
        const double left_loss = left.inherit(one, right_chance, above, routes);
        const double right_loss = right.inherit(other, left_chance, above, routes);
        if (!has_demands) continue;
        left_losses[one] += right_chance.value * losses[result] + right_loss;
        right_losses[other] += left_chance.value * losses[result] + left_loss;
    }
}

PW_VECTORISED void hand_down(const Outlook& joined, const Tape::Entry& entry, std::array<Outlook, 2>& sides) {
    if (entry.left.demands != nullptr) return hand_down<true>(joined, entry, sides);
    hand_down<false>(joined, entry, sides);
}

Outlook blank_outlook(std::span<const Index> first_blocks) {
    return {std::vector<Fate>(first_blocks.back()), std::vector<double>(first_blocks.size() - 1)};
}

}  // namespace

std::array<Outlook, 2> split(const Outlook& joined, const Tape::Entry& entry) {
    const Recipe& recipe = *entry.recipe;
    std::array<Outlook, 2> sides{blank_outlook(recipe.left_blocks), blank_outlook(recipe.right_blocks)};
    hand_down(joined, entry, sides);
    return sides;
}

}  // namespace arz
