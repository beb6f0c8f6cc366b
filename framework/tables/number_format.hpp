// A worksheet holds dates, times and percentages as plain numbers. Only a cell's format tells them apart
// (ECMA-376, part 1, 18.8.30 and 18.8.31).
#pragma once

#include <string>
#include <string_view>

#include "tables/grid.hpp"

namespace pipeworth::tables {

struct NumberFormat {
    enum class Kind { plain, share, date, time_of_day, elapsed };

    Kind kind = Kind::plain;
    std::size_t digits = 0;      ///< Of a format such as 00000, which shows the id 7 as 00007.
    bool split_seconds = false;  ///< Whether it shows parts of a second.
    std::string unit{};          ///< Of a format such as 0.0" m", if it is a known one.
};

/// What a sheet's count of days starts from.
enum class Epoch {
    excel,     ///< Day 1 is 1 January 1900, and that year has a 29 February.
    calendar,  ///< LibreOffice's, which agrees with Excel's from March 1900, and with the calendar before.
    from_1904
};

NumberFormat built_in_format(unsigned id);
NumberFormat parse_format(std::string_view code);

/// Writes the number as someone would type it in a text file, and tells what type of cell that makes. A whole
/// number has no point or exponent, so that it can be an id.
Cell::Type show_number(double number, const NumberFormat& format, Epoch epoch, std::string& text);

}  // namespace pipeworth::tables
