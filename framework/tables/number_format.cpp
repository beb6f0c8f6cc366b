#include "tables/number_format.hpp"

#include <fmt/core.h>

#include <charconv>
#include <cmath>
#include <pipeworth/calendar.hpp>

#include "text/dates.hpp"
#include "text/units.hpp"
#include "text/words.hpp"

namespace pipeworth::tables {
namespace {

/// The letters and signs that act, in lower case, of the first section. Quoted and escaped text goes, as do
/// colours and locales in brackets; an elapsed [h], [mm] or [s] leaves a bracket.
std::string acting_signs(std::string_view code) {
    std::string signs;
    for (std::size_t i = 0; i < code.size() && code[i] != ';'; ++i) {
        if (code[i] == '\\' || code[i] == '_' || code[i] == '*') {
            ++i;
        } else if (code[i] == '"') {
            i = std::min(code.find('"', i + 1), code.size());
        } else if (code[i] == '[') {
            const std::size_t close = std::min(code.find(']', i), code.size());
            if (code.substr(i + 1, close - i - 1).find_first_not_of("hmsHMS") == code.npos) signs += '[';
            i = close;
        } else {
            signs += code[i];
        }
    }
    return fold_case(signs);
}

/// The known unit that follows the digits of the first section, if any. A comma after them would show
/// thousands, and the unit be that of those.
std::string shown_unit(std::string_view code) {
    code = code.substr(0, code.find(';'));
    const std::size_t digits = code.find_first_of("0#?");
    const std::size_t end = std::min(code.find_first_not_of("0#?.,Ee+-", digits), code.size());
    if (digits == code.npos || code[end - 1] == ',') return {};
    std::string literal(code.substr(end));
    std::erase_if(literal, [](char sign) { return sign == '"' || sign == '\\'; });
    return parse_unit(trim(literal)) ? std::string(trim(literal)) : "";
}

/// A day is not a whole number of binary parts, and filling a column down adds to the error, so a time is
/// taken to the second that the sheet shows.
double seconds_in(double days, const NumberFormat& format) {
    const double parts = format.split_seconds ? 1000 : 1;
    return std::round(days * pw::seconds_per_day * parts) / parts;
}

std::string show_date(double days, const NumberFormat& format, Epoch epoch) {
    // The days that 1 January 1970 has.
    constexpr double since_1900 = 25569;
    constexpr double since_1904 = 24107;
    const double before_leap_day = epoch == Epoch::excel && days >= 1 && days < 60 ? 1 : 0;
    const double start = epoch == Epoch::from_1904 ? since_1904 : since_1900 - before_leap_day;
    return format_date(seconds_in(days, format) - start * pw::seconds_per_day);
}

std::string show_elapsed(double days, const NumberFormat& format) {
    const double seconds = seconds_in(days, format);
    if (seconds < 0) return fmt::format("{} s", seconds);
    return fmt::format("{:.0f}:{:02.0f}:{:0{}.{}f}", std::floor(seconds / 3600),
                       std::floor(std::fmod(seconds, 3600) / 60), std::fmod(seconds, 60),
                       format.split_seconds ? 6 : 2, format.split_seconds ? 3 : 0);
}

}  // namespace

NumberFormat built_in_format(unsigned id) {
    using enum NumberFormat::Kind;
    const auto within = [id](unsigned first, unsigned last) { return id >= first && id <= last; };
    if (within(9, 10)) return {share};
    if (within(18, 21) || within(32, 33) || id == 45 || id == 47) return {time_of_day, 0, id == 47};
    if (id == 46) return {elapsed};
    // Those from 27 on are East Asian.
    return {within(14, 22) || within(27, 36) || within(50, 58) ? date : plain};
}

NumberFormat parse_format(std::string_view code) {
    using enum NumberFormat::Kind;
    const std::string signs = acting_signs(code);
    const auto has = [&](const char* some) { return signs.find_first_of(some) != signs.npos; };
    const bool split_seconds = signs.find(".0") != signs.npos;
    if (signs.find("general") != signs.npos || signs.find("standard") != signs.npos) return {};
    if (has("[")) return {elapsed, 0, split_seconds};
    // Digits beside a letter, as in 0.0 m, mean that someone left the quotes off a unit.
    const bool has_digits = has("#?") || (has("0") && signs.find("s.0") == signs.npos);
    if (has_digits && has("%")) return {share};
    if (has_digits)
        return {plain, signs.find_first_not_of('0') == signs.npos ? signs.size() : 0, false,
                shown_unit(code)};
    if (has("dy")) return {date, 0, split_seconds};
    if (has("hs")) return {time_of_day, 0, split_seconds};
    return {has("m") ? date : plain};
}

Cell::Type show_number(double number, const NumberFormat& format, Epoch epoch, std::string& text) {
    using enum NumberFormat::Kind;
    // A time of day that is years from the start has a date, which the format merely hides.
    constexpr double longest_series = 3660;
    if (format.kind == date || (format.kind == time_of_day && number > longest_series)) {
        text = show_date(number, format, epoch);
        return Cell::Type::text;
    }
    if (format.kind == time_of_day || format.kind == elapsed) {
        text = show_elapsed(number, format);
        return Cell::Type::text;
    }
    char digits[40];
    const bool whole = number == std::floor(number) && std::abs(number) < 1e21;
    const auto written = whole ? std::to_chars(digits, std::end(digits), number, std::chars_format::fixed)
                               : std::to_chars(digits, std::end(digits), number);
    text.assign(digits, written.ptr);
    constexpr std::size_t widest_id = 30;
    if (whole && number >= 0 && text.size() < format.digits && format.digits <= widest_id) {
        text.insert(0, format.digits - text.size(), '0');
    }
    return format.kind == share ? Cell::Type::share : Cell::Type::number;
}

}  // namespace pipeworth::tables
