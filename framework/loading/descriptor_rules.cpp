#include "loading/descriptor_rules.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <pipeworth/nearest.hpp>

namespace pipeworth {
namespace {

constexpr Kinds item_kinds = scalar_kinds | PW_LAW | PW_TABLE | PW_RECORD | PW_FILE;
constexpr std::array<std::string_view, 6> chart_kinds{"line", "step", "bar", "scatter", "histogram", "graph"};

/// Whether the text is letters of any script, digits and the given marks.
bool is_spelt_with(std::string_view text, std::string_view marks) {
    return std::all_of(text.begin(), text.end(), [&](unsigned char c) {
        return c >= 0x80 || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9') ||
               marks.find(static_cast<char>(c)) != std::string_view::npos;
    });
}

void require_sound_fields(const std::vector<Field>& fields, std::string_view noun, const Part& owner) {
    for (const Field& field : fields) {
        const Part part{&owner, noun, field.name};
        if (find_field(fields, field.name) != &field) part.reject("it is declared twice");
        if (!is_spelt_with(field.name, "_"))
            part.reject("a name is letters, digits and _, so that a study can refer to it");
        if (!field.accepts(item_kinds)) part.reject("it has no kind; set `kinds`, as in PW_NUMBER");
        if (field.accepts(~(item_kinds | PW_LIST)))
            part.reject(fmt::format("its kinds, {:#x}, hold an unknown one", field.kinds));
        if (noun == "column" && field.accepts(~scalar_kinds)) {
            part.reject("a column holds numbers, integers, booleans, dates or texts, not " +
                        describe_kinds(field.kinds));
        }
        if (!field.columns.empty() && !field.accepts(PW_TABLE | PW_RECORD)) {
            part.reject("it has columns, but is neither a table nor a record");
        }
        if (!field.choices.empty() && !field.accepts(PW_TEXT))
            part.reject("it has choices, but is not a text");
        require_sound_fields(field.columns, field.accepts(PW_TABLE) ? "column" : "member", part);
    }
}

const Field& chart_table(const ModelType& model, std::string_view name, const Part& part) {
    constexpr std::string_view input = "input.";
    const Field* table = name.starts_with(input) ? find_field(model.inputs, name.substr(input.size()))
                                                 : find_field(model.outputs, name);
    if (table != nullptr && table->accepts(PW_TABLE)) return *table;
    std::vector<std::string> tables;
    for (const Field& field : model.outputs) {
        if (field.accepts(PW_TABLE)) tables.push_back(field.name);
    }
    for (const Field& field : model.inputs) {
        if (field.accepts(PW_TABLE)) tables.push_back(std::string(input) + field.name);
    }
    part.reject(fmt::format("the model has no table '{}'{}", name, pw::did_you_mean(name, tables)));
}

void require_column(const Field& table, const std::string& name, const Part& part) {
    if (name.empty() || find_field(table.columns, name) != nullptr) return;
    part.reject(fmt::format("the table '{}' has no column '{}'{}", table.name, name,
                            pw::did_you_mean(name, field_names(table.columns))));
}

void require_mark(const ModelType& model, const std::string& name, const Part& part) {
    const Field* output = find_field(model.outputs, name);
    if (name.empty() || (output != nullptr && output->accepts(numeric_kinds))) return;
    part.reject(fmt::format("its mark '{}' is not an output that holds a number", name));
}

void require_sound_graph(const Chart& chart, const ModelType& model, const Field& nodes, const Part& part) {
    if (chart.links.empty()) part.reject("a graph needs `links`");
    const Field& links = chart_table(model, chart.links, part);
    for (const char* end : {"from", "to"}) require_column(links, end, part);
    for (const std::string& name : chart.colour) {
        if (find_field(links.columns, name) == nullptr) require_column(nodes, name, part);
    }
}

void require_sound_chart(const Chart& chart, const ModelType& model, const Part& owner) {
    const Part part{&owner, "chart", chart.title};
    if (std::find(chart_kinds.begin(), chart_kinds.end(), chart.kind) == chart_kinds.end()) {
        part.reject(fmt::format("its kind cannot be '{}': it is one of {}", chart.kind,
                                fmt::join(chart_kinds, ", ")));
    }
    const Field& table = chart_table(model, chart.table, part);
    require_column(table, chart.x, part);
    require_column(table, chart.series, part);
    for (const std::string& name : chart.y) require_column(table, name, part);
    for (const std::string& name : chart.line) require_column(table, name, part);
    require_mark(model, chart.mark_x, part);
    require_mark(model, chart.mark_y, part);
    if (chart.kind == "graph") {
        require_sound_graph(chart, model, table, part);
    } else if (chart.x.empty()) {
        part.reject("it needs a column for `x`");
    } else if (chart.y.empty() && chart.kind != "histogram") {
        part.reject("it needs a column for `y`");
    }
}

void require_sound_model(const ModelType& model) {
    const Part part{nullptr, "model", model.name};
    if (!is_spelt_with(model.name, "_-.")) part.reject("a model's name is letters, digits, _, - and dots");
    if (model.run == nullptr) part.reject("it has no `run` function");
    if (model.outputs.empty()) part.reject("it has no outputs");
    if (find_field(model.inputs, "type") != nullptr) {
        part.reject("no input can be called 'type', as that key of a study names the model");
    }
    require_sound_fields(model.inputs, "input", part);
    require_sound_fields(model.outputs, "output", part);
    for (const Chart& chart : model.charts) require_sound_chart(chart, model, part);
}

}  // namespace

void Part::reject(std::string_view cause) const {
    std::string path;
    for (const Part* part = this; part != nullptr && !part->noun.empty(); part = part->owner) {
        path = fmt::format("{} '{}'{}{}", part->noun, part->name, path.empty() ? ": " : ", ", path);
    }
    throw UnusablePlugin(fmt::format("it has a faulty descriptor: {}{}", path, cause));
}

void require_sound(const Plugin& plugin) {
    const Part whole;
    if (plugin.name.empty()) whole.reject("the plugin has no name");
    if (plugin.version.empty()) whole.reject("the plugin has no version");
    if (plugin.models.empty()) whole.reject("the plugin has no models");
    for (auto model = plugin.models.begin(); model != plugin.models.end(); ++model) {
        const auto same_name = [&](const auto& other) { return other->name == (*model)->name; };
        if (std::any_of(plugin.models.begin(), model, same_name)) {
            whole.reject(fmt::format("it offers the model '{}' twice", (*model)->name));
        }
        require_sound_model(**model);
    }
}

}  // namespace pipeworth
