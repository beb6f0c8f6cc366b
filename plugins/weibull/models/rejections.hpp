// Tells the user of the rows that `damage-flow` leaves out.
#pragma once

#include "weibull/models/models.hpp"

namespace weibull {

struct Rejection {
    const char* table = nullptr;
    std::size_t row = 0;
    const char* column = nullptr;
    const char* reason = nullptr;  ///< One of a few fixed phrases, so that rows can be counted by it.
    std::string detail{};
};

// The reasons that a wrongly named column gives to all of its rows.
inline constexpr const char* no_section = "no section";
inline constexpr const char* unknown_section = "unknown section";
inline constexpr const char* no_date = "no date";

/// One reason that takes most of the damages is a fault of the export and not of its rows, unless they only
/// fall outside the time that was watched. It gets a warning, or pw::InputError if none is `used`, as the
/// forecast would then be that nothing ever breaks. `sample_section` is a sound row of `sections`, to quote.
void check_damages_as_a_whole(const pw::Call& call, std::span<const Rejection> rejected, std::size_t used,
                              std::size_t sample_section);

/// Sets `rejected`, and warns once for each reason.
void report_rejections(pw::Call& call, const std::vector<Rejection>& rejected);

}  // namespace weibull
