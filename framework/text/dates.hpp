// Dates as people write them. A date is seconds since 1970-01-01 00:00. Every text given here is trimmed.
//
// Calendar dates: 2020-03-04, 2020/3/4, 20200304, 04.03.2020, 04/03/2020, 4-3-20, 4 Mar 2020, March 4, 2020,
// 04-MAR-20, 4 марта 2020 г., 4 березня 2020 р.; a month stands for its first day: 2020-03, 03.2020, Mar
// 2020. A time of day may follow: T06:30, 6:30:15.5, 6:30 PM. With a zone (Z, UTC, +03, +03:00) it is moved
// to UTC. A year of two digits is from 1930 to 2029, as in Excel. A year may stand alone, or be decimal:
// 2020, 2020.5.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace pipeworth {

enum class DateOrder { unknown, dmy, mdy, ymd };

/// Reads "dmy", "mdy" or "ymd".
std::optional<DateOrder> parse_date_order(std::string_view text);

/// The order matters only to a date that is all digits and does not start with a year of four.
struct DateStyle {
    /// If it is unknown, such a date is read only if it can mean one day alone.
    DateOrder order = DateOrder::unknown;
    /// Whether the user gave the order. If it was only inferred, a date with points is still day first.
    bool stated = false;
    /// Whether a whole year means its middle (PW_MID_YEAR).
    bool mid_year = false;
};

/// Empty if the text is no date in this style; date_fault() then says why.
std::optional<double> parse_date(std::string_view text, DateStyle style = {});

/// What one cell says about its column's order.
enum class OrderEvidence {
    none,   ///< It needs no order (2020-03-04, 04.03.2020, 04/04/2020), or is no date.
    dmy,    ///< 25/03/2020
    mdy,    ///< 03/25/2020
    unsure  ///< 03/04/2020
};

OrderEvidence order_evidence(std::string_view text);

/// Why parse_date refused a cell of a table, and what would mend it.
std::string date_fault(std::string_view text, DateStyle style);

/// "2024-03-01", or "2024-03-01 06:30:00" if it has a time of day. parse_date reads it back.
std::string format_date(double date);

}  // namespace pipeworth
