#include <fmt/format.h>

#include <pipeworth/nearest.hpp>

#include "laws/families.hpp"
#include "laws/held_law.hpp"
#include "laws/laws.hpp"

namespace pipeworth {
namespace {

const LawFamily& family_named(const std::string& name) {
    std::vector<std::string> known;
    for (const LawFamily& family : law_families()) {
        if (family.name == name) return family;
        known.push_back(family.name);
    }
    throw NoSuchLaw(fmt::format("there is no law '{}'{}", name, pw::did_you_mean(name, known)));
}

/// The given parameters, checked, in the family's order.
LawParameters in_order(const LawFamily& family, const LawParameters& given) {
    LawParameters ordered;
    std::vector<std::string_view> names;
    for (const LawParameter& parameter : family.parameters) {
        names.push_back(parameter.name);
        for (const auto& [name, value] : given) {
            if (name != parameter.name) continue;
            if (!std::isfinite(value) || (parameter.positive && value <= 0)) {
                throw NoSuchLaw(fmt::format("the {} law's '{}' must be finite{}, but is {}", family.name,
                                            name, parameter.positive ? " and above 0" : "", value));
            }
            ordered.emplace_back(name, value);
        }
    }
    const bool takes_either = family.name == "exponential";
    if (ordered.size() != given.size() || ordered.size() != (takes_either ? 1 : names.size())) {
        throw NoSuchLaw(fmt::format("the {} law needs {}'{}'", family.name, takes_either ? "either " : "",
                                    fmt::join(names, takes_either ? "' or '" : "' and '")));
    }
    return ordered;
}

std::shared_ptr<HeldLaw> hold_family(const std::string& name, const LawParameters& parameters) {
    const auto hold = [&](auto law) { return std::make_shared<HeldLaw>(name, law); };
    const double first = parameters.front().second;
    const double last = parameters.back().second;
    if (name == "exponential")
        return hold(family::Weibull(parameters[0].first == "rate" ? 1 / first : first, 1));
    if (name == "weibull") return hold(family::Weibull(first, last));
    if (name == "lognormal") return hold(family::Lognormal{first, last});
    if (name == "gamma") return hold(family::Gamma{first, last});
    if (name == "normal") return hold(family::Normal{first, last});
    if (first >= last) {
        throw NoSuchLaw(
            fmt::format("the {} law's 'min' ({}) must be below its 'max' ({})", name, first, last));
    }
    if (name == "uniform") return hold(family::Uniform{first, last});
    const double mode = parameters[1].second;
    if (mode < first || mode > last) {
        throw NoSuchLaw(
            fmt::format("the triangular law's 'mode' ({}) must be from {} to {}", mode, first, last));
    }
    return hold(family::Triangular{first, mode, last});
}

}  // namespace

const std::vector<LawFamily>& law_families() {
    static const std::vector<LawFamily> families{
        {"exponential", {{"rate", true}, {"mean", true}}},
        {"weibull", {{"scale", true}, {"shape", true}}},
        {"lognormal", {{"median", true}, {"sigma", true}}},
        {"gamma", {{"shape", true}, {"scale", true}}},
        {"normal", {{"mean", false}, {"sd", true}}},
        {"uniform", {{"min", false}, {"max", false}}},
        {"triangular", {{"min", false}, {"mode", false}, {"max", false}}},
    };
    return families;
}

Dimension parameter_dimension(std::string_view parameter, Dimension variable) {
    if (parameter == "shape" || parameter == "sigma" || parameter == "probabilities") return {};
    return parameter == "rate" ? variable.inverse() : variable;
}

std::shared_ptr<const Law> standard_law(const std::string& family, const LawParameters& parameters) {
    LawParameters ordered = in_order(family_named(family), parameters);
    const std::shared_ptr<HeldLaw> law = hold_family(family, ordered);
    law->parameters = std::move(ordered);
    return law;
}

}  // namespace pipeworth
