// The summary for a terminal: each result's headline numbers, its other figures, the worst rows of its
// tables, and then the warnings.
#include <fmt/core.h>

#include <algorithm>

#include "writers/characters.hpp"
#include "writers/figures.hpp"
#include "writers/outline.hpp"
#include "writers/output.hpp"
#include "writers/writers.hpp"

namespace pipeworth::writers {
namespace {

constexpr std::size_t screen_width = 110;
constexpr int screen_height = 60;
constexpr std::size_t gap = 2;

std::string shown(std::string_view text, std::size_t columns = screen_width) {
    return shortened(printable(valid_utf8(text)), columns);
}

std::string padding(std::string_view text, std::size_t columns) {
    std::string spaces(columns - std::min(width(text), columns), ' ');
    return spaces;
}

void add_line(std::string& screen, std::string line) {
    line.erase(line.find_last_not_of(' ') + 1);
    screen += shortened(line, screen_width) + "\n";
}

/// Fills lines with the pieces. Those after the first line start with `indent`.
void add_wrapped(std::string& screen, const std::vector<std::string>& pieces, std::string_view indent) {
    std::string line = "  ";
    for (const std::string& piece : pieces) {
        if (&piece != pieces.data() && width(line) + width(piece) > screen_width) {
            add_line(screen, line);
            line = indent;
        }
        line += piece + " ";
    }
    if (!pieces.empty()) add_line(screen, line);
}

std::string figure(const Value& value, const Units& units) {
    const std::string handier = handier_time(value, units);
    return shown(phrase(value, units) + (handier.empty() ? "" : " (" + handier + ")"));
}

void add_headlines(std::string& screen, const Result& result, const Units& units) {
    constexpr std::size_t widest_aligned = 30;
    std::size_t name_width = 0;
    std::size_t figure_width = 0;
    for (const std::size_t i : headlines(result)) {
        name_width = std::max(name_width, width(shown(result.type->outputs[i].name)));
        const std::size_t columns = width(figure(result.outputs[i], units));
        if (columns <= widest_aligned) figure_width = std::max(figure_width, columns);
    }
    for (const std::size_t i : headlines(result)) {
        const std::string name = shown(result.type->outputs[i].name);
        const std::string value = figure(result.outputs[i], units);
        add_line(screen, fmt::format("  {}{}  {}{}  {}", name, padding(name, name_width), value,
                                     padding(value, figure_width), shown(result.type->outputs[i].help)));
    }
}

void add_other_figures(std::string& screen, const Result& result, const Units& units) {
    const std::vector<std::size_t> done = headlines(result);
    std::vector<std::string> pieces;
    for (std::size_t i = 0; i < result.outputs.size(); ++i) {
        const Field& field = result.type->outputs[i];
        const Value& value = result.outputs[i];
        if (field.has(PW_DETAIL) || value.is_null() || value.kind() == PW_TABLE) continue;
        if (std::find(done.begin(), done.end(), i) != done.end()) continue;
        pieces.push_back(shown(field.name) + ": " + figure(value, units) + ";");
    }
    if (!pieces.empty()) pieces.back().pop_back();
    add_wrapped(screen, pieces, "  ");
}

struct ScreenColumn {
    std::vector<std::string> cells;  ///< The header first.
    std::size_t width = 0;
    bool is_text = false;
    bool essential = false;
};

ScreenColumn screen_column(const Column& column, const std::vector<std::size_t>& rows, const Units& units) {
    constexpr std::size_t widest = 44;
    const ShownUnit unit = shown_unit(column, units);
    ScreenColumn result{{shown(header(column.name, unit.label), widest)}, 0, column.kind == PW_TEXT};
    for (const std::size_t row : rows) {
        Value cell = cell_value(column, row);
        if (const auto* number = cell.as<Number>())
            cell = {Number{number->value * unit.factor, {}, number->kind}};
        result.cells.push_back(shown(phrase(cell, units), widest));
    }
    for (const std::string& cell : result.cells) result.width = std::max(result.width, width(cell));
    return result;
}

/// Drops columns from the right until the rest fit, and returns how many.
std::size_t fit_screen(std::vector<ScreenColumn>& columns) {
    std::size_t total = 2;
    for (const ScreenColumn& column : columns) total += gap + column.width;
    const std::size_t before = columns.size();
    for (std::size_t i = before; i-- > 1 && total > screen_width;) {
        if (columns[i].essential) continue;
        total -= gap + columns[i].width;
        columns.erase(columns.begin() + static_cast<std::ptrdiff_t>(i));
    }
    return before - columns.size();
}

std::string table_caption(const Table& table, std::size_t rows, Ranking ranking) {
    if (rows == table.rows) return counted(rows, "row");
    if (ranking.column == nullptr) return fmt::format("the first {} of {} rows", rows, table.rows);
    return fmt::format("the {} of {} with the {} {}", rows, table.rows,
                       ranking.highest ? "highest" : "lowest", ranking.column->name);
}

void add_table(std::string& screen, const Table& table, const Field& field, const Units& units) {
    constexpr std::size_t few = 5;
    const Ranking ranking = find_ranking(table, field);
    const std::size_t shown_whole = ranking.column != nullptr ? few + 1 : 12;
    const auto rows = leading_rows(table, ranking, table.rows <= shown_whole ? table.rows : few);
    std::vector<ScreenColumn> columns;
    for (const Column& column : table.columns) {
        const bool ranks = &column == ranking.column;
        const bool filled = std::any_of(rows.begin(), rows.end(), [&](auto row) { return column.has(row); });
        if (!filled || (column_has(field, column, PW_DETAIL) && !ranks)) continue;
        columns.push_back(screen_column(column, rows, units));
        columns.back().essential = ranks;
    }
    if (columns.empty()) return;
    const std::size_t dropped = fit_screen(columns);
    const std::string more = dropped == 0 ? "" : ", without " + counted(dropped, "more column");
    add_line(screen, "  " + shown(field.name + ": " + table_caption(table, rows.size(), ranking) + more));
    for (std::size_t row = 0; row <= rows.size(); ++row) {
        std::string line = "  ";
        for (const ScreenColumn& column : columns) {
            const std::string& cell = column.cells[row];
            line.append(gap, ' ');
            line += column.is_text ? cell + padding(cell, column.width) : padding(cell, column.width) + cell;
        }
        add_line(screen, line);
    }
}

/// The worst rows on one line, each named by its first cell.
void add_worst(std::string& screen, const Table& table, const Field& field, const Units& units) {
    const Ranking ranking = find_ranking(table, field);
    if (ranking.column == nullptr || ranking.column == table.columns.data() || table.rows < 2) return;
    std::vector<std::size_t> rows = leading_rows(table, ranking, 3);
    // A row with none of what is bad is not among the worst.
    std::erase_if(
        rows, [&](std::size_t row) { return ranking.highest && ranking.column->cells->numbers[row] == 0; });
    if (rows.empty()) return;
    std::string line = fmt::format("  {} with the {} {}:", field.name, ranking.highest ? "highest" : "lowest",
                                   ranking.column->name);
    for (const std::size_t row : rows) {
        line += fmt::format(" {} ({}),", shown(phrase(cell_value(table.columns.front(), row), units), 20),
                            phrase(cell_value(*ranking.column, row), units));
    }
    line.pop_back();
    add_line(screen, shown(line));
}

void add_result(std::string& screen, const Result& result, const Units& units, bool brief) {
    if (!screen.empty()) screen += '\n';
    add_line(screen, shown(result.name + " (" + result.type->name + ")"));
    add_headlines(screen, result, units);
    // Without headlines, being brief might leave nothing.
    brief = brief && !headlines(result).empty();
    if (!brief) add_other_figures(screen, result, units);
    for (std::size_t i = 0; i < result.outputs.size(); ++i) {
        const Field& field = result.type->outputs[i];
        const auto* table = result.outputs[i].as<TableValue>();
        if (table == nullptr || field.has(PW_DETAIL)) continue;
        (brief ? add_worst : add_table)(screen, **table, field, units);
    }
}

/// A study of several models that would overrun the screen has them in brief. Analyses are always in full.
std::string account(const Results& results) {
    const auto compose = [&](bool brief) {
        std::string screen;
        if (!results.title.empty()) add_line(screen, shown(results.title));
        for (const Result& model : results.models) add_result(screen, model, results.units, brief);
        for (const Result& analysis : results.analyses) add_result(screen, analysis, results.units, false);
        return screen;
    };
    std::string full = compose(false);
    if (results.models.size() < 3 || std::count(full.begin(), full.end(), '\n') <= screen_height) return full;
    return compose(true) + "\nThe models are shown in brief; --out DIR writes a full report.\n";
}

std::vector<std::string> split_at_spaces(std::string_view text) {
    std::vector<std::string> words;
    for (std::size_t start = 0; start < text.size();) {
        const std::size_t end = std::min(text.find(' ', start), text.size());
        words.push_back(shown(text.substr(start, end - start)));
        start = end + 1;
    }
    return words;
}

void add_warnings(std::string& screen, const Results& results) {
    const std::vector<Diagnostic>& warnings = results.warnings;
    if (warnings.empty()) return;
    constexpr std::size_t most = 10;
    screen += "\n" + counted(warnings.size(), "warning") + "\n";
    for (std::size_t i = 0; i < std::min(warnings.size(), most); ++i) {
        add_wrapped(screen, split_at_spaces(warning_text(warnings[i], results)), "    ");
    }
    if (warnings.size() > most) {
        screen += fmt::format("  and {} more; --json and --out list them all\n", warnings.size() - most);
    }
}

}  // namespace
}  // namespace pipeworth::writers

namespace pipeworth {

void write_summary(const Results& results, std::FILE* stream) {
    writers::Output output(stream, "the summary");
    output.text() = writers::account(results);
    writers::add_warnings(output.text(), results);
    output.flush();
}

}  // namespace pipeworth
