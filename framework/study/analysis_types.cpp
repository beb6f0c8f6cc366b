#include "study/analysis_types.hpp"

#include <algorithm>

namespace pipeworth {

const std::vector<std::shared_ptr<const ModelType>>& analysis_types() {
    static const Field vary{"vary", "The parameters to vary, and the values of each", PW_RECORD};
    static const Field collect{"collect", "What to keep of each run: a formula for each name", PW_RECORD};
    static const Field runs{"runs", "Each run's parameters and results", PW_TABLE};
    static const std::vector<std::shared_ptr<const ModelType>> types{
        std::make_shared<ModelType>(ModelType{
            .name = "sweep",
            .summary = "Runs every combination of the varied parameters",
            .inputs = {vary, collect},
            .outputs = {runs},
        }),
        std::make_shared<ModelType>(ModelType{
            .name = "uncertainty",
            .summary = "Samples the varied parameters from their laws",
            .inputs = {vary, collect, {"samples", "The number of runs", PW_INTEGER, PW_OPTIONAL}},
            .outputs = {runs,
                        {"summary", "The mean and the spread of each collected name", PW_TABLE},
                        {"sensitivity", "How strongly each collected name follows each parameter", PW_TABLE}},
        }),
        std::make_shared<ModelType>(ModelType{
            .name = "optimize",
            .summary = "Finds the best values of the varied parameters",
            .inputs = {vary,
                       {"minimize", "The formula to make least", PW_NUMBER, PW_OPTIONAL},
                       {"maximize", "The formula to make greatest", PW_NUMBER, PW_OPTIONAL},
                       {"subject_to", "Comparisons that must hold", PW_BOOLEAN | PW_LIST, PW_OPTIONAL},
                       {collect.name, collect.help, collect.kinds, PW_OPTIONAL}},
            .outputs =
                {{"best", "The best values of the varied parameters", PW_RECORD, PW_OPTIONAL | PW_HEADLINE},
                 {"objective", "The objective at the best values", PW_NUMBER, PW_OPTIONAL | PW_HEADLINE},
                 runs,
                 {"nearest_miss", "If nothing is feasible, the values that come nearest", PW_RECORD,
                  PW_OPTIONAL}},
        }),
    };
    return types;
}

std::shared_ptr<const ModelType> model_type(const Catalog& catalog, std::string_view name,
                                            const Place& place) {
    const auto is_named = [&](const auto& type) { return type->name == name; };
    if (std::ranges::any_of(analysis_types(), is_named) && std::ranges::none_of(catalog.types(), is_named)) {
        throw InputError(place,
                         "'" + std::string(name) +
                             "' is a type of analysis, not of model; it goes under `analyses` in a study");
    }
    return catalog.type(name, place);
}

}  // namespace pipeworth
