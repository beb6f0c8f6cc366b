// A study whose shape, names and formulas have been checked. Its inputs are still as they were written.
#pragma once

#include <map>
#include <memory>
#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "loading/catalog.hpp"
#include "study/expression.hpp"
#include "text/files.hpp"
#include "yaml/node.hpp"

namespace pipeworth {

/// The newest study format that this program reads.
inline constexpr int study_format = 1;

/// A parameter, a model or an analysis. They share one namespace.
struct Definition {
    enum class Role { parameter, model, analysis };

    Role role = Role::parameter;
    std::string name{};
    Place place{};  ///< Of its name.
    const Node* node = nullptr;
    /// Null for a parameter, and for a definition whose type could not be found.
    std::shared_ptr<const ModelType> type{};
    std::vector<const Reference*> references{};  ///< All that stand in it, in the order written.
    bool sound = true;                           ///< False if a fault has been reported in its shape.

    bool is_parameter() const { return role == Role::parameter; }
    bool is_model() const { return role == Role::model; }
    bool is_analysis() const { return role == Role::analysis; }
};

/// What the command line changes.
struct Overrides {
    std::vector<std::string> settings{};  ///< NAME=VALUE, for a parameter or for MODEL.INPUT.
    std::optional<std::uint64_t> seed{};
};

/// It is held by pointer and never moves, because its parts point at each other.
struct Study {
    explicit Study(std::string home) : folder(std::move(home)), files(folder) {}

    std::string folder;
    Files files;
    Node root;
    std::string title;
    Units units;
    std::uint64_t seed = 1;
    std::map<std::string, std::string> settings;  ///< What the command line changed.

    std::vector<Definition> definitions;  ///< Parameters, then models, then analyses, each as written.
    std::unordered_map<std::string, std::size_t> index;       ///< Of the definitions, by name.
    std::unordered_map<const Node*, Expression> expressions;  ///< For each reference node.

    const Expression& expression(const Node& node) const { return expressions.at(&node); }
};

/// Reads the study at `path`. Faults after which checking can go on are added to `faults`, and mark their
/// definition as not sound; others are thrown as InputError.
std::unique_ptr<const Study> read_study(const std::string& path, const Overrides& overrides,
                                        const Catalog& catalog, Faults& faults);

/// The same for a study held in memory, whose files are relative to `folder`.
std::unique_ptr<const Study> read_study(const std::shared_ptr<const Source>& source,
                                        const std::string& folder, const Catalog& catalog, Faults& faults);

}  // namespace pipeworth
