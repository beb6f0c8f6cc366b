// Reads the two tables of `damage-flow`. Every row is either used or rejected with its reason.
#pragma once

#include "weibull/models/rejections.hpp"

namespace weibull {

struct Screened {
    Records records;                ///< Without groups and covariates.
    std::vector<std::size_t> rows;  ///< The row of each of the records' sections.
    std::vector<Rejection> rejected;
};

/// Throws pw::InputError if the dates of observation or of the backtest are out of order.
void check_dates(const pw::Call& call);

/// Throws pw::InputError if no section can be used, or if a fault of a whole column leaves no damage.
Screened screen_rows(const pw::Call& call);

}  // namespace weibull
