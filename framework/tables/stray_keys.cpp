#include "tables/stray_keys.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <pipeworth/nearest.hpp>
#include <unordered_map>

#include "tables/header.hpp"
#include "text/words.hpp"

namespace pipeworth::tables {
namespace {

/// A slip of the hand, or one word of the name for the whole: `lenght`, `repair`, `length_m`.
bool resembles(const std::string& key, const std::string& name) {
    if (name.starts_with(key + "_") || name.ends_with("_" + key) || key.starts_with(name + "_")) return true;
    const std::size_t letters = std::max(key.size(), name.size());
    const std::size_t slips = letters >= 8 ? 2 : letters >= 3 ? 1 : 0;
    return pw::edit_distance(abridge(key), name) <= slips;
}

/// What describes a thing is rarely a time, a rate or an answer, whereas a diameter or a code often does.
bool could_fill(const Node& value, const Field& column) {
    if (!value.is_scalar()) return false;
    if (column.accepts(PW_BOOLEAN))
        return value.text.size() > 1 && !is_digit(value.text[0]) && parse_boolean(value.text);
    const auto [number, written] = split_unit(trim(value.text));
    if (column.dimension.time == 0 || number.empty() || written.empty()) return false;
    const std::optional<WrittenUnit> unit = parse_unit(written);
    return unit && unit->dimension == column.dimension;
}

class StrayKeys {
public:
    StrayKeys(const Field& table, const std::vector<std::string>& further)
        : table_(table), further_(further) {}

    void look_at(const Node& row, Faults& faults) {
        for (std::size_t i = 0; i < row.keys.size(); ++i) {
            Key& key = known(row.keys[i].text);
            if (!key.suspect) continue;
            const std::string warning = warning_of(row, i, key);
            if (warning.empty()) continue;
            faults.warn({row.keys[i].place,
                         warning + "; the columns are " + quoted_list(field_names(table_.columns))});
            key.suspect = false;
        }
    }

private:
    struct Key {
        const Field* column = nullptr;      ///< If it is declared.
        bool suspect = false;               ///< Whether it may yet draw a warning.
        std::vector<const Field*> alike{};  ///< The columns whose names it resembles.
    };

    Key& known(const std::string& text) {
        const auto [entry, is_new] = keys_.try_emplace(text);
        Key& key = entry->second;
        if (!is_new) return key;
        const Heading heading(text);
        key.column = declared_column(heading, table_);
        const auto names_it = [&](const std::string& word) { return heading.is(name_key(word)); };
        key.suspect = key.column == nullptr && std::ranges::none_of(further_, names_it);
        for (const Field& column : table_.columns) {
            if (key.suspect && resembles(heading.key, column.name)) key.alike.push_back(&column);
        }
        return key;
    }

    bool lacks(const Node& row, const Field& column) {
        return std::ranges::none_of(row.keys,
                                    [&](const Node& key) { return known(key.text).column == &column; });
    }

    std::string warning_of(const Node& row, std::size_t entry, const Key& key) {
        const std::string& name = row.keys[entry].text;
        for (const Field* column : key.alike) {
            if (lacks(row, *column))
                return fmt::format("'{}' is not read as '{}'; if it should be, rename it", abridge(name),
                                   column->name);
        }
        for (const Field& column : table_.columns) {
            if (lacks(row, column) && could_fill(row.items[entry], column))
                return fmt::format("'{}' is not read; if it should be, rename it", abridge(name));
        }
        return {};
    }

    const Field& table_;
    const std::vector<std::string>& further_;
    std::unordered_map<std::string_view, Key> keys_;  ///< As written.
};

}  // namespace

void warn_of_stray_keys(const Node& rows, const Field& table, const std::vector<std::string>& further,
                        Faults& faults) {
    StrayKeys keys(table, further);
    for (const Node& row : rows.items) keys.look_at(row, faults);
}

}  // namespace pipeworth::tables
