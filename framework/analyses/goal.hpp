// What an optimum is: `minimize` or `maximize`, and `subject_to`.
#pragma once

#include <vector>

#include "study/study.hpp"

namespace pipeworth {

struct Constraint {
    std::string text;  ///< As written.
    Operation comparison;

    struct Verdict {
        double excess;  ///< By how much it is broken; negative if it holds with room to spare.
        bool holds;
    };

    /// For the values of its two sides.
    Verdict judge(double left, double right) const;
};

struct Goal {
    const Expression* objective = nullptr;
    double sign = 1;  ///< -1 to maximise.
    std::vector<Constraint> constraints;
    /// The objective, then the two sides of each constraint.
    std::vector<const Expression*> formulas;
};

/// Throws InputError.
Goal read_goal(const Study& study, const Definition& definition);

}  // namespace pipeworth
