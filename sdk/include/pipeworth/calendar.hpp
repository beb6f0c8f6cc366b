// Dates and decimal years. A date is seconds since 1970-01-01 00:00 in the Gregorian calendar. A decimal year
// is the year plus the share of it that has passed, so a difference of two is an age in calendar years.
#pragma once

#include <cmath>

namespace pw {

inline constexpr double seconds_per_day = 86400;
inline constexpr double seconds_per_year = 365 * seconds_per_day;  ///< The unit `yr`.

namespace detail {

/// The days from 1970 to the first of January of a whole year.
inline double new_year_day(double year) {
    constexpr double leap_days_before_1970 = 477;
    const double leap_days =
        std::floor((year - 1) / 4) - std::floor((year - 1) / 100) + std::floor((year - 1) / 400);
    return 365 * (year - 1970) + leap_days - leap_days_before_1970;
}

}  // namespace detail

/// The date of a decimal year.
inline double date_of_year(double year) {
    const double whole = std::floor(year);
    const double start = detail::new_year_day(whole);
    return (start + (year - whole) * (detail::new_year_day(whole + 1) - start)) * seconds_per_day;
}

/// The decimal year of a date.
inline double year_of_date(double date) {
    const auto share_of = [date](double year) {
        const double start = detail::new_year_day(year) * seconds_per_day;
        return (date - start) / (detail::new_year_day(year + 1) * seconds_per_day - start);
    };
    // Counting in years of the mean length is off by a day or two at most.
    const double year = std::floor(1970 + date / (365.2425 * seconds_per_day));
    const double share = share_of(year);
    if (share >= 0 && share < 1) return year + share;
    const double neighbour = share < 0 ? year - 1 : year + 1;
    return neighbour + share_of(neighbour);
}

}  // namespace pw
