#include "study/overrides.hpp"

#include <fmt/core.h>

#include <pipeworth/nearest.hpp>

namespace pipeworth {
namespace {

Node* entry_of(Node* map, std::string_view key) {
    return map == nullptr ? nullptr : const_cast<Node*>(map->find(key));
}

/// The entry `name` of the first of the sections that has it.
Node& defined(Node& root, std::initializer_list<const char*> sections, const std::string& name,
              const Place& place, std::string_view noun) {
    std::vector<std::string> known;
    for (const char* section : sections) {
        Node* map = entry_of(&root, section);
        if (Node* found = entry_of(map, name)) return *found;
        for (std::size_t i = 0; map != nullptr && i < map->keys.size(); ++i)
            known.push_back(map->keys[i].text);
    }
    throw InputError(place,
                     fmt::format("the study has no {} '{}'{}", noun, name, pw::did_you_mean(name, known)));
}

}  // namespace

void apply_setting(Study& study, const std::string& setting) {
    const Place place{std::make_shared<Source>(Source{"--set", setting}), 0};
    const std::size_t equals = setting.find('=');
    if (equals == std::string::npos || setting.find_first_not_of(' ', equals + 1) == std::string::npos) {
        throw InputError(place, "--set takes NAME=VALUE, as in --set 'repair=12 h'");
    }
    std::string name = setting.substr(0, equals);
    while (name.ends_with(' ')) name.pop_back();
    const std::string text = setting.substr(equals + 1);
    Faults faults;
    Node value = read_yaml(std::make_shared<Source>(Source{"--set " + name, text}), faults);
    faults.throw_if_any();
    study.settings[name] = text;

    const std::size_t dot = name.find('.');
    if (dot == std::string::npos) {
        defined(study.root, {"parameters"}, name, place, "parameter") = std::move(value);
        return;
    }
    Node& owner = defined(study.root, {"models", "analyses"}, name.substr(0, dot), place, "model");
    const std::string input = name.substr(dot + 1);
    if (Node* present = entry_of(&owner, input)) {
        *present = std::move(value);
    } else if (owner.is_map()) {
        owner.keys.push_back({.text = input, .place = {place.source, dot + 1}});
        owner.items.push_back(std::move(value));
    }
}

}  // namespace pipeworth
