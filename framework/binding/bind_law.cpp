#include <fmt/core.h>

#include <pipeworth/nearest.hpp>

#include "binding/bind.hpp"
#include "laws/laws.hpp"

namespace pipeworth {
namespace {

Field law_field(std::string name, Kinds kinds, Dimension dimension, Bounds bounds = {}) {
    return {.name = std::move(name),
            .kinds = kinds,
            .flags = PW_OPTIONAL,
            .dimension = dimension,
            .bounds = bounds};
}

/// The keys of a law's map, described as a record's members are.
Field describe_law(const Node& name, Dimension dimension) {
    Field law{.name = name.text, .kinds = PW_RECORD, .columns = {law_field("law", PW_TEXT, {})}};
    if (name.is_scalar() && name.text == "discrete") {
        law.columns.push_back(law_field("values", PW_NUMBER | PW_LIST, dimension));
        law.columns.push_back(law_field("probabilities", PW_NUMBER | PW_LIST, {}, {0, 1, true, true}));
        return law;
    }
    std::vector<std::string> known{"discrete"};
    for (const LawFamily& family : law_families()) {
        known.push_back(family.name);
        if (!name.is_scalar() || family.name != name.text) continue;
        for (const auto& [parameter, positive] : family.parameters) {
            law.columns.push_back(law_field(parameter, PW_NUMBER, parameter_dimension(parameter, dimension),
                                            positive ? Bounds{.lower = 0} : Bounds{}));
        }
        return law;
    }
    throw InputError(name.place,
                     fmt::format("there is no law '{}'{}", name.text, pw::did_you_mean(name.text, known)));
}

std::vector<double> numbers_of(const Value& value) {
    std::vector<double> numbers;
    if (const auto* list = value.as<List>()) {
        for (const Value& item : list->items) numbers.push_back(item.as<Number>()->value);
    }
    return numbers;
}

std::shared_ptr<const Law> law_of(const Record& written) {
    const std::string& name = *written.members[0].as<std::string>();
    if (name == "discrete")
        return discrete_law(numbers_of(written.members[1]), numbers_of(written.members[2]));
    LawParameters parameters;
    for (std::size_t i = 1; i < written.names.size(); ++i) {
        if (const auto* number = written.members[i].as<Number>())
            parameters.emplace_back(written.names[i], number->value);
    }
    return standard_law(name, parameters);
}

}  // namespace

Binding bind_law(const Node& node, Dimension dimension, const Study& study) {
    const auto field = std::make_shared<const Field>(describe_law(*node.find("law"), dimension));
    const Binding law = [&node, field, dimension,
                         members = bind_input(node, *field, study)](const Scope& scope) {
        try {
            return Value{LawValue{law_of(*members(scope).as<Record>()), dimension}};
        } catch (const NoSuchLaw& fault) {
            throw InputError(node.place, fault.what());
        }
    };
    return holds_reference(node) ? law : constant(law({study, {}}));
}

}  // namespace pipeworth
