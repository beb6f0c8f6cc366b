#include "writers/csv.hpp"

#include <algorithm>

#include "text/guard.hpp"
#include "text/utf8.hpp"
#include "writers/characters.hpp"
#include "writers/figures.hpp"

namespace pipeworth::writers {
namespace {

void append_field(std::string& csv, std::string_view bytes) {
    const std::string text = (needs_guard(bytes) ? "'" : "") + valid_utf8(bytes);
    if (text.find_first_of(",;\t\"\r\n") == std::string::npos && trim(text).size() == text.size()) {
        csv += text;
        return;
    }
    csv += '"';
    for (const char byte : text) csv.append(byte == '"' ? 2 : 1, byte);
    csv += '"';
}

void append_field(std::string& csv, const Column& column, std::size_t row) {
    if (!column.has(row)) return;
    const Cells& cells = *column.cells;
    if (column.kind == PW_TEXT) {
        append_field(csv, (*cells.words)[cells.codes[row]]);
        return;
    }
    // To a spreadsheet, -inf is a formula.
    if (cells.numbers[row] == -std::numeric_limits<double>::infinity()) csv += '\'';
    append_exact(csv, cells.numbers[row], column.kind);
}

bool is_ascii_text(std::string_view text) {
    return std::all_of(text.begin(), text.end(), is_ascii);
}

bool is_ascii_column(const Column& column) {
    const Cells& cells = *column.cells;
    return is_ascii_text(column.name) && std::all_of(cells.codes.begin(), cells.codes.end(), [&](auto code) {
               return code == PW_NO_CODE || is_ascii_text((*cells.words)[code]);
           });
}

}  // namespace

void put_csv(Output& output, const Table& table, const Units& units) {
    std::string& csv = output.text();
    // Excel takes a file without the mark to be in a code page. Other programs would rather have none.
    if (!std::all_of(table.columns.begin(), table.columns.end(), is_ascii_column)) csv += utf8_mark;
    for (const Column& column : table.columns) {
        if (&column != table.columns.data()) csv += ',';
        append_field(csv, header(column, units));
    }
    csv += '\n';
    for (std::size_t row = 0; row < table.rows; ++row) {
        for (const Column& column : table.columns) {
            if (&column != table.columns.data()) csv += ',';
            append_field(csv, column, row);
        }
        csv += '\n';
        output.spill();
    }
}

}  // namespace pipeworth::writers
