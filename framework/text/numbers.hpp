// Numbers as people write them, whatever the locale of the process. Every text given here is trimmed.
//
// A number has an optional sign (also U+2212), digits with an optional decimal mark, and an optional
// exponent; or it is "inf". Its whole part may be grouped in threes by spaces of any kind, by apostrophes, or
// by whichever of point and comma is not the decimal mark: "1 250,5", "1'250.5", "1,250.5", "1.250,5".
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include <charconv>
#include "text/words.hpp"

namespace pipeworth {

/// Below this, a double holds every whole number.
inline constexpr double exact_limit = 0x1p53;
/// Those that a double holds exactly.
inline constexpr double powers_of_ten[] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                           1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                           1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};

/// Moves `at` past a run of digits, adds them to the end of `value`, and returns how many they were.
inline std::size_t take_digits(const char*& at, const char* end, std::uint64_t& value) {
    const char* const start = at;
    for (; at != end && is_digit(*at); ++at) value = 10 * value + static_cast<unsigned>(*at - '0');
    return static_cast<std::size_t>(at - start);
}

/// The whole number that is all of the text, in plain digits. Empty if it is none, or does not fit.
template <class Whole>
std::optional<Whole> parse_whole(std::string_view text, int base = 10) {
    Whole value = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value, base);
    return error == std::errc() && end == text.data() + text.size() ? std::optional(value) : std::nullopt;
}

enum class DecimalMark { point, comma };

/// A change of unit, as a fraction of whole numbers in lowest terms.
struct Ratio {
    double times = 1;
    double over = 1;

    bool operator==(const Ratio&) const = default;
    bool is_one() const { return times == over; }
    double operator()(double x) const {
        if (over == 1) return x * times;
        if (times == 1) return x / over;
        return static_cast<double>(static_cast<long double>(x) * times / over);
    }
};

/// The number that is the whole text, times the ratio. With up to about 12 digits it is rounded only once, so
/// 99.18 % is the same double as 0.9918. Empty if the text is no number under this mark, or overflows.
std::optional<double> parse_number(std::string_view text, DecimalMark mark = DecimalMark::point,
                                   Ratio ratio = {});

/// What one cell says about its column's decimal mark.
enum class MarkEvidence {
    none,          ///< It is the same number under both marks, or no number: "12", "1 250", "n/a".
    point,         ///< "1.5", "0.250", "1,250.5", "1,250,000"
    comma,         ///< "1,5", "0,250", "1.250,5", "1.250.000"
    unsure_point,  ///< "1.250": a point that may be decimal or may group digits.
    unsure_comma   ///< "1,250"
};

MarkEvidence mark_evidence(std::string_view text);

/// A text such as "1 250,5 m" or "2/yr", cut where its number ends. Either part may be empty or unreadable.
struct NumberAndUnit {
    std::string_view number;
    std::string_view unit;
};

NumberAndUnit split_unit(std::string_view text);

}  // namespace pipeworth
