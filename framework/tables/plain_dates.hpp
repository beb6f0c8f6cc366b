// The spellings of dates that fill nearly every large file, read in one short pass. Whatever is accepted
// here, text/dates.hpp reads as the same double.
#pragma once

#include <string_view>

#include "text/dates.hpp"

namespace pipeworth::tables {

struct DateRoutine {
    DateOrder points = DateOrder::dmy;       ///< The order of 4.3.2020,
    DateOrder slashes = DateOrder::unknown;  ///< and of 3/4/2020, once the column has shown it.

    bool operator==(const DateRoutine&) const = default;
};

class PlainDates {
public:
    explicit PlainDates(DateRoutine routine) : routine_(routine) {}

    /// Reads those two and 2020-03-04, and after them " 6:30", "T06:30:15", " 6:30:15 PM" or "T06:30:15Z".
    /// The text outlives this reader.
    bool read(std::string_view text, double& date);

private:
    DateRoutine routine_;
    std::string_view day_;  ///< The latest, as written. A series has the same one for many rows.
    double midnight_ = 0;
};

}  // namespace pipeworth::tables
