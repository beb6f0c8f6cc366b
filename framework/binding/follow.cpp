#include "binding/follow.hpp"

#include <fmt/core.h>

#include <charconv>
#include <pipeworth/nearest.hpp>

#include "text/dates.hpp"
#include "text/scalar.hpp"

namespace pipeworth {
namespace {

using StepKind = PathStep::Kind;

[[noreturn]] void no_such(std::string_view noun, const PathStep& step,
                          const std::vector<std::string>& known) {
    throw InputError(step.place, fmt::format("there is no {} '{}'{}", noun, step.text,
                                             pw::did_you_mean(step.text, known)));
}

std::size_t position_within(const PathStep& step, std::size_t count) {
    if (step.position <= count) return step.position - 1;
    throw InputError(step.place, fmt::format("there is no row {}, as there are only {}", step.text, count));
}

/// A row's first cell as a reference spells it.
std::string key_text(const Column& key, std::size_t row) {
    return key.kind == PW_DATE && key.has(row) ? format_date(key.cells->numbers[row]) : key.text(row);
}

std::size_t row_of(const Table& table, const PathStep& step) {
    if (step.kind == StepKind::position) return position_within(step, table.rows);
    if (table.columns.empty()) no_such("row", step, {});
    const Column& key = table.columns.front();
    const Cells& cells = *key.cells;
    double number = pw_missing();
    const char* end = step.text.data() + step.text.size();
    if (std::from_chars(step.text.data(), end, number).ptr != end) number = pw_missing();
    const auto matches = [&](std::size_t row) {
        if (key.kind == PW_TEXT) return (*cells.words)[cells.codes[row]] == step.text;
        return key.kind == PW_DATE ? key_text(key, row) == step.text : cells.numbers[row] == number;
    };
    for (std::size_t row = 0; row < table.rows; ++row) {
        if (key.has(row) && matches(row)) return row;
    }
    std::vector<std::string> known;
    known.reserve(table.rows);
    for (std::size_t row = 0; row < table.rows; ++row) known.push_back(key_text(key, row));
    no_such("row", step, known);
}

const Column& column_of(const Table& table, const PathStep& step) {
    if (const Column* column = table.find(step.text)) return *column;
    std::vector<std::string> known;
    known.reserve(table.columns.size());
    for (const Column& column : table.columns) known.push_back(column.name);
    no_such("column", step, known);
}

/// Takes one step, or two when a row is followed by a column, and removes them from the path.
Value into_table(const Table& table, std::span<const PathStep>& path) {
    const PathStep& step = path.front();
    path = path.subspan(1);
    if (step.kind == StepKind::member) {
        const Column& column = column_of(table, step);
        List cells;
        for (std::size_t row = 0; row < table.rows; ++row) cells.items.push_back(cell_value(column, row));
        return {std::move(cells)};
    }
    const std::size_t row = row_of(table, step);
    if (!path.empty() && path.front().kind == StepKind::member) {
        const Column& column = column_of(table, path.front());
        path = path.subspan(1);
        return cell_value(column, row);
    }
    Record record;
    for (const Column& column : table.columns) {
        record.names.push_back(column.name);
        record.members.push_back(cell_value(column, row));
    }
    return {std::move(record)};
}

Value into_value(const Value& value, std::span<const PathStep>& path) {
    if (const auto* table = value.as<TableValue>()) return into_table(**table, path);
    const PathStep& step = path.front();
    path = path.subspan(1);
    if (value.is_null()) return value;
    if (const auto* list = value.as<List>(); list != nullptr && step.kind == StepKind::position) {
        return list->items[position_within(step, list->items.size())];
    }
    const auto* record = value.as<Record>();
    if (record == nullptr) {
        throw InputError(step.place,
                         fmt::format("{} has no part '{}'", describe_kinds(value.kind()), step.text));
    }
    if (const Value* member = record->find(step.text)) return *member;
    no_such("member", step, record->names);
}

/// A row of a list is known by its first value, as a table's is by its first column.
const Node& into_written(const Node& node, const PathStep& step) {
    std::vector<std::string> known;
    if (node.is_map()) {
        if (const Node* member = node.find(step.text)) return *member;
        for (const Node& key : node.keys) known.push_back(key.text);
        no_such("key", step, known);
    }
    if (!node.is_list() || step.kind == StepKind::member) {
        throw InputError(step.place, fmt::format("the parameter has no part '{}'", step.text), node.place);
    }
    if (step.kind == StepKind::position) return node.items[position_within(step, node.items.size())];
    for (const Node& row : node.items) {
        if (row.items.empty()) continue;
        if (row.items.front().text == step.text) return row;
        known.push_back(row.items.front().text);
    }
    no_such("row", step, known);
}

}  // namespace

Meaning meaning_of(const Node& written, const Units& units) {
    if (!written.is_scalar()) return {&written};
    const auto number = read_quantity(written.text, units);
    return {&written, number ? Value{*number} : Value{written.text}};
}

Meaning follow(const Reference& reference, const Scope& scope) {
    const Slot& slot = *scope.slots[reference.definition];
    const bool is_parameter = scope.study.definitions[reference.definition].is_parameter();
    Meaning meaning = is_parameter ? slot.meaning : Meaning{nullptr, slot.outputs[reference.output]};
    std::span<const PathStep> path = std::span(reference.steps).subspan(is_parameter ? 0 : 1);
    while (!path.empty()) {
        if (meaning.written == nullptr) {
            meaning.value = into_value(meaning.value, path);
            continue;
        }
        const Node& part = into_written(*meaning.written, path.front());
        meaning = part.is_reference() ? evaluate(scope.study.expression(part), scope)
                                      : meaning_of(part, scope.study.units);
        path = path.subspan(1);
    }
    return meaning;
}

}  // namespace pipeworth
