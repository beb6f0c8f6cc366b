#include "writers/charts.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "writers/outline.hpp"

namespace pipeworth::writers {
namespace {

constexpr std::size_t most_points = 10000;
constexpr std::size_t most_named_bars = 40;
constexpr std::size_t most_links = 200000;

/// An output, or "input.NAME". Both parts are null if there is none.
std::pair<const Value*, const Field*> find_value(const Result& result, std::string_view name) {
    constexpr std::string_view prefix = "input.";
    const bool is_input = name.starts_with(prefix);
    const std::vector<Field>& fields = is_input ? result.type->inputs : result.type->outputs;
    const std::vector<Value>& values = is_input ? result.inputs : result.outputs;
    const Field* field = find_field(fields, name.substr(is_input ? prefix.size() : 0));
    if (field == nullptr) return {};
    const auto index = static_cast<std::size_t>(field - fields.data());
    if (index >= values.size()) return {};
    return {&values[index], field};
}

/// An output, or "OUTPUT.MEMBER".
const Number* find_mark(const Result& result, std::string_view name) {
    const std::size_t dot = name.find('.');
    const Value* value = find_value(result, name.substr(0, dot)).first;
    if (const Record* record = value != nullptr ? value->as<Record>() : nullptr)
        value = record->find(name.substr(dot + 1));
    const Number* number = value != nullptr ? value->as<Number>() : nullptr;
    return number != nullptr && std::isfinite(number->value) ? number : nullptr;
}

/// A graph keeps every column, to show them under the pointer. Others keep the first, which names a row.
ChartTable find_table(const Result& result, std::string_view name, const Chart& chart) {
    const auto [value, field] = find_value(result, name);
    if (value == nullptr || value->kind() != PW_TABLE) return {};
    const Table& table = **value->as<TableValue>();
    ChartTable found{{table.rows}, field};
    for (const Column& column : table.columns) {
        const auto among = [&](const auto& names) {
            return std::count(names.begin(), names.end(), column.name) > 0;
        };
        const bool used = chart.kind == "graph" || column.name == chart.x || column.name == chart.series ||
                          among(chart.y) || among(chart.line) ||
                          (&column == table.columns.data() && column.kind == PW_TEXT);
        if (used && column.cells->missing < table.rows) found.table.columns.push_back(column);
    }
    return found;
}

std::vector<const Column*> plotted_columns(const Table& table, const Chart& chart) {
    std::vector<const Column*> columns;
    for (const auto* names : {&chart.y, &chart.line}) {
        for (const std::string& name : *names) {
            const Column* column = table.find(name);
            if (column != nullptr && column->kind != PW_TEXT) columns.push_back(column);
        }
    }
    return columns;
}

/// Rows at even steps of their rank, which have the histogram of all the rows.
std::vector<std::size_t> quantile_rows(const Table& table, const Column& column) {
    const std::vector<std::size_t> sorted =
        leading_rows(table, {&column, false}, table.rows - column.cells->missing);
    std::vector<std::size_t> rows(std::min(most_points, sorted.size()));
    for (std::size_t i = 0; i < rows.size(); ++i)
        rows[i] = sorted[(2 * i + 1) * sorted.size() / (2 * rows.size())];
    return rows;
}

/// Of each run of rows in each series: the first, and those where a column is highest and lowest. So a
/// thinned curve keeps its peaks.
std::vector<std::size_t> outline_rows(const Table& table, const Chart& chart) {
    const Column* split = table.find(chart.series);
    const bool is_split = split != nullptr && split->kind == PW_TEXT;
    std::map<std::uint32_t, std::vector<std::size_t>> series;
    for (const std::size_t row : leading_rows(table, {table.find(chart.x), false}, table.rows)) {
        series[is_split ? split->cells->codes[row] : 0].push_back(row);
    }
    const std::vector<const Column*> columns = plotted_columns(table, chart);
    const std::size_t run = 1 + table.rows * (1 + 2 * columns.size()) / most_points;
    std::vector<std::size_t> rows;
    for (const auto& [code, all] : series) {
        for (std::size_t start = 0; start < all.size(); start += run) {
            rows.push_back(all[start]);
            for (const Column* column : columns) {
                const std::vector<double>& y = column->cells->numbers;
                std::size_t low = all[start];
                std::size_t high = low;
                for (std::size_t i = start; i < std::min(start + run, all.size()); ++i) {
                    if (y[all[i]] < y[low] || std::isnan(y[low])) low = all[i];
                    if (y[all[i]] > y[high] || std::isnan(y[high])) high = all[i];
                }
                rows.insert(rows.end(), {low, high});
            }
        }
        rows.push_back(all.back());
    }
    std::sort(rows.begin(), rows.end());
    rows.erase(std::unique(rows.begin(), rows.end()), rows.end());
    return rows;
}

bool prepare_graph(ChartData& data, const Result& result, const Chart& chart) {
    data.links = find_table(result, chart.links, chart);
    const std::size_t nodes = data.main.table.rows;
    if (data.main.table.columns.empty() || (chart.limit > 0 && nodes > chart.limit)) return false;
    if (std::max(nodes, data.links.table.rows) > most_links) {
        data.note = fmt::format("With {} nodes and {} links this graph is too large to draw.", nodes,
                                data.links.table.rows);
        data.main.table = data.links.table = {};
    }
    return true;
}

bool prepare_plot(ChartData& data, const Chart& chart) {
    const Table& table = data.main.table;
    const Column* x = table.find(chart.x);
    if (x == nullptr) return false;
    if (chart.kind == "histogram") {
        if (x->kind == PW_TEXT) return false;
        if (table.rows > most_points) data.rows = quantile_rows(table, *x);
        return true;
    }
    const std::vector<const Column*> columns = plotted_columns(table, chart);
    const bool is_curve = chart.kind == "line" || chart.kind == "step";
    if (columns.empty() || (is_curve && table.rows < 2)) return false;
    const bool ranked = chart.kind == "bar" && chart.limit > 0;
    const Cells& heights = *columns.front()->cells;
    if (ranked && heights.lowest == 0 && heights.highest == 0) return false;  // There is nothing to rank.
    const std::size_t most = ranked ? chart.limit : x->kind == PW_TEXT ? most_named_bars : most_points;
    if (ranked || (x->kind == PW_TEXT && table.rows > most)) {
        data.rows = leading_rows(table, {columns.front(), true}, most);
        if (table.rows > most) data.note = fmt::format("The {} highest of {} rows.", most, table.rows);
    } else if (table.rows > most) {
        data.rows = outline_rows(table, chart);
        data.note =
            fmt::format("Drawn from {} of {} rows, which include the peaks.", data.rows->size(), table.rows);
    }
    return true;
}

}  // namespace

std::optional<ChartData> chart_data(const Result& result, const Chart& chart) {
    ChartData data;
    data.main = find_table(result, chart.table, chart);
    data.mark_x = find_mark(result, chart.mark_x);
    data.mark_y = find_mark(result, chart.mark_y);
    const bool drawn = chart.kind == "graph" ? prepare_graph(data, result, chart) : prepare_plot(data, chart);
    if (!drawn) return {};
    return data;
}

}  // namespace pipeworth::writers
