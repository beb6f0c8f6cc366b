// All that a run of a study gives: what the writers turn into text, JSON, tables and the report.
#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "base/value.hpp"

namespace pipeworth {

/// The result of one model or one analysis. An analysis describes itself with a type of its own making.
struct Result {
    std::string name;
    std::shared_ptr<const ModelType> type;
    std::vector<Value> inputs{};  ///< As they were understood, in the order of the type's; null if not given.
    std::vector<Value> outputs{};       ///< In the order of the type's; null where one does not exist.
    std::vector<std::string> fed_by{};  ///< The models whose outputs it takes.
};

struct Results {
    std::string title;
    Units units;
    std::uint64_t seed = 1;
    std::vector<std::pair<std::string, std::string>>
        parameters;              ///< Each name, and what stands for it as written.
    std::vector<Result> models;  ///< In the order of the study.
    std::vector<Result> analyses;
    std::vector<Diagnostic> warnings;

    std::string folder;  ///< The study's. The names of its files are relative to it.
    std::string version;
    std::map<std::string, std::string> settings;  ///< What --set changed: name to value, as written.
    std::map<std::string, std::string> plugins;   ///< Those that were used: name to version.
    std::map<std::string, std::string> files;     ///< The study and all it read: name to SHA-256, in hex.
};

}  // namespace pipeworth
