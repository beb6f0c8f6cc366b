#include "tables/spreadsheet_habits.hpp"

#include <algorithm>
#include <cmath>

#include "text/words.hpp"

namespace pipeworth::tables {
namespace {

bool says_total(std::string_view text) {
    constexpr std::string_view words[] = {"total", "totals", "grand total", "sum",    "итого",
                                          "итог",  "всего",  "разом",       "всього", "усього"};
    if (text.ends_with(':')) text.remove_suffix(1);
    return std::find(std::begin(words), std::end(words), fold_case(trim(text))) != std::end(words);
}

bool ends_with_sum(const Column& column) {
    if (column.kind != PW_NUMBER && column.kind != PW_INTEGER) return false;
    const std::vector<double>& numbers = column.cells->numbers;
    double sum = 0;
    for (std::size_t row = 0; row + 1 < numbers.size(); ++row) sum += column.has(row) ? numbers[row] : 0;
    // Text holds the cells as they were shown, and the sum of the unrounded.
    constexpr double rounding = 0.005;
    return std::abs(numbers.back() - sum) < rounding * std::abs(sum);
}

}  // namespace

bool is_spreadsheet_error(std::string_view text) {
    constexpr std::string_view errors[] = {"#N/A",     "#REF!",  "#VALUE!", "#NAME?",  "#DIV/0!",
                                           "#NUM!",    "#NULL!", "#SPILL!", "#CALC!",  "#Н/Д",
                                           "#ССЫЛКА!", "#ЗНАЧ!", "#ИМЯ?",   "#ДЕЛ/0!", "#ЧИСЛО!"};
    return text.starts_with('#') && std::ranges::find(errors, text) != std::end(errors);
}

bool says_no_value(std::string_view text) {
    constexpr std::string_view words[] = {"na",  "n/a", "n.a.", "#n/a",       "<na>",
                                          "nan", "nat", "null", "<null>",     "(null)",
                                          "\\n", "н/д", "#н/д", "нет данных", "немає даних"};
    return !text.empty() && !is_digit(text[0]) &&
           std::ranges::find(words, fold_case(text)) != std::end(words);
}

bool ends_with_totals(const Table& table, const Row& last) {
    const auto label = std::find_if(last.cells.begin(), last.cells.end(),
                                    [](const Cell& cell) { return !cell.text.empty(); });
    return table.rows > 2 && label != last.cells.end() && says_total(label->text) &&
           std::any_of(table.columns.begin(), table.columns.end(), ends_with_sum);
}

std::string_view dates_in_disguise(const Cells& cells, const Unit& time) {
    const auto within = [&](double least, double most) {
        return least <= cells.lowest && cells.lowest <= cells.highest && cells.highest <= most;
    };
    if (within(30'000, 60'000)) return "a spreadsheet's dates";
    if (within(1900'01'01, 2100'12'31)) return "dates written as YYYYMMDD";
    // The rest are right as they stand if the study counts in their unit.
    if (within(4e8, 3e9) && time.name != "s") return "seconds since 1970";
    return within(1950, 2100) && time.name != "yr" ? "years" : "";
}

}  // namespace pipeworth::tables
