// Every input and output that a release has had is still there, and takes or gives all that it did.
//
// format1/names.txt has a line for each, with its traits: `TYPE input PATH | TRAIT | ...`. For a release, run
// `test_compatibility record` and add the new lines to that file.
#include <fmt/format.h>

#include <catch2/catch.hpp>
#include <map>
#include <set>
#include <sstream>

#include "loading/plugin.hpp"
#include "loading/search.hpp"
#include "support/folders.hpp"

namespace {

using pipeworth::Field;

/// A later release may add to these.
using Traits = std::set<std::string>;
using Interface = std::map<std::string, Traits>;

Traits traits_of(const Field& field, bool is_input) {
    Traits traits;
    for (pipeworth::Kinds kind = 1; kind <= field.kinds; kind *= 2) {
        if (field.accepts(kind)) traits.insert(pipeworth::describe_kinds(kind));
    }
    if (!field.measure.empty()) traits.insert("in " + field.measure);
    if (!field.fallback.empty()) traits.insert("by default " + field.fallback);
    if (is_input && field.has(PW_OPTIONAL)) traits.insert("optional");
    if (!is_input && !field.has(PW_OPTIONAL)) traits.insert("always given");
    for (const std::string& choice : field.choices) traits.insert("may be " + choice);
    for (const std::string& alias : field.aliases) traits.insert("also called " + alias);
    return traits;
}

void add_fields(Interface& interface, const std::string& prefix, const std::vector<Field>& fields,
                bool are_inputs) {
    for (const Field& field : fields) {
        interface[prefix + field.name] = traits_of(field, are_inputs);
        add_fields(interface, prefix + field.name + ".", field.columns, are_inputs);
    }
}

Interface shipped_interface() {
    Interface interface;
    for (const std::string& file :
         pipeworth::plugin_files({support::build_folder() / "lib/pipeworth/plugins"})) {
        for (const auto& type : pipeworth::load_plugin(file).models) {
            add_fields(interface, type->name + " input ", type->inputs, true);
            add_fields(interface, type->name + " output ", type->outputs, false);
        }
    }
    return interface;
}

Interface read_interface(const std::string& text) {
    Interface interface;
    std::istringstream lines(text);
    for (std::string line; std::getline(lines, line);) {
        std::size_t end = line.find(" | ");
        Traits& traits = interface[line.substr(0, end)];
        while (end != std::string::npos) {
            const std::size_t start = end + 3;
            end = line.find(" | ", start);
            traits.insert(line.substr(start, end - start));
        }
    }
    return interface;
}

/// Whether a study for the earlier release may have the model or the table that this input belongs to.
bool has_owner(const Interface& then, const std::string& name) {
    const std::size_t dot = name.rfind('.');
    if (dot != std::string::npos) return then.contains(name.substr(0, dot));
    const std::string prefix = name.substr(0, name.rfind(' ') + 1);
    const auto next = then.lower_bound(prefix);
    return next != then.end() && next->first.starts_with(prefix);
}

std::vector<std::string> broken_promises(const Interface& then, const Interface& now) {
    std::vector<std::string> broken;
    for (const auto& [name, traits] : then) {
        if (!now.contains(name)) {
            broken.push_back(name + " is gone");
            continue;
        }
        for (const std::string& trait : traits) {
            if (!now.at(name).contains(trait)) broken.push_back(fmt::format("{} has lost '{}'", name, trait));
        }
    }
    for (const auto& [name, traits] : now) {
        const bool required = name.find(" input ") != std::string::npos && !traits.contains("optional");
        if (required && !then.contains(name) && has_owner(then, name))
            broken.push_back(name + " is newly required");
    }
    return broken;
}

}  // namespace

TEST_CASE("a release may add names and traits, but no input that a study must give") {
    const auto since = [](const std::string& now) {
        const Interface then = read_interface("m input t | a table | optional\nm output x | a number\n");
        return fmt::to_string(fmt::join(broken_promises(then, read_interface(now)), "; "));
    };
    const std::string same = "m input t | a table | optional\nm output x | a number | a law\n";
    CHECK(
        since(same + "m input u | a table | optional\nm input u.id | a text\nn input a | a number").empty());
    CHECK(since("m input t | a table") == "m input t has lost 'optional'; m output x is gone");
    CHECK(since(same + "m input t.id | a text") == "m input t.id is newly required");
    CHECK(since(same + "m input a | a number") == "m input a is newly required");
}

TEST_CASE("the shipped models have every input and output that they had") {
    const Interface then = read_interface(
        support::read_file(support::source_folder() / "tests/compatibility/format1/names.txt"));
    REQUIRE(then.size() > 300);
    for (const std::string& promise : broken_promises(then, shipped_interface())) FAIL_CHECK(promise);
}

TEST_CASE("record", "[.]") {
    for (const auto& [name, traits] : shipped_interface())
        fmt::print("{} | {}\n", name, fmt::join(traits, " | "));
}
