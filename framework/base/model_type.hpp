// What a plugin says about a model, checked and copied out of the contract's structs (see plugin.h).
#pragma once

#include <pipeworth/plugin.h>

#include <limits>
#include <optional>
#include <string>
#include <vector>

#include "base/dimension.hpp"

namespace pipeworth {

using Kinds = std::uint32_t;

/// The kinds that are held as a double.
inline constexpr Kinds numeric_kinds = PW_NUMBER | PW_INTEGER | PW_BOOLEAN | PW_DATE;

/// The kinds that a study writes as one scalar, and that a cell can hold.
inline constexpr Kinds scalar_kinds = numeric_kinds | PW_TEXT;

/// For messages: "a number, a law or a table".
std::string describe_kinds(Kinds kinds);

/// An interval. The default holds every finite number.
struct Bounds {
    double lower = -std::numeric_limits<double>::infinity();
    double upper = std::numeric_limits<double>::infinity();
    bool lower_included = false;
    bool upper_included = false;

    bool hold(double x) const {
        return (lower_included ? x >= lower : x > lower) && (upper_included ? x <= upper : x < upper);
    }
};

/// Reads "[0, 1]" or "(0, inf)"; empty if it is no interval.
std::optional<Bounds> parse_bounds(std::string_view text);

/// For messages and help: "from 0 to 1", "above 0", "finite".
std::string describe(const Bounds& bounds);

struct Field {
    std::string name{};
    std::string help{};
    Kinds kinds = 0;
    std::uint32_t flags = 0;  ///< PW_OPTIONAL is set whenever there is a fallback.
    Dimension dimension{};
    std::string measure{};  ///< The dimension as declared, with its labels: "money/time", "probability".
    Bounds bounds{};
    std::string fallback{};
    std::vector<std::string> choices{};
    std::vector<std::string> aliases{};
    std::vector<Field> columns{};

    bool accepts(Kinds some) const { return (kinds & some) != 0; }
    bool has(std::uint32_t flag) const { return (flags & flag) != 0; }
};

/// The field or column of that name, or null. Models ask by name for all that they read, in every run, so
/// most names are told apart without a call.
template <class Named>
const Named* find_named(const std::vector<Named>& all, std::string_view name) {
    const char first = name.empty() ? '\0' : name.front();
    for (const Named& each : all) {
        if (each.name.size() == name.size() && each.name[0] == first && each.name == name) return &each;
    }
    return nullptr;
}

inline const Field* find_field(const std::vector<Field>& fields, std::string_view name) {
    return find_named(fields, name);
}
std::vector<std::string> field_names(const std::vector<Field>& fields);

/// Why a number, in the study's units, cannot be this field's number or integer; empty if it can.
std::optional<std::string> number_fault(double number, const Field& field, const Units& units);

/// Why a text is none of this field's choices; empty if it is one, or if any text will do.
std::optional<std::string> choice_fault(std::string_view text, const Field& field);

struct Chart {
    std::string kind{};
    std::string title{};
    std::string table{};
    std::string x{};
    std::vector<std::string> y{};
    std::string series{};
    std::vector<std::string> line{};
    std::string mark_x{};
    std::string mark_y{};
    std::string links{};
    std::vector<std::string> colour{};
    std::uint32_t limit = 0;
    std::uint32_t flags = 0;
};

struct ModelType {
    std::string name{};
    std::string version{};
    std::string summary{};
    std::vector<Field> inputs{};
    std::vector<Field> outputs{};
    std::vector<Chart> charts{};
    std::string example{};
    std::uint32_t flags = 0;

    std::string plugin{};  ///< The name of the plugin that offers it,
    std::string file{};    ///< and its file.
    decltype(pw_model::run) run = nullptr;
    decltype(pw_model::check) check = nullptr;
    const void* data = nullptr;
};

}  // namespace pipeworth
