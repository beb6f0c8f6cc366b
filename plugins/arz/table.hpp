// All that the exact method knows of a subtree of the plan: its states, and the numbers that go with them.
#pragma once

#include "arz/chance.hpp"
#include "arz/states.hpp"

#include <memory>

namespace arz {

struct Weight {
    /// That the parts in the subtree agree with the state.
    Dual chance{};
    /// Decides which states are worth keeping. Its value is the chance with rare failures made likelier, so
    /// that their importance can be measured, and is never below the chance. Its slope is the same where one
    /// group is asked about, summed over the groups in the subtree; that multiplies as a derivative does.
    Dual priority{};

    double total_priority() const { return priority.value + priority.slope; }
};

/// Demands count even where there are none, so that what is within reach does not depend on what is wanted.
inline std::size_t table_bytes(const States& states) {
    return states.bytes() + states.size() * sizeof(Weight) + states.first_blocks().back() * sizeof(double);
}

struct Table {
    std::shared_ptr<const States> states{};
    std::vector<Weight> weights{};  ///< Of each state.
    /// For each block, the expected share of demand in the subtree that hangs on it, times its state's
    /// chance. Empty unless importances are wanted.
    std::vector<double> demands{};

    std::size_t bytes() const { return table_bytes(*states); }
};

}  // namespace arz
