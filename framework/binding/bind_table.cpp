// A table with computed parts. Where these are only numbers in declared columns, the usual case, the table is
// read once and each run writes its numbers into copies of those columns. Otherwise the references are
// replaced by their values and the table is read anew.
#include <algorithm>
#include <map>
#include <mutex>

#include "binding/bind.hpp"
#include "tables/read_table.hpp"

namespace pipeworth {
namespace {

bool has_other_keys(const Node& rows, const Field& field) {
    const auto is_other = [&](const Node& key) { return find_field(field.columns, key.text) == nullptr; };
    return rows.is_list() && std::ranges::any_of(rows.items, [&](const Node& row) {
               return std::ranges::any_of(row.keys, is_other);
           });
}

void add_words(const Node& node, std::vector<std::string>& words) {
    if (node.is_scalar()) words.push_back(node.text);
    if (!node.is_list()) return;
    for (const Node& item : node.items) add_words(item, words);
}

/// The words of the parameters and the inputs, one of which a model needs to ask for an undeclared column.
std::vector<std::string> further_columns(const Node& table, const Field& field, const Study& study) {
    std::vector<std::string> words;
    if (table.find("columns") == nullptr && !has_other_keys(table, field)) return words;
    for (const Definition& definition : study.definitions) {
        if (definition.node == nullptr) continue;
        add_words(*definition.node, words);
        if (!definition.node->is_map()) continue;
        for (const Node& input : definition.node->items) add_words(input, words);
    }
    return words;
}

TableValue read_whole(const Node& node, const Field& field, const Study& study) {
    return read_table(node, field, study.units, study.files, further_columns(node, field, study));
}

struct ComputedCell {
    std::size_t row;
    Binding number;
};

struct ComputedColumn {
    std::size_t index;  ///< In the table.
    std::vector<ComputedCell> cells;
};

bool takes_plain_numbers(const Field* column) {
    return column != nullptr && (column->kinds & ~Kinds{PW_NUMBER | PW_INTEGER | PW_BOOLEAN}) == 0 &&
           !column->has(PW_LENIENT);
}

bool row_computes_only_numbers(const Node& row, const Field& field) {
    for (std::size_t i = 0; i < row.keys.size(); ++i) {
        if (!holds_reference(row.items[i])) continue;
        if (!row.items[i].is_reference() || !takes_plain_numbers(find_field(field.columns, row.keys[i].text)))
            return false;
    }
    return row.is_map();
}

bool computes_only_numbers(const Node& rows, const Field& field) {
    return rows.is_list() && std::all_of(rows.items.begin(), rows.items.end(), [&](const Node& row) {
               return row_computes_only_numbers(row, field);
           });
}

Binding bind_computed_numbers(const Node& rows, const Field& field, const Study& study) {
    Faults faults;
    TableValue base;
    faults.attempt([&] { base = read_whole(rows, field, study); });
    std::vector<ComputedColumn> computed;
    for (const Field& column : field.columns) {
        std::vector<ComputedCell> cells;
        for (std::size_t row = 0; row < rows.items.size(); ++row) {
            const Node* cell = rows.items[row].find(column.name);
            if (cell == nullptr || !cell->is_reference()) continue;
            faults.attempt([&] { cells.push_back({row, bind_input(*cell, column, study)}); });
        }
        if (cells.empty() || !base) continue;
        computed.push_back(
            {static_cast<std::size_t>(base->find(column.name) - base->columns.data()), std::move(cells)});
    }
    faults.throw_if_any();
    return [base, computed = std::move(computed)](const Scope& scope) {
        auto table = std::make_shared<Table>(*base);
        for (const auto& [index, cells] : computed) {
            std::vector<double> numbers = base->columns[index].cells->numbers;
            for (const auto& [row, number] : cells) numbers[row] = number(scope).as<Number>()->value;
            table->columns[index].cells = number_cells(std::move(numbers));
        }
        return Value{TableValue(std::move(table))};
    };
}

/// The table's origin points into the node, and so is made to own it.
TableValue read_owned(Node node, const Field& field, const Study& study) {
    const auto owner =
        std::make_shared<std::pair<Node, std::shared_ptr<const Origin>>>(std::move(node), nullptr);
    auto table = std::make_shared<Table>(*read_whole(owner->first, field, study));
    owner->second = table->origin;
    table->origin = std::shared_ptr<const Origin>(owner, owner->second.get());
    return table;
}

/// A file is read once for each way that its settings come out.
Binding bind_computed_settings(const Node& settings, const Field& field, const Study& study) {
    struct Known {
        std::mutex mutex;
        std::map<std::string, TableValue> tables;
    };
    return [&, known = std::make_shared<Known>()](const Scope& scope) {
        Node plain = substitute(settings, scope);
        const std::lock_guard lock(known->mutex);
        TableValue& table = known->tables[flow_text(plain)];
        if (!table) table = read_owned(std::move(plain), field, study);
        return Value{table};
    };
}

}  // namespace

Binding bind_table(const Node& node, const Field& field, const Study& study) {
    if (!holds_reference(node)) return constant({read_whole(node, field, study)});
    if (computes_only_numbers(node, field)) return bind_computed_numbers(node, field, study);
    if (node.is_map()) return bind_computed_settings(node, field, study);
    return [&](const Scope& scope) { return Value{read_owned(substitute(node, scope), field, study)}; };
}

}  // namespace pipeworth
