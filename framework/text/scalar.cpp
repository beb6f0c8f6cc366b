#include "text/scalar.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <pipeworth/nearest.hpp>

#include "text/dates.hpp"
#include "text/units.hpp"
#include "text/words.hpp"

namespace pipeworth {
namespace {

/// A study's decimal mark is the point, but "1,250" is not taken for 1250: its author may have meant 1.25.
std::optional<double> study_number(std::string_view text, Ratio ratio = {}) {
    if (mark_evidence(text) == MarkEvidence::unsure_comma) return std::nullopt;
    return parse_number(text, DecimalMark::point, ratio);
}

Value fit_to_field(Number number, std::string_view text, const Field& field, const Units& units,
                   const Place& place) {
    if (!number.bare) {
        const WrittenUnit unit = parse_unit(split_unit(text).unit).value_or(WrittenUnit{});
        if (const auto fault = unit_fault(text, unit, field, units)) throw InputError(place, *fault);
    } else if (!units.state(field.dimension) && !std::isinf(number.value)) {
        throw InputError(place, unit_not_stated(abridge(text), field.dimension, units));
    }
    if (const auto fault = number_fault(number.value, field, units))
        throw InputError(place, *fault + percent_advice(text, field));
    return {Number{number.value, field.dimension, field.accepts(PW_NUMBER) ? PW_NUMBER : PW_INTEGER}};
}

/// Whether what stands for a unit is the rest of 12:00, 8-12 h or 1 d 12 h. The 100 of "per 100 km" is a
/// unit's own.
bool holds_second_number(std::string_view unit) {
    if (unit.size() > 1 && (unit[0] == ':' || unit[0] == '-')) return is_digit(unit[1]);
    const std::size_t digit = unit.find_first_of("0123456789");
    return digit != unit.npos && parse_unit(trim(unit.substr(0, digit))) &&
           parse_unit(split_unit(unit.substr(digit)).unit);
}

/// What is wrong with a text that starts as a number does; empty if nothing in particular is.
std::string number_advice(std::string_view text) {
    const auto [number, unit] = split_unit(text);
    const MarkEvidence evidence = mark_evidence(number);
    if (evidence == MarkEvidence::comma || evidence == MarkEvidence::unsure_comma) {
        std::string with_point(number);
        std::erase(with_point, '.');
        std::string whole = with_point;
        std::erase(whole, ',');
        std::replace(with_point.begin(), with_point.end(), ',', '.');
        return fmt::format("in a study the decimal mark is a point: write {}{}, not {}", abridge(with_point),
                           evidence == MarkEvidence::unsure_comma ? " or " + whole : "", abridge(number));
    }
    if (!study_number(number) || unit.empty() || parse_unit(unit)) return {};
    const std::string_view operand = trim(unit.substr(1));
    if (std::string_view("+-*/^").find(unit[0]) != std::string_view::npos && parse_number(operand)) {
        return fmt::format("'{0}' is not a number; to have it computed, write '={0}'", abridge(text));
    }
    if (holds_second_number(unit)) {
        return fmt::format("'{}' is more than one number; write one with its unit, as in 36 h",
                           abridge(text));
    }
    return unknown_unit(unit);
}

std::string scalar_fault(std::string_view text, const Field& field) {
    const std::string shown = abridge(text);
    if (field.accepts(PW_DATE)) {
        if (order_evidence(text) == OrderEvidence::unsure) {
            return fmt::format(
                "'{}' may have the day or the month first; write it year first, as in 2024-03-01", shown);
        }
    } else if (field.accepts(PW_NUMBER | PW_INTEGER)) {
        if (std::string advice = number_advice(text); !advice.empty()) return advice;
    }
    std::string kinds = describe_kinds(field.kinds & ~(field.choices.empty() ? PW_LIST : PW_LIST | PW_TEXT));
    std::string advice;
    if (!field.choices.empty()) {
        kinds += fmt::format(", or one of {}", fmt::join(field.choices, ", "));
        advice = pw::did_you_mean(text, field.choices);
    } else if (field.accepts(PW_DATE)) {
        advice = "; write a date as 2024-03-01, 2024-03-01 06:30 or a year such as 2024";
    } else if (text.starts_with('$') || text.starts_with("€") || text.starts_with("£")) {
        advice = "; money carries no unit, so leave the sign out";
    } else if (!text.empty() && !field.accepts(PW_BOOLEAN) && split_unit(text).number.empty()) {
        advice = fmt::format("; if it names a parameter or a result, write '={}'", shown);
    }
    return fmt::format("'{}' must be {}, but is '{}'{}", field.name, kinds, shown, advice);
}

}  // namespace

Value read_scalar(std::string_view text, const Field& field, const Units& units, const Place& place) {
    text = trim(text);
    const bool chosen = std::find(field.choices.begin(), field.choices.end(), text) != field.choices.end();
    if (field.accepts(PW_TEXT) && chosen) return {std::string(text)};
    if (field.accepts(PW_NUMBER | PW_INTEGER)) {
        if (const auto number = read_quantity(text, units))
            return fit_to_field(*number, text, field, units, place);
    }
    if (field.accepts(PW_BOOLEAN)) {
        if (const auto yes = parse_boolean(text)) return {Number{*yes ? 1.0 : 0.0, {}, PW_BOOLEAN}};
    }
    if (field.accepts(PW_DATE)) {
        const auto date = parse_date(text, {.mid_year = field.has(PW_MID_YEAR)});
        if (date) return {Number{*date, {}, PW_DATE}};
    }
    if (field.accepts(PW_TEXT)) {
        if (text.find('\0') != std::string_view::npos)
            throw InputError(place, "a text cannot hold a zero byte");
        const auto fault = choice_fault(abridge(text), field);
        if (!fault) return {std::string(text)};
        if ((field.kinds & ~PW_LIST) == PW_TEXT) throw InputError(place, *fault);
    }
    throw InputError(place, scalar_fault(text, field));
}

std::optional<Number> read_quantity(std::string_view text, const Units& units) {
    const auto [number, unit_text] = split_unit(trim(text));
    if (number.empty()) return std::nullopt;
    const auto unit = unit_text.empty() ? WrittenUnit{} : parse_unit(unit_text);
    const auto value = unit ? study_number(number, conversion(*unit, units)) : std::nullopt;
    if (!value) return std::nullopt;
    return Number{*value, unit->dimension, PW_NUMBER, unit_text.empty()};
}

Unit read_unit(std::string_view text, Dimension dimension, const Place& place) {
    if (const auto unit = simple_unit(trim(text), dimension)) return *unit;
    if (is_ambiguous_unit(text)) throw InputError(place, unknown_unit(text));
    const bool time = dimension.time != 0;
    throw InputError(place,
                     fmt::format("'{}' is not a unit of {}; use {}", abridge(text), time ? "time" : "length",
                                 time ? "s, min, h, d, wk, mo or yr" : "mm, cm, m, km, in, ft or mi"));
}

}  // namespace pipeworth
