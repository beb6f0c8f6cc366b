#include "study/study.hpp"

#include <fmt/core.h>

#include <filesystem>
#include <pipeworth/nearest.hpp>

#include "study/analysis_types.hpp"
#include "study/overrides.hpp"
#include "study/references.hpp"
#include "text/numbers.hpp"
#include "text/scalar.hpp"

namespace pipeworth {
namespace {

const std::string& plain_text(const Node& node, std::string_view key) {
    if (!node.is_scalar())
        throw InputError(node.place, fmt::format("'{}' must be a single value, not computed", key));
    return node.text;
}

std::uint64_t whole_number(const Node& node, std::string_view key) {
    const std::string& text = plain_text(node, key);
    if (const auto number = parse_whole<std::uint64_t>(text)) return *number;
    throw InputError(
        node.place, fmt::format("'{}' must be a whole number from 0 to {}, not '{}'", key, UINT64_MAX, text));
}

/// Comes before every other check, since a newer study may hold anything.
void check_format(const Node& root) {
    if (!root.is_map())
        throw InputError(root.place,
                         "a study is a map with the key 'models'; `pipeworth init TYPE` prints one");
    const Node* node = root.find("format");
    if (node == nullptr) return;
    const std::uint64_t format = whole_number(*node, "format");
    if (format == 0 || format > study_format) {
        throw InputError(node->place,
                         fmt::format("the study is of format {}, and this Pipeworth reads format {}{}",
                                     format, study_format, format == 0 ? "" : "; install a newer one"));
    }
}

void read_units(const Node& node, Units& units, Faults& faults) {
    if (!node.is_map())
        throw InputError(node.place, "'units' is a map, as in `units: {time: yr, length: km}`");
    check_keys(node, {"time", "length"}, "'units'", faults);
    const auto read = [&](const char* key, Dimension dimension, Unit& unit) {
        const Node* written = node.find(key);
        if (written == nullptr) return;
        faults.attempt([&] { unit = read_unit(plain_text(*written, key), dimension, written->place); });
        unit.stated = true;
    };
    read("time", {1, 0}, units.time);
    read("length", {0, 1}, units.length);
}

std::shared_ptr<const ModelType> analysis_type(const Node& name) {
    std::vector<std::string> known;
    for (const auto& type : analysis_types()) {
        if (type->name == name.text) return type;
        known.push_back(type->name);
    }
    throw InputError(name.place, fmt::format("there is no type of analysis '{}'{}", name.text,
                                             pw::did_you_mean(name.text, known)));
}

void read_type(Definition& definition, const Catalog& catalog, Faults& faults) {
    const Node& node = *definition.node;
    const Node* type = node.find("type");
    if (type == nullptr) {
        throw InputError(definition.place,
                         fmt::format("'{}' needs a 'type'; {}", definition.name,
                                     definition.is_model() ? "`pipeworth models` lists them"
                                                           : "it is sweep, uncertainty or optimize"));
    }
    const std::string& name = plain_text(*type, "type");
    definition.type = definition.is_model() ? model_type(catalog, name, type->place) : analysis_type(*type);
    std::vector<std::string> known = field_names(definition.type->inputs);
    known.emplace_back("type");
    const std::size_t before = faults.count();
    check_keys(node, known, fmt::format("the type '{}'", name), faults);
    // A misspelt key has been named already, and would be named again as missing.
    if (faults.count() > before) return;
    for (const Field& input : definition.type->inputs) {
        if (input.has(PW_OPTIONAL) || node.find(input.name) != nullptr) continue;
        faults.add(definition.place,
                   fmt::format("'{}' needs the input '{}': {}", definition.name, input.name, input.help));
    }
}

void read_section(Study& study, const char* key, Definition::Role role, const Catalog& catalog,
                  Faults& faults) {
    const Node* section = study.root.find(key);
    if (section == nullptr) return;
    if (!section->is_map()) {
        faults.add(section->place,
                   fmt::format("'{}' is a map from a name of your choosing to its definition", key));
        return;
    }
    for (std::size_t i = 0; i < section->keys.size(); ++i) {
        Definition definition{role, section->keys[i].text, section->keys[i].place, &section->items[i]};
        const std::size_t before = faults.count();
        if (!is_name(definition.name)) {
            faults.add(definition.place,
                       fmt::format("'{}' cannot be a name; use letters, digits and _", definition.name));
        }
        const auto [entry, is_new] = study.index.emplace(definition.name, study.definitions.size());
        if (!is_new) {
            faults.add(
                definition.place,
                fmt::format("the name '{}' is taken; parameters, models and analyses each need their own",
                            definition.name),
                study.definitions[entry->second].place);
        }
        if (!definition.is_parameter()) faults.attempt([&] { read_type(definition, catalog, faults); });
        definition.sound = faults.count() == before;
        study.definitions.push_back(std::move(definition));
    }
}

void read_into(Study& study, const std::shared_ptr<const Source>& source, const Overrides& overrides,
               const Catalog& catalog, Faults& faults) {
    study.root = read_yaml(source, faults);
    const Node& root = study.root;
    check_format(root);
    check_keys(root, {"format", "title", "units", "seed", "parameters", "models", "analyses"}, "a study",
               faults);
    for (const std::string& setting : overrides.settings)
        faults.attempt([&] { apply_setting(study, setting); });

    if (const Node* title = root.find("title"))
        faults.attempt([&] { study.title = plain_text(*title, "title"); });
    if (const Node* seed = root.find("seed"))
        faults.attempt([&] { study.seed = whole_number(*seed, "seed"); });
    if (const Node* units = root.find("units"))
        faults.attempt([&] { read_units(*units, study.units, faults); });
    study.seed = overrides.seed.value_or(study.seed);

    read_section(study, "parameters", Definition::Role::parameter, catalog, faults);
    read_section(study, "models", Definition::Role::model, catalog, faults);
    read_section(study, "analyses", Definition::Role::analysis, catalog, faults);
    if (study.definitions.empty() && faults.count() == 0) {
        faults.add(root.place, "the study has no models; `pipeworth init TYPE` prints one that has");
    }
    resolve_references(study, faults);
}

}  // namespace

std::unique_ptr<const Study> read_study(const std::string& path, const Overrides& overrides,
                                        const Catalog& catalog, Faults& faults) {
    const std::filesystem::path file(path);
    auto study = std::make_unique<Study>(file.parent_path());
    read_into(*study, study->files.text({file.filename()}), overrides, catalog, faults);
    return study;
}

std::unique_ptr<const Study> read_study(const std::shared_ptr<const Source>& source,
                                        const std::string& folder, const Catalog& catalog, Faults& faults) {
    auto study = std::make_unique<Study>(folder);
    read_into(*study, source, {}, catalog, faults);
    return study;
}

}  // namespace pipeworth
