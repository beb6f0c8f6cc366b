#include "yaml/node.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <pipeworth/nearest.hpp>
#include <unordered_map>
#include <unordered_set>

#include "text/numbers.hpp"
#include "text/words.hpp"
#include "yaml/limits.hpp"
#include "yaml/parse.hpp"
#include "yaml/proofread.hpp"

namespace pipeworth {
namespace {

using yaml::Element;

/// Turns elements into nodes: copies what aliases stand for, applies `<<`, and leaves out faulty entries.
class Expander {
public:
    Expander(std::shared_ptr<const Source> source, Faults& faults)
        : source_(std::move(source)), faults_(faults) {}

    Node expand(const Element& element) {
        Node node{.text = element.text, .place = place(element)};
        if (element.kind == Element::Kind::list) {
            fill_list(node, element);
        } else if (!element.is_text()) {
            fill_map(node, element);
        } else if (node.text.starts_with('=')) {
            node.text.erase(0, 1);
            if (!node.text.starts_with('=')) node.kind = Node::Kind::reference;
        }
        return node;
    }

private:
    Place place(const Element& element) const { return {source_, element.offset}; }

    /// A fault inside an anchor is told once, however many aliases repeat it.
    void add_fault(const Element& at, std::string message, std::optional<Place> other = {}) {
        if (told_.size() < yaml::most_faults && told_.insert(&at).second) {
            faults_.add(place(at), std::move(message), std::move(other));
        }
    }

    /// Whether the two were written as one number with a decimal comma: "0,5".
    static bool split_number(const Element& whole, const Element& fraction) {
        return whole.kind == Element::Kind::plain && fraction.kind == Element::Kind::plain &&
               !whole.text.empty() && is_digit(whole.text.back()) && is_digit(fraction.text[0]) &&
               fraction.offset == whole.offset + whole.text.size() + 1;
    }

    void add_decimal_comma(const Element& whole, const Element& fraction) {
        const std::string joined = whole.text + "," + fraction.text;
        const bool may_group = mark_evidence(split_unit(joined).number) == MarkEvidence::unsure_comma;
        add_fault(whole,
                  fmt::format("in a study the decimal mark is a point, and a comma starts the next entry: "
                              "write {0}.{1}{2}, not {0},{1}",
                              abridge(whole.text), abridge(fraction.text),
                              may_group ? " or " + abridge(whole.text + fraction.text) : ""));
    }

    /// [0,5, 1,5] is two numbers to its author. [1,2,3] and [1, 2] are what they seem.
    void check_decimal_commas(const std::vector<const Element*>& items) {
        if (items.size() < 4 || items.size() % 2 != 0) return;
        for (std::size_t i = 1; i < items.size(); ++i) {
            if (split_number(*items[i - 1], *items[i]) != (i % 2 == 1)) return;
        }
        const auto whole_number = [](const Element* item) {
            return item->text.find('.') == std::string::npos;
        };
        const bool one_line = source_->text.find('\n', items[0]->offset) > items[2]->offset;
        if (one_line && std::all_of(items.begin(), items.end(), whole_number))
            add_decimal_comma(*items[0], *items[1]);
    }

    void fill_list(Node& list, const Element& element) {
        list.kind = Node::Kind::list;
        check_decimal_commas(element.children);
        list.items.reserve(element.children.size());
        for (const Element* item : element.children) {
            if (item->kind != Element::Kind::nothing) {
                list.items.push_back(expand(*item));
            } else {
                add_fault(element, fmt::format("item {} of this list is empty; give it a value or remove it",
                                               list.items.size() + 1));
            }
        }
    }

    void add_missing_value(Node& map, const Element& key, const Element* previous_value) {
        if (previous_value != nullptr && split_number(*previous_value, key)) {
            add_decimal_comma(*previous_value, key);
            // Alone, the first half would draw a fault of its own, such as that it has no unit.
            if (!map.items.empty() && map.items.back().place.offset == previous_value->offset)
                map.items.back().text += "." + key.text;
        } else if (key.text.find(':') != std::string::npos) {
            add_fault(key, fmt::format("'{}' has no value; put a space after its colon", abridge(key.text)));
        } else {
            const std::size_t end = std::min(key.offset + key.text.size(), source_->text.size());
            const bool after_comma = previous_value != nullptr && source_->text[end] != ':';
            add_fault(key, fmt::format("'{}' has no value; give it one or remove it{}", abridge(key.text),
                                       after_comma ? ", or put a text that holds a comma in quotes" : ""));
        }
    }

