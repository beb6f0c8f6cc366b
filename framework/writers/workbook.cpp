#include "writers/workbook.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "writers/characters.hpp"
#include "writers/figures.hpp"
#include "writers/outline.hpp"

namespace pipeworth::writers {
namespace {

using Style = Spreadsheet::Style;

constexpr std::size_t rows_of_a_sheet = Spreadsheet::most_rows - 1;

/// Excel's general format would show such a number as 1.
Style style_of(double number) {
    return number > 0.999999 && number < 1 ? Style::nines : Style::plain;
}

std::string cut_note(const NamedTable& named) {
    return fmt::format("Only the first {} of {} rows fit in a sheet. All are in {}.", rows_of_a_sheet,
                       named.table().rows, named.file);
}

void add_row(Spreadsheet& book, const std::vector<std::string>& texts, Style style = Style::plain) {
    for (const std::string& text : texts) book.add_text(text, style);
    book.end_row();
}

/// A row of the summary; a record has one for each member.
void add_output(Spreadsheet& book, const std::string& owner, const std::string& name, const Value& value,
                const std::string& help, const Units& units) {
    if (const auto* record = value.as<Record>()) {
        for (std::size_t i = 0; i < record->names.size(); ++i) {
            add_output(book, owner, name + "." + record->names[i], record->members[i], help, units);
        }
    } else if (const auto* number = value.as<Number>()) {
        book.add_text(owner);
        book.add_text(name);
        book.add_number(number->value, number->kind, style_of(number->value));
        add_row(book, {units.label(number->dimension), help});
    } else if (!value.is_null()) {
        add_row(book, {owner, name, phrase(value, units), "", help});
    }
}

void add_summary(Spreadsheet& book, const Results& results, const std::vector<NamedTable>& tables) {
    book.add_sheet("Summary", {22, 28, 34, 10, 100}, 2);
    add_row(book, {title_of(results)}, Style::title);
    add_row(book, {"model", "output", "value", "unit", "meaning"}, Style::heading);
    for (const Result* result : all_results(results)) {
        for (std::size_t i = 0; i < result->outputs.size(); ++i) {
            const Value& value = result->outputs[i];
            const Field& field = result->type->outputs[i];
            std::string help = field.help;
            if (value.kind() == PW_TABLE) {
                const NamedTable& named = find_names(tables, value);
                help += " (sheet " + named.sheet + ")";
                if (named.table().rows > rows_of_a_sheet) help += ". " + cut_note(named);
            }
            add_output(book, result->name, field.name, value, help, results.units);
        }
    }
    if (!results.warnings.empty()) {
        book.end_row();
        add_row(book, {"Warnings"}, Style::title);
        for (const Diagnostic& warning : results.warnings) add_row(book, {warning_text(warning, results)});
    }
    book.end_row();
    add_row(book, {"To repeat this run"}, Style::title);
    for (const auto& [kind, name, value] : provenance(results)) add_row(book, {kind, name, value});
}

/// Room for the header and its filter button, and for the first rows.
double column_width(const Column& column, std::size_t rows, const Units& units) {
    constexpr std::size_t sample = 200;
    constexpr std::size_t widest = 60;
    std::size_t characters = width(valid_utf8(header(column, units))) + 2;
    for (std::size_t row = 0; row < std::min(rows, sample); ++row) {
        characters = std::max(characters, width(valid_utf8(column.text(row))));
    }
    if (column.kind == PW_DATE) characters = std::max<std::size_t>(characters, 18);
    return static_cast<double>(std::clamp<std::size_t>(characters + 2, 10, widest));
}

void add_sheet(Spreadsheet& book, const NamedTable& named, const Units& units) {
    const Table& table = named.table();
    const std::size_t rows = std::min(table.rows, rows_of_a_sheet);
    std::vector<double> widths;
    widths.reserve(table.columns.size());
    for (const Column& column : table.columns) widths.push_back(column_width(column, rows, units));
    book.add_sheet(named.sheet, widths, 1);
    book.add_filter(rows, table.columns.size());
    for (const Column& column : table.columns) book.add_text(header(column, units), Style::heading);
    if (rows < table.rows) book.add_text(cut_note(named), Style::note);
    book.end_row();
    for (std::size_t row = 0; row < rows; ++row) {
        for (const Column& column : table.columns) {
            if (!column.has(row)) {
                book.skip_cell();
            } else if (column.kind == PW_TEXT) {
                book.add_text(column.text(row));
            } else {
                book.add_number(column.cells->numbers[row], column.kind,
                                style_of(column.cells->numbers[row]));
            }
        }
        book.end_row();
    }
}

}  // namespace

void write_workbook(Spreadsheet& book, const Results& results, const std::vector<NamedTable>& tables) {
    add_summary(book, results, tables);
    for (const NamedTable& named : tables) add_sheet(book, named, results.units);
    book.close();
}

}  // namespace pipeworth::writers
