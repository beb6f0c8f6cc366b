#include "tables/settings.hpp"

#include <fmt/core.h>

#include "tables/delimited.hpp"
#include "text/words.hpp"

namespace pipeworth::tables {
namespace {

/// The map's value for the key; null if there is none, or if it is not a single word, which is a fault.
const Node* find_word(const Node& map, std::string_view key, Faults& faults) {
    const Node* value = map.find(key);
    if (value == nullptr || value->is_scalar()) return value;
    faults.add(value->place, fmt::format("'{}' must be a single word or name", key));
    return nullptr;
}

const Node* find_map(const Node& map, std::string_view key, std::string_view example, Faults& faults) {
    const Node* value = map.find(key);
    if (value == nullptr || value->is_map()) return value;
    faults.add(value->place, fmt::format("'{0}' must be a map, as in `{0}: {{{1}}}`", key, example));
    return nullptr;
}

Mapping read_mapping(const Node& name, const Node& entry, Faults& faults) {
    Mapping mapping{&name, &name};
    if (entry.is_scalar()) {
        mapping.from = &entry;
    } else if (!entry.is_map()) {
        faults.add(entry.place,
                   "this must name a column of the file, or be a map with `from`, `unit` or `values`");
    } else {
        check_keys(entry, {"from", "unit", "values"}, "an entry of 'columns'", faults);
        if (const Node* from = find_word(entry, "from", faults)) mapping.from = from;
        mapping.unit = find_word(entry, "unit", faults);
        mapping.values = find_map(entry, "values", "Failed: true, Censored: false", faults);
    }
    if (mapping.unit != nullptr && !parse_unit(trim(mapping.unit->text))) {
        faults.add(mapping.unit->place, unknown_unit(trim(mapping.unit->text)));
    }
    if (mapping.values != nullptr) {
        for (const Node& value : mapping.values->items) {
            if (!value.is_scalar())
                faults.add(value.place, "a word of 'values' must stand for a single value");
        }
    }
    return mapping;
}

Condition read_condition(const Node& column, const Node& entry, Faults& faults) {
    Condition condition{&column};
    if (!entry.is_list()) condition.values.push_back(&entry);
    if (entry.is_list()) {
        for (const Node& item : entry.items) condition.values.push_back(&item);
    }
    if (condition.values.empty()) faults.add(entry.place, "this list is empty, so no row would be kept");
    for (const Node* value : condition.values) {
        if (!value->is_scalar())
            faults.add(value->place, "'where' takes one value, or a list, for each column");
    }
    return condition;
}

std::optional<char> parse_separator(std::string_view text) {
    const std::string word = fold_case(text);
    if (word == "tab" || word == "\\t") return '\t';
    if (word == "comma") return ',';
    if (word == "semicolon") return ';';
    if (word == "space") return ' ';
    if (text.size() == 1 && can_separate(text[0])) return text[0];
    return std::nullopt;
}

std::optional<DecimalMark> parse_decimal(std::string_view text) {
    const std::string word = fold_case(text);
    if (word == "." || word == "point" || word == "dot") return DecimalMark::point;
    if (word == "," || word == "comma") return DecimalMark::comma;
    return std::nullopt;
}

template <class T>
std::optional<T> read_choice(const Node& map, std::string_view key,
                             std::optional<T> (*parse)(std::string_view), std::string_view choices,
                             Faults& faults) {
    const Node* value = find_word(map, key, faults);
    if (value == nullptr) return std::nullopt;
    const std::optional<T> choice = parse(value->text);
    if (!choice) {
        faults.add(value->place,
                   fmt::format("'{}' cannot be '{}': it is {}", key, abridge(value->text), choices));
    }
    return choice;
}

}  // namespace

Settings read_settings(const Node& node, const Field& field) {
    if (node.is_scalar()) return {.file = {node.text, node.place}};
    const std::vector<std::string> keys{"file",       "sheet",    "columns",   "where",
                                        "date_order", "encoding", "separator", "decimal"};
    Faults faults;
    if (node.find("file") == nullptr) {
        if (!node.keys.empty() && find_field(field.columns, node.keys[0].text) == nullptr) {
            check_keys(node, keys, "a table's settings", faults);
        }
        faults.add(node.place,
                   fmt::format("'{}' is a table: give a list of rows, as in [{{...}}, {{...}}], a "
                               "path, or a map with `file`",
                               field.name));
        faults.throw_if_any();
    }
    check_keys(node, keys, "a table's settings", faults);

    Settings settings;
    if (const Node* file = find_word(node, "file", faults)) settings.file = {file->text, file->place};
    if (const Node* encoding = find_word(node, "encoding", faults)) settings.file.encoding = encoding->text;
    settings.sheet = find_word(node, "sheet", faults);
    settings.separator = read_choice(node, "separator", parse_separator,
                                     "comma, semicolon, tab, space or one character", faults);
    settings.decimal = read_choice(node, "decimal", parse_decimal, "point or comma", faults);
    settings.date_order = read_choice(node, "date_order", parse_date_order, "dmy, mdy or ymd", faults)
                              .value_or(DateOrder::unknown);
    if (const Node* columns = find_map(node, "columns", "id: PIPE_ID", faults)) {
        for (std::size_t i = 0; i < columns->keys.size(); ++i) {
            settings.columns.push_back(read_mapping(columns->keys[i], columns->items[i], faults));
        }
    }
    if (const Node* where = find_map(node, "where", "STATUS: ACTIVE", faults)) {
        for (std::size_t i = 0; i < where->keys.size(); ++i) {
            settings.where.push_back(read_condition(where->keys[i], where->items[i], faults));
        }
    }
    faults.throw_if_any();
    return settings;
}

}  // namespace pipeworth::tables
