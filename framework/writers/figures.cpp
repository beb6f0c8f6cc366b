#include "writers/figures.hpp"

#include <fmt/compile.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "laws/laws.hpp"
#include "text/dates.hpp"

namespace pipeworth::writers {
namespace {

int significant_digits(double number) {
    if (number <= 0.9 || number >= 1) return 4;
    return std::clamp(2 - static_cast<int>(std::floor(std::log10(1 - number))), 4, 16);
}

std::string with_unit(double number, Dimension dimension, const Units& units) {
    if (dimension.none() || std::isinf(number)) return rounded(number);
    return rounded(number) + " " + units.label(dimension);
}

std::string number_phrase(const Number& number, const Units& units) {
    if (number.kind == PW_BOOLEAN) return number.value != 0 ? "yes" : "no";
    if (number.kind == PW_DATE && std::isfinite(number.value)) return format_date(number.value);
    return with_unit(number.value, number.dimension, units);
}

/// The greatest unit of which there are a few in so many seconds.
Unit handy_unit(double seconds) {
    constexpr double day = 86400;
    const std::array<Unit, 5> handy{{{"yr", 365 * day}, {"d", day}, {"h", 3600}, {"min", 60}, {"s", 1}}};
    return *std::find_if(handy.begin(), handy.end() - 1, [&](const Unit& candidate) {
        return seconds >= (candidate.name == "yr" ? 1 : 2) * candidate.size;
    });
}

std::string law_phrase(const LawValue& value, const Units& units) {
    const pw_law& law = value.law->contract;
    std::vector<std::string> facts;
    for (const auto& [name, number] : value.law->parameters) {
        facts.push_back(name + " " + with_unit(number, parameter_dimension(name, value.dimension), units));
    }
    if (facts.empty()) {
        if (law.value_count > 0) facts.push_back(counted(law.value_count, "value"));
        const double mean = law.mean(law.state);
        if (!std::isnan(mean)) facts.push_back("mean " + with_unit(mean, value.dimension, units));
    }
    if (facts.empty()) return fmt::format("{} law", law.name);
    return fmt::format("{} ({})", law.name, fmt::join(facts, ", "));
}

std::string list_phrase(const List& list, const Units& units) {
    constexpr std::size_t most = 12;
    std::vector<std::string> items;
    for (std::size_t i = 0; i < std::min(list.items.size(), most); ++i) {
        items.push_back(phrase(list.items[i], units));
    }
    if (list.items.size() > most) items.push_back(fmt::format("and {} more", list.items.size() - most));
    return items.empty() ? "none" : fmt::to_string(fmt::join(items, ", "));
}

std::string record_phrase(const Record& record, const Units& units) {
    std::vector<std::string> members;
    for (std::size_t i = 0; i < record.names.size(); ++i) {
        const Value& member = record.members[i];
        if (member.is_null()) continue;
        const std::string said = phrase(member, units);
        const bool nested = member.as<Record>() != nullptr || member.as<List>() != nullptr;
        members.push_back(record.names[i] + " = " + (nested ? "(" + said + ")" : said));
    }
    return members.empty() ? "none" : fmt::to_string(fmt::join(members, ", "));
}

}  // namespace

void append_exact(std::string& text, double number, Kinds kind) {
    if (kind == PW_BOOLEAN) {
        text += number != 0 ? "true" : "false";
    } else if (kind == PW_DATE && std::isfinite(number)) {
        text += format_date(number);
    } else if (kind == PW_INTEGER && std::abs(number) >= 1e15) {
        text += fmt::format("{:.0f}", number);
    } else {
        std::array<char, 32> digits;
        // Adding zero turns -0 into 0.
        text.append(digits.data(), fmt::format_to(digits.data(), FMT_COMPILE("{}"), number + 0.0));
    }
}

std::string rounded(double number) {
    const double size = std::abs(number);
    if (size >= 9999.5 && size < 1e15) return fmt::format("{:.0f}", number);
    std::string text = fmt::format("{:.{}g}", number + 0.0, significant_digits(number));
    if (const std::size_t exponent = text.find("e-0"); exponent != std::string::npos)
        text.erase(exponent + 2, 1);
    return text;
}

std::string percent(double probability) {
    return fmt::format("{:.{}g} %", 100 * probability + 0.0, significant_digits(probability));
}

std::string phrase(const Value& value, const Units& units) {
    if (const auto* number = value.as<Number>()) return number_phrase(*number, units);
    if (const auto* text = value.as<std::string>()) return *text;
    if (const auto* law = value.as<LawValue>()) return law_phrase(*law, units);
    if (const auto* table = value.as<TableValue>()) return counted((*table)->rows, "row");
    if (const auto* file = value.as<FileValue>()) return (*file)->name;
    if (const auto* list = value.as<List>()) return list_phrase(*list, units);
    if (const auto* record = value.as<Record>()) return record_phrase(*record, units);
    return "-";
}

std::string handier_time(const Value& value, const Units& units) {
    const auto* time = value.as<Number>();
    if (time == nullptr || time->dimension != Dimension{1, 0}) return {};
    const double size = std::abs(time->value);
    if (size == 0 || std::isinf(size) || (size >= 1 && size < 1000)) return {};
    const Unit unit = handy_unit(size * units.time.size);
    if (unit.name == units.time.name) return {};
    return rounded(time->value * units.time.size / unit.size) + " " + unit.name;
}

ShownUnit shown_unit(const Column& column, const Units& units) {
    const double size = std::max(-column.cells->lowest, column.cells->highest);
    if (column.dimension != Dimension{1, 0} || !(size > 0 && size < 0.1))
        return {units.label(column.dimension)};
    const Unit unit = handy_unit(size * units.time.size);
    return {unit.name, units.time.size / unit.size};
}

std::string header(const std::string& name, const std::string& unit) {
    return unit.empty() ? name : name + " [" + unit + "]";
}

std::string header(const Column& column, const Units& units) {
    return header(column.name, units.label(column.dimension));
}

std::string counted(std::size_t count, std::string_view noun) {
    return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

}  // namespace pipeworth::writers
