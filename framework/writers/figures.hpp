// Numbers and other values as text: exact for programs, rounded for people.
#pragma once

#include <string>

#include "base/value.hpp"

namespace pipeworth::writers {

/// Appends a number, integer, boolean or date so that it reads back the same. Infinity is `inf`.
void append_exact(std::string& text, double number, Kinds kind);

/// Four significant digits, or all that stand before the point. Just below 1 it is the distance from 1 that
/// keeps three, so that 0.99999912 is not shown as 1.
std::string rounded(double number);

/// "99.9874 %", with the digits of `rounded`.
std::string percent(double probability);

/// A value as a person would say it, with units: "2 /yr", "weibull (scale 40 yr, shape 2.5)", "12 rows".
std::string phrase(const Value& value, const Units& units);

/// A time in the unit that suits its size, such as "36 h" for 0.00411 yr. Empty if the study's unit does, or
/// if the value is no time.
std::string handier_time(const Value& value, const Units& units);

struct ShownUnit {
    std::string label;
    double factor = 1;  ///< From the study's units.
};

/// The unit in which people are shown a column: the study's, but a handier one for times that are all small.
ShownUnit shown_unit(const Column& column, const Units& units);

/// "length [km]", or the bare name for what has no dimension.
std::string header(const std::string& name, const std::string& unit);
std::string header(const Column& column, const Units& units);

/// "1 row", "12 rows".
std::string counted(std::size_t count, std::string_view noun);

}  // namespace pipeworth::writers