    void fill_map(Node& map, const Element& element) {
        map.kind = Node::Kind::map;
        const auto& children = element.children;
        map.keys.reserve(children.size() / 2);
        map.items.reserve(children.size() / 2);
        std::unordered_map<std::string_view, const Element*> seen;
        const Element* merged = nullptr;
        for (std::size_t i = 0; i + 1 < children.size(); i += 2) {
            const Element& key = *children[i];
            const Element& value = *children[i + 1];
            if (!key.is_text()) {
                add_fault(key, "a key must be a word, as in `name: value`");
            } else if (value.kind == Element::Kind::nothing) {
                add_missing_value(map, key, i > 0 ? children[i - 1] : nullptr);
            } else if (const auto [first, fresh] = seen.emplace(key.text, &key); !fresh) {
                add_fault(
                    key,
                    fmt::format("'{}' is given twice; {}", abridge(key.text),
                                key.text == "<<" ? "write `<<: [*first, *second]`" : "remove or rename one"),
                    place(*first->second));
            } else if (key.text == "<<" && key.kind == Element::Kind::plain) {
                merged = &value;
            } else {
                map.keys.push_back({.text = key.text, .place = place(key)});
                map.items.push_back(expand(value));
            }
        }
        if (merged != nullptr) merge(map, *merged);
    }

    /// The map's own keys win, then those of the earlier of the merged maps.
    void merge(Node& map, const Element& merged) {
        std::unordered_set<std::string> present;
        for (const Node& key : map.keys) present.insert(key.text);
        for (const Element* each :
             merged.kind == Element::Kind::list ? merged.children : std::vector{&merged}) {
            if (each->kind != Element::Kind::map) {
                add_fault(*each, "'<<' takes a map or a list of maps, as in `<<: *defaults`");
                continue;
            }
            Node other = expand(*each);
            for (std::size_t i = 0; i < other.keys.size(); ++i) {
                if (!present.insert(other.keys[i].text).second) continue;
                map.keys.push_back(std::move(other.keys[i]));
                map.items.push_back(std::move(other.items[i]));
            }
        }
    }

    std::shared_ptr<const Source> source_;
    Faults& faults_;
    std::unordered_set<const Element*> told_;
};

}  // namespace

Node read_yaml(const std::shared_ptr<const Source>& source, Faults& faults) {
    if (source->text.size() > yaml::most_mebibytes << 20) {
        throw InputError({source},
                         fmt::format("the study is larger than the limit of {} MiB; put its tables in files",
                                     yaml::most_mebibytes));
    }
    try {
        const auto plain = yaml::with_plain_spaces(source);
        yaml::proofread(plain);
        const auto elements = yaml::parse(plain);
        return Expander(plain, faults).expand(elements.empty() ? Element{} : elements.front());
    } catch (const std::bad_alloc&) {
        throw InputError({source}, "the study is too large for the limit on memory; put its tables in files");
    }
}

void check_keys(const Node& map, const std::vector<std::string>& known, std::string_view owner,
                Faults& faults) {
    std::size_t told = 0;
    for (const Node& key : map.keys) {
        if (std::find(known.begin(), known.end(), key.text) != known.end()) continue;
        if (++told > yaml::most_faults) return;
        faults.add(key.place, fmt::format("{} has no key '{}'{}", owner, abridge(key.text),
                                          pw::did_you_mean(key.text, known)));
    }
}

bool holds_reference(const Node& node) {
    return node.is_reference() || std::any_of(node.items.begin(), node.items.end(), holds_reference);
}

std::string flow_text(const Node& node) {
    if (node.is_reference()) return "=" + node.text;
    if (node.is_scalar()) return node.text;
    std::string text;
    for (std::size_t i = 0; i < node.items.size(); ++i) {
        text +=
            (i > 0 ? ", " : "") + (node.is_map() ? node.keys[i].text + ": " : "") + flow_text(node.items[i]);
    }
    return node.is_map() ? "{" + text + "}" : "[" + text + "]";
}

}  // namespace pipeworth
