#include "text/numbers.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <string>

namespace pipeworth {
namespace {

/// Takes a sign from the front of the text, and tells whether it was a minus.
bool take_minus(std::string_view& text) {
    if (text.empty() || is_digit(text[0])) return false;
    for (const std::string_view sign : {"-", "+", "\u2212"}) {
        if (!text.starts_with(sign)) continue;
        text.remove_prefix(sign.size());
        return sign != "+";
    }
    return false;
}

/// The number digits * 10^exponent. The digits are of no use if there were more than 19.
struct Decimal {
    std::uint64_t digits = 0;
    std::size_t count = 0;
    std::int64_t exponent = 0;
};

/// Reads digits, a mark and an exponent, without sign or grouping.
std::optional<Decimal> scan_decimal(std::string_view text, char mark) {
    Decimal decimal;
    const char* at = text.data();
    const char* const end = text.data() + text.size();
    decimal.count = take_digits(at, end, decimal.digits);
    if (at != end && *at == mark) {
        const std::size_t decimals = take_digits(++at, end, decimal.digits);
        decimal.count += decimals;
        decimal.exponent = -static_cast<std::int64_t>(decimals);
    }
    if (decimal.count == 0) return std::nullopt;
    if (at == end) return decimal;
    if (*at != 'e' && *at != 'E') return std::nullopt;

    text = {at + 1, end};
    const bool negative = text.starts_with('-');
    if (negative || text.starts_with('+')) text.remove_prefix(1);
    std::uint16_t power = 0;
    const auto [stop, error] = std::from_chars(text.data(), text.data() + text.size(), power);
    if (error != std::errc() || stop != end) return std::nullopt;
    decimal.exponent += negative ? -power : power;
    return decimal;
}

/// The value as one operation on two exact doubles, which IEEE arithmetic rounds correctly; if there are
/// such.
std::optional<double> rounded_once(Decimal decimal, Ratio ratio) {
    if (decimal.count > 19 || std::abs(decimal.exponent) > 22) return std::nullopt;
    double above = static_cast<double>(decimal.digits) * ratio.times;
    const double power = powers_of_ten[std::abs(decimal.exponent)];
    if (above >= exact_limit) return std::nullopt;
    if (ratio.over == 1) return decimal.exponent < 0 ? above / power : above * power;
    double below = ratio.over;
    (decimal.exponent < 0 ? below : above) *= power;
    if (above >= exact_limit || below >= exact_limit) return std::nullopt;
    return above / below;
}

std::optional<double> evaluate(Decimal decimal, std::string_view text, char mark, Ratio ratio) {
    if (const auto value = rounded_once(decimal, ratio)) return value;
    if (!ratio.is_one() && decimal.digits != 0) {  // Trailing zeros must not change the last bit.
        for (; decimal.digits % 10 == 0; decimal.digits /= 10) ++decimal.exponent;
        if (const auto value = rounded_once(decimal, ratio)) return value;
    }
    std::string with_point;
    if (mark == ',') {
        with_point = text;
        std::replace(with_point.begin(), with_point.end(), ',', '.');
        text = with_point;
    }
    double value = 0;
    if (std::from_chars(text.data(), text.data() + text.size(), value).ec != std::errc()) return std::nullopt;
    value = ratio(value);
    return std::isfinite(value) ? std::optional(value) : std::nullopt;
}

std::size_t count_digits(std::string_view text) {
    return static_cast<std::size_t>(std::find_if_not(text.begin(), text.end(), is_digit) - text.begin());
}

/// The bytes of the space or apostrophe that the text starts with, or 0.
std::size_t group_separator(std::string_view text) {
    if (text.starts_with('\'') || text.starts_with('_')) return 1;
    return text.starts_with("\u2019") ? 3 : leading_space(text);
}

/// The text without the separators between its groups of three; empty if it is not so grouped.
std::string ungrouped(std::string_view text, char mark) {
    const std::size_t first = count_digits(text);
    if (first == 0 || first > 3 || text[0] == '0') return {};
    std::string plain(text.substr(0, first));
    text.remove_prefix(first);
    const bool other_mark = text.starts_with(mark == '.' ? ',' : '.');
    const std::string_view separator = text.substr(0, other_mark ? 1 : group_separator(text));
    if (separator.empty()) return {};
    while (text.starts_with(separator)) {
        text.remove_prefix(separator.size());
        if (count_digits(text) != 3) return {};
        plain += text.substr(0, 3);
        text.remove_prefix(3);
    }
    return plain += text;
}

bool is_infinity(std::string_view text) {
    if (text.empty() || text.size() > 8 || is_digit(text[0])) return false;
    const std::string word = fold_case(text);
    return word == "inf" || word == ".inf" || word == "infinity" || word == "∞";
}

std::optional<double> parse_magnitude(std::string_view text, char mark, Ratio ratio) {
    if (const auto decimal = scan_decimal(text, mark)) return evaluate(*decimal, text, mark, ratio);
    if (is_infinity(text)) return HUGE_VAL;
    const std::string plain = ungrouped(text, mark);
    if (const auto decimal = scan_decimal(plain, mark)) return evaluate(*decimal, plain, mark, ratio);
    return std::nullopt;
}

}  // namespace

std::optional<double> parse_number(std::string_view text, DecimalMark mark, Ratio ratio) {
    const bool negative = take_minus(text);
    const auto magnitude = parse_magnitude(text, mark == DecimalMark::point ? '.' : ',', ratio);
    return magnitude && negative ? 0.0 - *magnitude : magnitude;  // 0 - 0 has no sign.
}

MarkEvidence mark_evidence(std::string_view text) {
    const auto mark = std::find_if(text.begin(), text.end(), [](char c) { return c == '.' || c == ','; });
    if (mark == text.end()) return MarkEvidence::none;
    const auto with_point = parse_number(text, DecimalMark::point);
    const auto with_comma = parse_number(text, DecimalMark::comma);
    if (with_point == with_comma) return MarkEvidence::none;
    if (with_point && with_comma)
        return *mark == '.' ? MarkEvidence::unsure_point : MarkEvidence::unsure_comma;
    return with_point ? MarkEvidence::point : MarkEvidence::comma;
}

NumberAndUnit split_unit(std::string_view text) {
    std::string_view rest = text;
    take_minus(rest);
    const std::string_view word = rest.substr(0, rest.find_first_of(" /"));
    if (is_infinity(word)) {
        rest.remove_prefix(word.size());
    } else {
        while (!rest.empty()) {
            std::size_t size = rest[0] == '.' || rest[0] == ',' ? 1 : count_digits(rest);
            if (size == 0) {
                size = group_separator(rest);
                if (size == 0 || count_digits(rest.substr(size)) != 3) break;
            }
            rest.remove_prefix(size);
        }
        if (rest.size() > 1 && (rest[0] == 'e' || rest[0] == 'E')) {
            const std::size_t start = rest[1] == '-' || rest[1] == '+' ? 2 : 1;
            if (const std::size_t size = count_digits(rest.substr(start))) rest.remove_prefix(start + size);
        }
    }
    return {text.substr(0, text.size() - rest.size()), trim(rest)};
}

}  // namespace pipeworth
