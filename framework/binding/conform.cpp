#include "binding/conform.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <pipeworth/calendar.hpp>

#include "binding/bind.hpp"

namespace pipeworth {
namespace {

[[noreturn]] void mismatch(const Field& field, const std::string& needed, const std::string& found,
                           const Formula& formula) {
    throw InputError(formula.place,
                     fmt::format("'{}' takes {}, but '{}' is {}", field.name, needed, formula.text, found));
}

void check_dimension(Dimension found, const Field& field, const Formula& formula, std::string_view of = "") {
    if (found == field.dimension) return;
    mismatch(field, fmt::format("{}{}", of, describe(field.dimension)),
             fmt::format("{}{}", of, describe(found)), formula);
}

double date_of_number(double year, const Field& field) {
    return pw::date_of_year(year + (field.has(PW_MID_YEAR) && year == std::floor(year) ? 0.5 : 0));
}

Value conform_number(const Number& number, const Field& field, const Units& units, const Formula& formula) {
    const double x = number.value;
    if (number.kind != PW_DATE && field.accepts(PW_NUMBER | PW_INTEGER)) {
        if (!number.bare) check_dimension(number.dimension, field, formula);
        if (number.bare && !units.state(field.dimension)) {
            throw InputError(formula.place, unit_not_stated(formula.text, field.dimension, units));
        }
        if (const auto fault = number_fault(x, field, units)) throw InputError(formula.place, *fault);
        return {Number{x, field.dimension, field.accepts(PW_NUMBER) ? Kinds{PW_NUMBER} : Kinds{PW_INTEGER}}};
    }
    if (number.kind == PW_DATE && field.accepts(PW_DATE)) return {number};
    if (number.kind != PW_DATE && number.dimension.none()) {
        if (field.accepts(PW_BOOLEAN) && (x == 0 || x == 1)) return {Number{x, {}, PW_BOOLEAN}};
        if (field.accepts(PW_DATE) && x >= 1 && x < 10000)
            return {Number{date_of_number(x, field), {}, PW_DATE}};
        if (field.accepts(PW_TEXT) && field.choices.empty()) return {fmt::format("{}", x)};
    }
    mismatch(field, describe_kinds(field.kinds),
             number.kind == PW_DATE ? "a date" : fmt::format("the number {}", x), formula);
}

[[noreturn]] void bad_cell(std::size_t row, const std::string& cause, const Formula& formula) {
    throw InputError(formula.place, fmt::format("in row {} of '{}', {}", row + 1, formula.text, cause));
}

/// Why the cell cannot be the field's; empty if it can.
std::optional<std::string> cell_fault(const Column& column, std::size_t row, const Field& field,
                                      const Units& units) {
    if (!column.has(row)) {
        if (field.has(PW_OPTIONAL | PW_LENIENT)) return std::nullopt;
        return fmt::format("'{}' has no value, and needs one", field.name);
    }
    if (column.kind == PW_TEXT) return choice_fault(column.text(row), field);
    const double x = column.cells->numbers[row];
    if (column.kind == PW_BOOLEAN && x != 0 && x != 1)
        return fmt::format("'{}' must be yes or no, but is {}", field.name, x);
    return column.kind == PW_NUMBER || column.kind == PW_INTEGER ? number_fault(x, field, units)
                                                                 : std::nullopt;
}

/// The column with one of the field's kinds.
Column with_kind(Column column, std::size_t rows, const Field& field, const Formula& formula) {
    const bool is_plain = column.kind != PW_TEXT && column.kind != PW_DATE;
    if (is_plain && field.accepts(PW_NUMBER | PW_INTEGER)) {
        if (column.cells->missing < rows)
            check_dimension(column.dimension, field, formula, "a column, each cell ");
        column.kind = field.accepts(PW_NUMBER) ? Kinds{PW_NUMBER} : Kinds{PW_INTEGER};
    } else if (is_plain && field.accepts(PW_BOOLEAN)) {
        column.kind = PW_BOOLEAN;
    } else if (is_plain && field.accepts(PW_DATE) && column.dimension.none()) {
        std::vector<double> dates = column.cells->numbers;
        for (double& date : dates) date = std::isnan(date) ? date : date_of_number(date, field);
        column = {{}, PW_DATE, {}, number_cells(std::move(dates))};
    } else if (is_plain && field.accepts(PW_TEXT)) {
        std::vector<std::string> texts(rows);
        for (std::size_t row = 0; row < rows; ++row) texts[row] = column.text(row);
        column = {{}, PW_TEXT, {}, text_cells(texts)};
    } else if (!field.accepts(column.kind)) {
        mismatch(field, describe_kinds(field.kinds) + " in each row",
                 "a table that has " + describe_kinds(column.kind) + " there", formula);
    }
    column.name = field.name;
    return column;
}

Column conform_column(const Column& given, std::size_t rows, const Field& field, const Units& units,
                      const Formula& formula) {
    Column column = with_kind(given, rows, field, formula);
    const Cells& cells = *column.cells;
    const bool bounded =
        cells.lowest > cells.highest || (field.bounds.hold(cells.lowest) && field.bounds.hold(cells.highest));
    const bool narrowed = column.kind != given.kind && (column.kind & (PW_INTEGER | PW_BOOLEAN)) != 0;
    if (bounded && !narrowed && field.choices.empty() && (cells.missing == 0 || field.has(PW_OPTIONAL)))
        return column;

    std::shared_ptr<Cells> mended;
    for (std::size_t row = 0; row < rows; ++row) {
        const auto fault = cell_fault(column, row, field, units);
        if (!fault) continue;
        if (!field.has(PW_LENIENT)) bad_cell(row, *fault, formula);
        if (!mended) mended = std::make_shared<Cells>(cells);
        mended->faults[row] = *fault;
        if (column.kind == PW_TEXT) {
            mended->codes[row] = PW_NO_CODE;
        } else {
            mended->numbers[row] = pw_missing();
        }
    }
    if (mended) {
        mended->summarise();
        column.cells = mended;
    }
    return column;
}

/// The one of the columns that has the field's name, or else one of its aliases.
template <class Named>
const Named* matching(const std::vector<Named>& columns, const Field& field, const Formula& formula) {
    const Named* found = find_named(columns, field.name);
    for (const std::string& alias : field.aliases)
        found = found != nullptr ? found : find_named(columns, alias);
    if (found != nullptr || field.has(PW_OPTIONAL)) return found;
    std::vector<std::string_view> names;
    names.reserve(columns.size());
    for (const Named& column : columns) names.push_back(column.name);
    throw InputError(formula.place, fmt::format("'{}' has no column '{}', which is needed here; it has {}",
                                                formula.text, field.name, fmt::join(names, ", ")));
}

Value conform_table(const Table& table, const Field& field, const Units& units, const Formula& formula) {
    auto result = std::make_shared<Table>(Table{table.rows, {}, table.origin});
    result->columns.reserve(table.columns.size());
    for (const Field& declared : field.columns) {
        if (const Column* column = matching(table.columns, declared, formula)) {
            result->columns.push_back(conform_column(*column, table.rows, declared, units, formula));
        }
    }
    for (const Column& column : table.columns) {
        if (result->find(column.name) == nullptr) result->columns.push_back(column);
    }
    return {TableValue(std::move(result))};
}

Value conform_record(const Record& record, const Field& field, const Units& units, const Formula& formula);

Value conform_single(const Value& value, const Field& field, const Units& units, const Formula& formula) {
    if (const auto* number = value.as<Number>()) return conform_number(*number, field, units, formula);
    if (value.is_null()) {
        throw InputError(formula.place,
                         fmt::format("'{}' has no value to give to '{}'", formula.text, field.name));
    }
    if (value.kind() == PW_LIST || !field.accepts(value.kind())) {
        mismatch(field, describe_kinds(field.kinds), describe_kinds(value.kind()), formula);
    }
    if (const auto* table = value.as<TableValue>()) return conform_table(**table, field, units, formula);
    if (const auto* record = value.as<Record>()) return conform_record(*record, field, units, formula);
    if (const auto* law = value.as<LawValue>())
        check_dimension(law->dimension, field, formula, "the law of ");
    if (const auto* text = value.as<std::string>()) {
        if (const auto fault = choice_fault(*text, field)) throw InputError(formula.place, *fault);
    }
    return value;
}

Value conform_record(const Record& record, const Field& field, const Units& units, const Formula& formula) {
    Record result;
    for (const Field& declared : field.columns) {
        const Value* member = record.find(declared.name);
        const bool given = member != nullptr && !member->is_null();
        result.names.push_back(declared.name);
        result.members.push_back(given || !declared.has(PW_OPTIONAL)
                                     ? conform(given ? *member : Value{}, declared, units, formula)
                                     : default_value(declared, units));
    }
    return {std::move(result)};
}

}  // namespace

Value conform(const Value& value, const Field& field, const Units& units, const Formula& formula) {
    if (!field.accepts(PW_LIST)) return conform_single(value, field, units, formula);
    const auto* list = value.as<List>();
    if (list == nullptr) return {List{{conform_single(value, field, units, formula)}}};
    List result;
    for (const Value& item : list->items) result.items.push_back(conform_single(item, field, units, formula));
    return {std::move(result)};
}

void check_match(const Field& output, const Field& input, const Formula& formula) {
    const Kinds reachable = output.kinds | (output.accepts(numeric_kinds) ? numeric_kinds | PW_TEXT : 0);
    if (!input.accepts(reachable & ~Kinds{PW_LIST}))
        mismatch(input, describe_kinds(input.kinds), describe_kinds(output.kinds), formula);
    if (output.kinds == PW_LAW) check_dimension(output.dimension, input, formula, "the law of ");
    if (output.kinds == PW_NUMBER && input.accepts(PW_NUMBER))
        check_dimension(output.dimension, input, formula);
    if (output.kinds != PW_TABLE || output.columns.empty()) return;
    for (const Field& column : input.columns) matching(output.columns, column, formula);
}

}  // namespace pipeworth
