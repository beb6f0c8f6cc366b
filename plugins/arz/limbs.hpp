// Cuts a plan into limbs that threads can work on side by side. The cuts depend on the plan alone, so the
// answer is the same for any number of threads.
#pragma once

#include "arz/plan.hpp"

namespace arz {

/// A run of steps. With the limbs below it, it is a whole subtree of the plan.
struct Limb {
    Index first = 0;
    Index end = 0;
    double share = 1;           ///< The subtree's part of the plan's cost.
    double own_share = 1;       ///< That of the limb's own steps.
    std::vector<Limb> below{};  ///< None, or the two whose tables its first step joins.
};

/// The limb that ends at the root. It is the whole plan if that is too small to be worth threads, or has a
/// join that may need all the memory.
Limb cut_into_limbs(const Plan& plan);

}  // namespace arz
