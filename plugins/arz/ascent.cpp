#include "arz/ascent.hpp"

#include "arz/multiply.hpp"

#include <algorithm>

namespace arz {
namespace {

// With these, and the limit on tapes, the method stays under a gigabyte.
constexpr double most_pairs_in_join = 4e6;
constexpr double most_stack_bytes = 70e6;

}  // namespace

std::size_t Foothold::bytes() const {
    std::size_t sum = 0;
    for (const Table& table : stack) sum += table.bytes();
    return sum;
}

bool Ascent::advance(Tape& tape) {
    const Step& step = problem_.plan.steps[at_.step];
    if (step.piece != none) {
        at_.stack.push_back(pieces_.make(problem_, problem_.plan.pieces[step.piece]));
    } else if (!join(step, tape)) {
        return false;
    }
    ++at_.step;
    return true;
}

bool Ascent::join(const Step& step, Tape& tape) {
    Table& left = at_.stack[at_.stack.size() - 2];
    const Table& right = at_.stack.back();
    const Rules rules = rules_of(problem_, at_.step);
    const Join* const small = book_.find(left, right, step.seam, rules, joiner_, runtime_);
    const std::optional<Join> large =
        small != nullptr ? std::nullopt : join_likeliest(step, rules, tape.arena());
    const Join* const chosen = large ? &*large : small;
    if (chosen == nullptr) return false;

    at_.work += static_cast<double>(chosen->recipe->products.size());
    at_.cost += step.cost;
    tape.record(*chosen->recipe, left, right);
    left = multiply(*chosen, left, right);
    latest_bytes_ = left.bytes();
    at_.stack.pop_back();
    return true;
}

std::optional<Join> Ascent::join_likeliest(const Step& step, const Rules& rules, Arena& arena) {
    const Table &left = at_.stack[at_.stack.size() - 2], &right = at_.stack.back();
    joiner_.start(*left.states, *right.states, step.seam);
    const Skipped skipped =
        pairing_.choose(left, right, Surroundings(problem_, at_.step, rules), limits_of(step), joiner_);
    at_.skipped += skipped.priority;
    if (skipped.exceeds_allowance && at_.skipped > limits_.settle_for) return std::nullopt;

    const auto room = static_cast<std::size_t>(most_stack_bytes * share_of_memory(share_));
    const std::size_t waiting = at_.bytes() - left.bytes() - right.bytes();
    if (waiting > room) return std::nullopt;
    return joiner_.finish(rules.dropped_if_fed, room - waiting, arena, runtime_);
}

/// A join may use the part of what the subtree has left that its cost is of the cost that is left.
PairLimits Ascent::limits_of(const Step& step) const {
    const double part = step.cost / std::max(share_ * problem_.plan.cost - at_.cost, step.cost);
    // The margin keeps the sum of what is skipped below the tolerance in spite of rounding.
    const double allowance = std::max(0.999 * share_ * limits_.tolerance - at_.skipped, 0.0) * part;
    const double most_pairs = most_pairs_in_join * share_of_memory(share_);
    if (limits_.settle_for > 0) {
        const double fair = std::max(share_ * limits_.work - at_.work, 0.0) * part;
        return {allowance, std::max(std::min(fair, most_pairs / 10), 256.0)};
    }
    // A pass that is far behind its guessed pace will not finish, so it is given up early.
    const double pace = std::min(0.1 + 3 * (at_.cost + step.cost) / problem_.plan.cost, 1.0);
    return {allowance, std::min(pace * limits_.work - at_.work, most_pairs)};
}

}  // namespace arz
