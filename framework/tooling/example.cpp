#include "tooling/example.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "study/analysis_types.hpp"
#include "text/words.hpp"
#include "tooling/commands.hpp"

namespace pipeworth {
namespace {

/// The lines, less the margin that they share and any blank lines at either end.
std::vector<std::string_view> dedented_lines(std::string_view text) {
    std::vector<std::string_view> lines;
    std::size_t margin = text.size();
    text = text.substr(0, text.find_last_not_of(" \n") + 1);
    while (!text.empty()) {
        const std::string_view line = text.substr(0, text.find('\n'));
        const std::size_t indent = line.find_first_not_of(' ');
        if (!lines.empty() || indent != std::string_view::npos) lines.push_back(line);
        margin = std::min(margin, indent);
        text.remove_prefix(std::min(line.size() + 1, text.size()));
    }
    for (std::string_view& line : lines) line.remove_prefix(std::min(margin, line.size()));
    return lines;
}

/// "acme.relief-valve" gives "relief_valve".
std::string name_in_study(const ModelType& type) {
    std::string name = type.name.substr(type.name.rfind('.') + 1);
    std::replace(name.begin(), name.end(), '-', '_');
    return name.empty() || is_digit(name[0]) ? "model_" + name : name;
}

}  // namespace

bool lacks_example(const ModelType& type) {
    const auto is_optional = [](const Field& input) { return input.has(PW_OPTIONAL); };
    return type.example.empty() && !std::all_of(type.inputs.begin(), type.inputs.end(), is_optional);
}

std::string example_study(const ModelType& type) {
    std::string study = fmt::format(
        "# {0}\n# `pipeworth models {1}` describes every input and output.\n"
        "title: An example of {1}\nunits: {{time: yr, length: km}}\nmodels:\n  {2}:\n    type: {1}\n",
        printable(type.summary), type.name, name_in_study(type));
    const std::vector<std::string_view> lines = dedented_lines(type.example);
    // An example written as {a: 1, b: 2} cannot stand beside `type`, so it is merged in.
    const bool in_braces = !lines.empty() && lines.front().starts_with('{');
    if (in_braces) study += "    <<:\n";
    for (const std::string_view line : lines) {
        const Field* input = find_field(type.inputs, line.substr(0, line.find(':')));
        if (input != nullptr && !in_braces && !input->help.empty())
            study += fmt::format("    # {}\n", printable(input->help));
        study += line.empty() ? "\n" : fmt::format("{:{}}{}\n", "", in_braces ? 6 : 4, line);
    }
    return study;
}

int print_example_study(const Catalog& catalog, const std::string& type) {
    const auto model = model_type(catalog, type, {});
    if (lacks_example(*model)) {
        throw RunError(fmt::format("{} gives no example of '{}'; `pipeworth models {}` lists its inputs",
                                   model->file, type, type));
    }
    fmt::print("{}", example_study(*model));
    return 0;
}

}  // namespace pipeworth
