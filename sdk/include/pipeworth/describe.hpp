// Describing a model as data. From this alone the host checks studies, converts units, and writes help, the
// schema and the report. plugin.h explains each property. All strings must last for good, as literals do.
#pragma once

#include <pipeworth/plugin.h>

#include <cstdint>
#include <utility>
#include <vector>

namespace pw {

namespace detail {
class Plugin;
}

/// An input, output, column or member: `pw::number("mttf", "Mean time to failure").in("time").positive()`.
class Field {
public:
    Field(std::uint32_t kinds, const char* name, const char* help, std::vector<Field> columns = {})
        : columns_(std::move(columns)) {
        field_.size = sizeof field_;
        field_.kinds = kinds;
        field_.name = name;
        field_.help = help;
    }

    /// Accepts further kinds, as in `or_else(PW_LAW)`.
    Field or_else(std::uint32_t kinds) && { return add(field_.kinds, kinds); }
    /// A list of such values. A study may write a single one for a list of one.
    Field list() && { return add(field_.kinds, PW_LIST); }

    /// The dimension: "time", "1/length/time", "money/time".
    Field in(const char* dimension) && { return set(field_.dimension, dimension); }
    /// The bounds: "[0, 1]", "(0, inf]". A number without bounds may be anything but infinite.
    Field within(const char* bounds) && { return set(field_.bounds, bounds); }
    Field positive() && { return set(field_.bounds, "(0, inf)"); }
    Field non_negative() && { return set(field_.bounds, "[0, inf)"); }
    /// The default, as a study would write it: "200 yr".
    Field fallback(const char* text) && { return set(field_.fallback, text); }
    /// The words that a text may be: "hot,cold".
    Field choices(const char* words) && { return set(field_.choices, words); }
    Field aliases(const char* names) && { return set(field_.aliases, names); }

    Field optional() && { return add(field_.flags, PW_OPTIONAL); }
    Field lenient() && { return add(field_.flags, PW_LENIENT); }
    Field mid_year() && { return add(field_.flags, PW_MID_YEAR); }
    Field headline() && { return add(field_.flags, PW_HEADLINE); }
    Field detail() && { return add(field_.flags, PW_DETAIL); }
    Field worst_high() && { return add(field_.flags, PW_WORST_HIGH); }
    Field worst_low() && { return add(field_.flags, PW_WORST_LOW); }

private:
    friend class detail::Plugin;

    Field set(const char*& property, const char* text) {
        property = text;
        return std::move(*this);
    }

    Field add(std::uint32_t& bits, std::uint32_t more) {
        bits |= more;
        return std::move(*this);
    }

    pw_field field_{};
    std::vector<Field> columns_;
};

inline Field number(const char* name, const char* help) {
    return {PW_NUMBER, name, help};
}
inline Field integer(const char* name, const char* help) {
    return {PW_INTEGER, name, help};
}
inline Field boolean(const char* name, const char* help) {
    return {PW_BOOLEAN, name, help};
}
inline Field date(const char* name, const char* help) {
    return {PW_DATE, name, help};
}
inline Field text(const char* name, const char* help) {
    return {PW_TEXT, name, help};
}
inline Field law(const char* name, const char* help) {
    return {PW_LAW, name, help};
}
inline Field file(const char* name, const char* help) {
    return {PW_FILE, name, help};
}

inline Field probability(const char* name, const char* help) {
    return number(name, help).in("probability").within("[0, 1]");
}

inline Field table(const char* name, const char* help, std::vector<Field> columns) {
    return {PW_TABLE, name, help, std::move(columns)};
}

inline Field record(const char* name, const char* help, std::vector<Field> members) {
    return {PW_RECORD, name, help, std::move(members)};
}

/// See pw_chart.
struct Chart {
    const char* kind = nullptr;
    const char* title = nullptr;
    const char* table = nullptr;
    const char* x = nullptr;
    const char* y = nullptr;
    const char* series = nullptr;
    const char* line = nullptr;
    const char* mark_x = nullptr;
    const char* mark_y = nullptr;
    const char* links = nullptr;
    const char* colour = nullptr;
    std::uint32_t limit = 0;
    std::uint32_t flags = 0;
};

class Call;

/// See pw_model.
struct Model {
    const char* name = nullptr;
    const char* version = nullptr;  ///< By default the plugin's.
    const char* summary = nullptr;
    std::vector<Field> inputs{};
    std::vector<Field> outputs{};
    std::vector<Chart> charts{};
    const char* example = nullptr;
    void (*run)(Call&) = nullptr;
    void (*check)(Call&) = nullptr;
    std::uint32_t flags = 0;
};

}  // namespace pw
