#include "analyses/goal.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <span>

#include "analyses/experiment.hpp"

namespace pipeworth {

Constraint::Verdict Constraint::judge(double left, double right) const {
    const double difference = left == right ? 0 : left - right;  // Two infinities may be equal.
    switch (comparison) {
        case Operation::less:
            return {difference, left < right};
        case Operation::at_most:
            return {difference, left <= right};
        case Operation::greater:
            return {-difference, left > right};
        case Operation::at_least:
            return {-difference, left >= right};
        case Operation::equal:
            return {std::abs(difference),
                    std::abs(difference) <= 1e-9 * std::min(std::abs(left), std::abs(right))};
        default:
            return {left == right ? 1.0 : -1.0, left != right};
    }
}

Goal read_goal(const Study& study, const Definition& definition) {
    const Node* least = definition.node->find("minimize");
    const Node* greatest = definition.node->find("maximize");
    if ((least == nullptr) == (greatest == nullptr)) {
        throw InputError(definition.place,
                         fmt::format("'{}' needs either 'minimize' or 'maximize'", definition.name));
    }
    Goal goal;
    goal.objective =
        least != nullptr ? &formula_of(*least, "minimize", study) : &formula_of(*greatest, "maximize", study);
    goal.sign = least != nullptr ? 1 : -1;
    goal.formulas.push_back(goal.objective);
    const Node* listed = definition.node->find("subject_to");
    if (listed == nullptr) return goal;
    for (const Node& node : listed->is_list() ? std::span(listed->items) : std::span(listed, 1)) {
        const Expression& constraint = formula_of(node, "subject_to", study);
        if (!constraint.is_comparison())
            throw InputError(node.place, "a constraint is a comparison, as in =main.availability >= 0.999");
        goal.constraints.push_back({node.text, constraint.operation});
        for (const Expression& side : constraint.operands) goal.formulas.push_back(&side);
    }
    return goal;
}

}  // namespace pipeworth
