// Gathers what an execution computed.
#include <set>

#include "graph/execution.hpp"

namespace pipeworth {
namespace {

/// The models and analyses that feed a definition, directly or through parameters.
std::vector<std::string> feeders(const Study& study, const Dependencies& dependencies,
                                 std::size_t definition) {
    std::set<std::size_t> seen;
    std::vector<std::size_t> open = dependencies.sources[definition];
    while (!open.empty()) {
        const std::size_t source = open.back();
        open.pop_back();
        if (!seen.insert(source).second || !study.definitions[source].is_parameter()) continue;
        open.insert(open.end(), dependencies.sources[source].begin(), dependencies.sources[source].end());
    }
    std::vector<std::string> names;
    for (const std::size_t source : seen) {
        if (!study.definitions[source].is_parameter()) names.push_back(study.definitions[source].name);
    }
    return names;
}

}  // namespace

Results Execution::results(const Catalog& catalog) const {
    Results results;
    results.title = study_.title;
    results.units = study_.units;
    results.seed = study_.seed;
    results.warnings = warnings();
    results.folder = study_.folder;
    results.version = PIPEWORTH_VERSION;
    results.settings = study_.settings;
    for (std::size_t i = 0; i < slots_.size(); ++i) {
        const Definition& definition = study_.definitions[i];
        if (definition.is_parameter())
            results.parameters.emplace_back(definition.name, flow_text(*definition.node));
        if (definition.is_parameter() || pointers_[i] == nullptr) continue;
        (definition.is_model() ? results.models : results.analyses)
            .push_back({definition.name, types_[i], slots_[i].inputs, slots_[i].outputs,
                        feeders(study_, dependencies_, i)});
        for (const Plugin& plugin : catalog.plugins) {
            if (plugin.file == types_[i]->file) results.plugins[plugin.name] = plugin.version;
        }
    }
    return results;
}

}  // namespace pipeworth
