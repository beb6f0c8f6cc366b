#include "base/model_type.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <pipeworth/nearest.hpp>

namespace pipeworth {
namespace {

std::optional<double> parse_bound(std::string_view text) {
    while (text.starts_with(' ')) text.remove_prefix(1);
    while (text.ends_with(' ')) text.remove_suffix(1);
    double bound = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), bound);
    if (error != std::errc() || end != text.data() + text.size() || std::isnan(bound)) return std::nullopt;
    return bound;
}

}  // namespace

std::string describe_kinds(Kinds kinds) {
    static constexpr std::pair<Kinds, const char*> names[] = {
        {PW_NUMBER, "a number"},   {PW_INTEGER, "a whole number"},
        {PW_BOOLEAN, "yes or no"}, {PW_DATE, "a date"},
        {PW_TEXT, "a text"},       {PW_LAW, "a law"},
        {PW_TABLE, "a table"},     {PW_RECORD, "a map"},
        {PW_FILE, "a file"}};
    std::vector<const char*> found;
    for (const auto& [kind, name] : names) {
        if ((kinds & kind) != 0) found.push_back(name);
    }
    std::string result;
    for (std::size_t i = 0; i < found.size(); ++i) {
        if (i > 0) result += i + 1 == found.size() ? " or " : ", ";
        result += found[i];
    }
    if ((kinds & PW_LIST) != 0) return found.empty() ? "a list" : "a list, each item " + result;
    return found.empty() ? "nothing" : result;
}

std::optional<Bounds> parse_bounds(std::string_view text) {
    const std::size_t comma = text.find(',');
    if (comma == std::string_view::npos || !(text.starts_with('[') || text.starts_with('(')) ||
        !(text.ends_with(']') || text.ends_with(')'))) {
        return std::nullopt;
    }
    const auto lower = parse_bound(text.substr(1, comma - 1));
    const auto upper = parse_bound(text.substr(comma + 1, text.size() - comma - 2));
    if (!lower || !upper || *lower > *upper) return std::nullopt;
    return Bounds{*lower, *upper, text.starts_with('['), text.ends_with(']')};
}

std::string describe(const Bounds& bounds) {
    std::string lower = fmt::format("{} {}", bounds.lower_included ? "at least" : "above", bounds.lower);
    std::string upper = fmt::format("{} {}", bounds.upper_included ? "at most" : "below", bounds.upper);
    if (std::isinf(bounds.lower)) return std::isinf(bounds.upper) ? "finite" : upper;
    if (std::isinf(bounds.upper)) return lower;
    if (bounds.lower_included && bounds.upper_included)
        return fmt::format("from {} to {}", bounds.lower, bounds.upper);
    return lower + " and " + upper;
}

std::vector<std::string> field_names(const std::vector<Field>& fields) {
    std::vector<std::string> names;
    names.reserve(fields.size());
    for (const Field& field : fields) names.push_back(field.name);
    return names;
}

std::optional<std::string> number_fault(double number, const Field& field, const Units& units) {
    std::string rule;
    if (!field.bounds.hold(number)) {
        rule = std::isinf(number) ? "finite" : describe(field.bounds);
    } else if (!field.accepts(PW_NUMBER) && field.accepts(PW_INTEGER) && number != std::floor(number)) {
        rule = "a whole number";
    } else {
        return std::nullopt;
    }
    const std::string unit = units.label(field.dimension);
    return fmt::format("'{}' must be {}, but is {:.15g}{}{}", field.name, rule, number,
                       unit.empty() ? "" : " ", unit);
}

std::optional<std::string> choice_fault(std::string_view text, const Field& field) {
    const auto& choices = field.choices;
    if (choices.empty() || std::find(choices.begin(), choices.end(), text) != choices.end())
        return std::nullopt;
    return fmt::format("'{}' cannot be '{}': it is one of {}{}", field.name, text, fmt::join(choices, ", "),
                       pw::did_you_mean(text, choices));
}

}  // namespace pipeworth
