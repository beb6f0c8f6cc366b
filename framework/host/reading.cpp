// The host's functions that read inputs.
#include <algorithm>
#include <cmath>
#include <cstring>
#include <filesystem>
#include <functional>

#include "base/law.hpp"
#include "host/call_state.hpp"
#include "text/scalar.hpp"

namespace pipeworth {
namespace {

const Table* table_of(const pw_value* handle) {
    const auto* table = content_of<TableValue>(handle);
    return table == nullptr ? nullptr : table->get();
}

const pw_value* read_input(pw_call* call, const char* name) {
    return guarded(call, [&] {
        return handle_of(&call->request.inputs[field_index(call->request.type.inputs, name, "input")]);
    });
}

/// The field that describes `wanted`, if that is `value` or lies within it.
const Field* field_within(const Value& value, const Field& field, const Value* wanted) {
    if (&value == wanted) return &field;
    if (const auto* list = value.as<List>()) {
        for (const Value& item : list->items) {
            if (const Field* found = field_within(item, field, wanted)) return found;
        }
    }
    if (const auto* record = value.as<Record>()) {
        for (const Field& member : field.columns) {
            const Value* held = record->find(member.name);
            if (const Field* found = held == nullptr ? nullptr : field_within(*held, member, wanted))
                return found;
        }
    }
    return nullptr;
}

/// A table is most often an input itself, and otherwise lies in a list or a record that is one.
const Field* declared_column(const CallRequest& request, const pw_value* table, std::string_view name) {
    const Value* const first = request.inputs.data();
    if (std::less_equal()(first, value_of(table)) &&
        std::less()(value_of(table), first + request.inputs.size())) {
        return find_field(request.type.inputs[static_cast<std::size_t>(value_of(table) - first)].columns,
                          name);
    }
    for (std::size_t i = 0; i < request.inputs.size(); ++i) {
        if (const Field* field = field_within(request.inputs[i], request.type.inputs[i], value_of(table))) {
            return find_field(field->columns, name);
        }
    }
    return nullptr;
}

/// The column, which may be absent, with the field's default in its empty cells.
Column with_default(const Column* column, std::size_t rows, const Field& field, Units units) {
    units.time.stated = units.length.stated = true;
    const Value fallback = read_scalar(field.fallback, field, units, {});
    const auto given = [&](std::size_t row) { return column != nullptr && column->has(row); };
    if (const auto* word = fallback.as<std::string>()) {
        std::vector<std::string> texts(rows);
        for (std::size_t row = 0; row < rows; ++row) texts[row] = given(row) ? column->text(row) : *word;
        return {field.name, PW_TEXT, {}, text_cells(texts)};
    }
    const Number& number = std::get<Number>(fallback.content);
    auto cells = std::make_shared<Cells>();
    cells->numbers.resize(rows);
    for (std::size_t row = 0; row < rows; ++row) {
        const bool keeps = given(row) || (column != nullptr && column->cells->faults.contains(row));
        cells->numbers[row] = keeps ? column->cells->numbers[row] : number.value;
    }
    return {field.name, column != nullptr ? column->kind : number.kind, field.dimension, cells};
}

/// A column that the model does not declare, of a table that another model made.
Column carried_column(const Column& column, std::size_t rows, Kinds kinds, const Place& place) {
    if (column.kind == PW_TEXT && (kinds & PW_TEXT) == 0) {
        throw InputError(place, "the column '" + column.name + "' holds texts, but numbers are needed");
    }
    if (column.kind == PW_TEXT || (kinds & PW_NUMBER) != 0) return column;
    std::vector<std::string> texts(rows);
    for (std::size_t row = 0; row < rows; ++row) texts[row] = column.text(row);
    return {column.name, PW_TEXT, {}, text_cells(texts)};
}

/// Finds a column, and keeps in `made` one that had to be made.
const Column* find_column(pw_call& call, const pw_value* handle, std::string_view name, Kinds kinds,
                          std::optional<Column>& made) {
    const Table* table = table_of(handle);
    if (table == nullptr) throw Breach("it asked for a column of something that is no table");
    const Column* column = table->find(name);
    if (const Field* field = declared_column(call.request, handle, name)) {
        if (field->fallback.empty() || (column != nullptr && column->cells->missing == 0)) return column;
        made = with_default(column, table->rows, *field, call.request.units);
    } else if (column != nullptr) {
        made = carried_column(*column, table->rows, kinds, call.request.written.place);
    } else if (table->origin) {
        made = table->origin->read_other(name, kinds);
    }
    if (!made) return nullptr;
    call.lent.push_back(made->cells);
    return &*made;
}

pw_status read_column(pw_call* call, const pw_value* table, const char* name, Kinds kinds,
                      pw_column* result) {
    return guarded(call, [&]() -> pw_status {
        std::optional<Column> made;
        const Column* column = find_column(*call, table, text_or_empty(name), kinds, made);
        pw_column filled{};
        filled.size = result->size;
        filled.rows = table_of(table)->rows;
        if (column != nullptr) filled.kind = column->kind;
        if (filled.kind == PW_TEXT) {
            filled.codes = column->cells->codes.data();
            filled.words = column->cells->words->data();
            filled.word_count = column->cells->words->size();
        } else if (column != nullptr) {
            filled.numbers = column->cells->numbers.data();
        }
        std::memcpy(result, &filled, std::min(filled.size, sizeof filled));
        return PW_OK;
    });
}

const char* read_column_name(const pw_value* handle, std::size_t index) {
    const Table* table = table_of(handle);
    if (table == nullptr) return nullptr;
    if (index < table->columns.size()) return table->columns[index].name.c_str();
    if (!table->origin) return nullptr;
    const std::vector<const char*> others = table->origin->other_columns();
    index -= table->columns.size();
    return index < others.size() ? others[index] : nullptr;
}

const char* read_cell_fault(const pw_value* handle, const char* name, std::size_t row) {
    const Table* table = table_of(handle);
    const Column* column = table == nullptr ? nullptr : table->find(text_or_empty(name));
    if (column == nullptr) return nullptr;
    const auto fault = column->cells->faults.find(row);
    return fault == column->cells->faults.end() ? nullptr : fault->second.c_str();
}

pw_status read_whole_file(pw_call* call, const pw_value* handle, std::uint32_t as_text, const char** data,
                          std::size_t* length) {
    return guarded(call, [&]() -> pw_status {
        const auto* file = content_of<FileValue>(handle);
        if (file == nullptr) throw Breach("it asked to read something that is no file");
        const Files& files = call->request.files;
        const std::shared_ptr<const Source> source = as_text != 0 ? files.text(**file) : files.bytes(**file);
        call->lent.push_back(source);
        *data = source->text.c_str();
        *length = source->text.size();
        return PW_OK;
    });
}

const pw_value* find_file_beside(pw_call* call, const pw_value* handle, const char* extension) {
    return guarded(call, [&]() -> const pw_value* {
        const auto* file = content_of<FileValue>(handle);
        if (file == nullptr || (*file)->inlined) return nullptr;
        auto other = std::make_shared<File>(**file);
        other->name = std::filesystem::path(other->name).replace_extension(text_or_empty(extension));
        return call->request.files.exists(other->name) ? keep(*call, {FileValue(other)}) : nullptr;
    });
}

}  // namespace

std::shared_ptr<const Cells> text_cells_of(pw_call& call, const pw_value* table, std::string_view name) {
    std::optional<Column> made;
    const Column* column = table == nullptr ? nullptr : find_column(call, table, name, PW_TEXT, made);
    if (column == nullptr) return text_cells({});
    if (column->kind != PW_TEXT)
        throw Breach("it asked for the words of '" + column->name + "', which holds numbers");
    return column->cells;
}

void lend_reading(pw_host& host) {
    host.input = read_input;
    host.kind = [](const pw_value* value) { return value == nullptr ? 0 : value_of(value)->kind(); };
    host.number = [](const pw_value* value) {
        const auto* number = content_of<Number>(value);
        return number == nullptr ? pw_missing() : number->value;
    };
    host.text = [](const pw_value* value) -> const char* {
        if (const auto* file = content_of<FileValue>(value)) return (*file)->name.c_str();
        const auto* text = content_of<std::string>(value);
        return text == nullptr ? nullptr : text->c_str();
    };
    host.law = [](const pw_value* value) {
        const auto* law = content_of<LawValue>(value);
        return law == nullptr ? nullptr : &law->law->contract;
    };
    host.count = [](const pw_value* value) -> std::size_t {
        if (const Table* table = table_of(value)) return table->rows;
        const auto* list = content_of<List>(value);
        return list == nullptr ? 0 : list->items.size();
    };
    host.item = [](const pw_value* value, std::size_t index) {
        const auto* list = content_of<List>(value);
        return list == nullptr || index >= list->items.size() ? nullptr : handle_of(&list->items[index]);
    };
    host.member = [](const pw_value* value, const char* name) {
        const auto* record = content_of<Record>(value);
        return record == nullptr ? nullptr : handle_of(record->find(text_or_empty(name)));
    };
    host.column = read_column;
    host.column_name = read_column_name;
    host.row_number = [](const pw_value* value, std::size_t row) {
        const Table* table = table_of(value);
        return table != nullptr && table->origin && row < table->rows ? table->origin->row_number(row)
                                                                      : row + 1;
    };
    host.cell_fault = read_cell_fault;
    host.read_file = read_whole_file;
    host.file_beside = find_file_beside;
}

}  // namespace pipeworth
