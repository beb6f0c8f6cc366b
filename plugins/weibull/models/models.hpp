// The models of this plugin, and the words that they share.
#pragma once

#include <fmt/core.h>

#include <array>
#include <pipeworth/pipeworth.hpp>

#include "weibull/records.hpp"

namespace weibull {

pw::Model weibull_fit_model();
pw::Model damage_flow_model();
pw::Model replacement_model();
pw::Model cost_curve_model();

/// The columns in which `damage-flow` hands a flow to `replacement`.
struct FlowNames {
    Flow flow;
    const char* noun;
    const char* record;  ///< The column of `damages` that the flow needs.
    const char* shape;
    const char* scale;
    const char* cost;
};

inline constexpr std::array<FlowNames, 4> flow_names{{
    {Flow::damages, "damages", "date", "shape", "scale", "damage_cost"},
    {Flow::winter, "winter damages", "winter", "winter_shape", "winter_scale", "winter_cost"},
    {Flow::inserts, "inserts", "insert_length", "insert_shape", "insert_scale", "insert_cost"},
    {Flow::insert_length, "insert lengths", "insert_length", "insert_length_shape", "insert_length_scale",
     "insert_length_cost"},
}};

inline const FlowNames& names_of(Flow flow) {
    return flow_names[static_cast<std::size_t>(flow)];
}

struct CostNames {
    const char* name;
    const char* help;
    const char* dimension;

    pw::Field field() const { return pw::number(name, help).in(dimension).non_negative().optional(); }
};

/// The costs of `replacement`. `damage-flow` hands on those that are columns of its sections.
inline constexpr std::array<CostNames, 6> cost_names{{
    {"replacement_cost", "Cost of replacing a unit of length", "money/length"},
    {"diagnostics_cost", "Cost of surveying a unit of length for a unit of time", "money/length/time"},
    {"damage_cost", "Cost of one damage", "money"},
    {"winter_cost", "Extra cost of a damage in winter", "money"},
    {"insert_cost", "Extra cost of a repair by an insert", "money"},
    {"insert_length_cost", "Cost of a unit of an insert's length", "money/length"},
}};

/// The fields, followed by one for each cost with a further flag, such as `&pw::Field::lenient`.
inline std::vector<pw::Field> with_costs(std::vector<pw::Field> fields,
                                         pw::Field (pw::Field::*flag)() && = &pw::Field::optional) {
    for (const CostNames& cost : cost_names) fields.push_back((cost.field().*flag)());
    return fields;
}

/// "1 section", "2 sections".
inline std::string counted(std::size_t count, std::string_view noun) {
    return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

/// "'a', 'b', 'c' and 4 more", where `name(item)` gives each word.
template <class Items, class Name>
std::string listed(const Items& items, const Name& name, std::size_t most = 3) {
    std::string text;
    for (std::size_t i = 0; i < items.size() && i < most; ++i) {
        text += fmt::format("{}'{}'", i == 0 ? "" : ", ", name(items[i]));
    }
    return items.size() > most ? fmt::format("{} and {} more", text, items.size() - most) : text;
}

}  // namespace weibull
