// What the network outside a subtree makes of the subtree's states. A state supposes things of it: that it
// shuts some zones, and perhaps that it asks about a group. States that it cannot bear out are dropped, and
// those that it seldom does are the first to be skipped.
#pragma once

#include "arz/pieces.hpp"

namespace arz {

/// Which states of a join are of any use. The masks hold positions in its seam.
struct Rules {
    Mask explainable = 0;  ///< The outlets that something outside can shut.
    Mask groups = 0;       ///< One at a time is asked about.
    Mask dropped_if_fed = 0;

    /// Looks at the outlets in `among` alone.
    bool admit(Mask shut, Mask explained_ones, Mask among) const {
        const Mask asked = groups & ~shut & among;
        return (shut & ~explained_ones & among & ~explainable) == 0 && (asked & (asked - 1)) == 0;
    }

    bool operator==(const Rules&) const = default;
};

Rules rules_of(const Problem& problem, Index step);

class Surroundings {
public:
    Surroundings(const Problem& problem, Index step, const Rules& rules);

    /// Bounds the priority with which they agree with a state about the outlets in `among`. The bounds of
    /// disjoint sets multiply. `shut` is known for the outlets in `known`, and the others may be shut too.
    double agreement(Mask shut, Mask explained_ones, Mask among, Mask known) const {
        if (!rules_.admit(shut, explained_ones, among)) return 0;
        double bound = (groups_outside_ & ~shut & among) != 0 ? group_priority_ : 1;
        for_each_bit(shut & ~explained_ones & among, [&](unsigned position) {
            const Causes& causes = causes_[position];
            bound *= (causes.partners & (shut | ~known)) != 0 ? causes.with_partners : causes.alone;
        });
        return bound;
    }

private:
    /// Bounds on the chance that something outside shuts a zone of the boundary. A valve to a *partner*,
    /// which is another zone of the boundary, can have failed only if that is shut too. It then explains
    /// both, so each counts the square root of its chance, and the product over any zones is still a bound.
    struct Causes {
        double alone = 1;
        double with_partners = 1;
        Mask partners = 0;
    };

    static Causes causes_outside(const Problem& problem, Index step, Index zone);

    Rules rules_;
    Mask groups_outside_ = 0;  ///< Those whose own piece, which holds their priority, is yet to come.
    double group_priority_;
    std::array<Causes, most_positions> causes_;
};

}  // namespace arz
