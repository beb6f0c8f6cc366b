// `pipeworth models TYPE`: one model's inputs, outputs and charts, for a terminal or for the manual.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "study/analysis_types.hpp"
#include "tooling/commands.hpp"

namespace pipeworth {
namespace {

/// A field, or one of its columns or members at some depth.
struct Entry {
    const Field* field;
    std::string path;
    std::size_t depth;
};

std::vector<Entry> flatten(const std::vector<Field>& fields, const std::string& prefix = "",
                           std::size_t depth = 0) {
    std::vector<Entry> entries;
    for (const Field& field : fields) {
        entries.push_back({&field, prefix + field.name, depth});
        for (Entry& inner : flatten(field.columns, prefix + field.name + ".", depth + 1)) {
            entries.push_back(std::move(inner));
        }
    }
    return entries;
}

/// "number or law [time], above 0", with `quote` around each word that a study would write.
std::string specification(const Field& field, std::string_view quote) {
    static constexpr std::pair<Kinds, std::string_view> names[] = {
        {PW_NUMBER, "number"},  {PW_INTEGER, "whole number"},
        {PW_BOOLEAN, "yes/no"}, {PW_DATE, "date"},
        {PW_TEXT, "text"},      {PW_LAW, "law"},
        {PW_TABLE, "table"},    {PW_RECORD, "map"},
        {PW_FILE, "file"}};
    std::vector<std::string> kinds;
    for (const auto& [kind, name] : names) {
        if (!field.accepts(kind)) continue;
        if (kind == PW_TEXT && !field.choices.empty()) {
            for (const std::string& choice : field.choices)
                kinds.push_back(fmt::format("{0}{1}{0}", quote, choice));
        } else {
            kinds.emplace_back(name);
        }
    }
    std::string text = field.accepts(PW_LIST) ? "list of " : "";
    for (std::size_t i = 0; i < kinds.size(); ++i)
        text += (i == 0 ? "" : i + 1 < kinds.size() ? ", " : " or ") + kinds[i];
    if (!field.measure.empty()) text += fmt::format(" [{}]", field.measure);
    if (std::isfinite(field.bounds.lower) || std::isfinite(field.bounds.upper))
        text += ", " + describe(field.bounds);
    return text;
}

std::string meaning(const Field& field, std::string_view quote) {
    std::string text = field.help;
    if (!field.aliases.empty()) {
        text += fmt::format(" (also called {0}{1}{0})", quote,
                            fmt::join(field.aliases, fmt::format("{0}, {0}", quote)));
    }
    return text;
}

void print_plain(std::string_view heading, const std::vector<Field>& fields, bool are_inputs) {
    const std::vector<Entry> entries = flatten(fields);
    std::size_t width = 0;
    for (const Entry& entry : entries) width = std::max(width, 2 * entry.depth + entry.field->name.size());
    if (!entries.empty()) fmt::print("\n{}\n", heading);
    for (const Entry& entry : entries) {
        const Field& field = *entry.field;
        std::string need = field.has(PW_OPTIONAL) ? "; optional" : are_inputs ? "; required" : "";
        if (!field.fallback.empty()) need = "; default " + field.fallback;
        fmt::print("  {:{}}  {}\n  {:{}}    {}\n", std::string(2 * entry.depth, ' ') + field.name, width,
                   printable(meaning(field, "")), "", width, printable(specification(field, "") + need));
    }
}

/// Keeps Markdown from reading a text as the end of a cell, as emphasis or as a tag.
std::string markdown_cell(std::string_view text) {
    std::string cell;
    bool in_code = false;
    for (const char c : printable(text)) {
        if (c == '`') in_code = !in_code;
        if (c == '|' || (!in_code && (c == '*' || c == '<'))) cell += '\\';
        cell += c;
    }
    return cell;
}

void print_markdown(const ModelType& type) {
    if (!type.inputs.empty()) fmt::print("| input | kind | default | meaning |\n| --- | --- | --- | --- |\n");
    for (const Entry& entry : flatten(type.inputs)) {
        const Field& field = *entry.field;
        const std::string need = field.has(PW_OPTIONAL) ? "optional" : "required";
        fmt::print("| `{}` | {} | {} | {} |\n", entry.path, markdown_cell(specification(field, "`")),
                   field.fallback.empty() ? need : markdown_cell("`" + field.fallback + "`"),
                   markdown_cell(meaning(field, "`")));
    }
    fmt::print("\n| output | kind | meaning |\n| --- | --- | --- |\n");
    for (const Entry& entry : flatten(type.outputs)) {
        const Field& field = *entry.field;
        fmt::print("| `{}` | {}{} | {} |\n", entry.path, markdown_cell(specification(field, "`")),
                   field.has(PW_OPTIONAL) ? ", optional" : "", markdown_cell(field.help));
    }
}

}  // namespace

int describe_model(const Catalog& catalog, const std::string& type, bool markdown) {
    const auto model = model_type(catalog, type, {});
    if (markdown) {
        print_markdown(*model);
        return 0;
    }
    fmt::print("{} {}, from the plugin {}\n{}\n", model->name, printable(model->version),
               printable(model->plugin), printable(model->summary));
    print_plain("Inputs", model->inputs, true);
    print_plain("Outputs", model->outputs, false);
    if (!model->charts.empty()) fmt::print("\nCharts\n");
    for (const Chart& chart : model->charts) fmt::print("  {} ({})\n", printable(chart.title), chart.kind);
    fmt::print("\n`pipeworth init {}` prints a small working study.\n", model->name);
    return 0;
}

}  // namespace pipeworth
