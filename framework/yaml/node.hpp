// A YAML document as a bounded tree of our own, with positions. Aliases and `<<` are already expanded.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "base/diagnostic.hpp"

namespace pipeworth {

struct Node {
    /// A scalar that starts with `=` is a reference, and its text is the rest. `==x` is the scalar `=x`.
    enum class Kind { scalar, reference, list, map };

    Kind kind = Kind::scalar;
    std::string text{};         ///< As written: nothing here decides whether it is a number.
    std::vector<Node> items{};  ///< A list's items, or a map's values.
    std::vector<Node> keys{};   ///< A map's keys, which are distinct scalars, in the order written.
    Place place{};              ///< Of the first character; for a scalar, the first inside any quote.

    bool is_scalar() const { return kind == Kind::scalar; }
    bool is_reference() const { return kind == Kind::reference; }
    bool is_list() const { return kind == Kind::list; }
    bool is_map() const { return kind == Kind::map; }

    /// A map's value for a key, or null.
    const Node* find(std::string_view key) const {
        for (std::size_t i = 0; i < keys.size(); ++i) {
            if (keys[i].text == key) return &items[i];
        }
        return nullptr;
    }
};

/// Reads one document. Faults that leave the tree usable, such as a repeated key or a key with no value, go
/// to `faults`, and that entry is left out. Others are thrown as InputError. An empty document is an empty
/// map.
Node read_yaml(const std::shared_ptr<const Source>& source, Faults& faults);

/// Adds a fault, with the nearest known key, for each key of the map that is not known. `owner` is what the
/// message calls the map: "a study", "a markov model".
void check_keys(const Node& map, const std::vector<std::string>& known, std::string_view owner,
                Faults& faults);

/// Whether the node is a reference or holds one.
bool holds_reference(const Node& node);

/// The node on one line, in YAML's flow style.
std::string flow_text(const Node& node);

}  // namespace pipeworth
