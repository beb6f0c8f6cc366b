#include "arz/multiply.hpp"

#include <pipeworth/vectorised.hpp>

namespace arz {
namespace {

/// Adds the demands on the blocks from `first` to `last`, which are one state's, to those of the resulting
/// state. Returns the next routes.
const Route* carry(const double* first, const double* last, double other_chance, const Route* routes,
                   double* result) {
    result[0] += *first * other_chance;
    for (++first; first != last; ++first, ++routes) {
        if (*routes != to_source) result[*routes] += *first * other_chance;
    }
    return routes;
}

PW_VECTORISED void multiply_weights(const Recipe& recipe, const Weight* left, const Weight* right,
                                    Weight* result) {
    for (const Product& product : recipe.products)
        add_product(result[product.result], left[product.left], right[product.right]);
}

PW_VECTORISED void carry_demands(const Recipe& recipe, const Table& left, const Table& right,
                                 double* demands) {
    const Route* routes = recipe.routes.data();
    for (const auto& [one, other, result] : recipe.products) {
        double* const blocks = demands + recipe.result_blocks[result];
        routes = carry(left.demands.data() + recipe.left_blocks[one],
                       left.demands.data() + recipe.left_blocks[one + 1], right.weights[other].chance.value,
                       routes, blocks);
        routes = carry(right.demands.data() + recipe.right_blocks[other],
                       right.demands.data() + recipe.right_blocks[other + 1], left.weights[one].chance.value,
                       routes, blocks);
    }
}

}  // namespace

Table multiply(const Join& join, const Table& left, const Table& right) {
    const Recipe& recipe = *join.recipe;
    Table table{join.result, std::vector<Weight>(join.result->size())};
    multiply_weights(recipe, left.weights.data(), right.weights.data(), table.weights.data());
    if (left.demands.empty()) return table;
    table.demands.resize(recipe.result_blocks.back());
    carry_demands(recipe, left, right, table.demands.data());
    return table;
}

}  // namespace arz
