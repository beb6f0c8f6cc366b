#include "writers/page_data.hpp"

#include <fmt/format.h>

#include "writers/charts.hpp"
#include "writers/figures.hpp"
#include "writers/json.hpp"
#include "writers/outline.hpp"

namespace pipeworth::writers {
namespace {

std::string json_list(const std::vector<std::string>& items) {
    return fmt::format("[{}]", fmt::join(items, ","));
}

std::string json_strings(std::vector<std::string> texts) {
    for (std::string& text : texts) text = json_string(text);
    return json_list(texts);
}

std::string mark_json(const Number* mark) {
    if (mark == nullptr) return "null";
    std::string json;
    append_number(json, mark->value);
    return json;
}

std::string_view kind_name(Kinds kind) {
    switch (kind) {
        case PW_TEXT:
            return "text";
        case PW_DATE:
            return "date";
        case PW_BOOLEAN:
            return "boolean";
        case PW_INTEGER:
            return "integer";
        default:
            return "number";
    }
}

}  // namespace

std::size_t PageData::add_flow(const Results& results) {
    std::vector<std::string> boxes;
    for (const Result* result : all_results(results)) {
        boxes.push_back(fmt::format(R"({{"name":{},"type":{},"fedBy":{},"analysis":{}}})",
                                    json_string(result->name), json_string(result->type->name),
                                    json_strings(result->fed_by), boxes.size() >= results.models.size()));
    }
    return add_view(fmt::format(R"({{"kind":"flow","boxes":{}}})", json_list(boxes)));
}

std::size_t PageData::add_table(const Table& table, const Field& field) {
    const Ranking ranking = find_ranking(table, field);
    Rows rows;
    if (table.rows > rows_of_a_page) rows = leading_rows(table, ranking, rows_of_a_page);
    return add_view(fmt::format(
        R"({{"kind":"table","table":{},"sortBy":{},"descending":{}}})", table_json(table, field, rows),
        ranking.column != nullptr ? json_string(ranking.column->name) : "null", ranking.highest));
}

std::optional<std::size_t> PageData::add_chart(const Result& result, const Chart& chart) {
    const std::optional<ChartData> data = chart_data(result, chart);
    if (!data) return {};
    const std::string table = table_json(data->main.table, *data->main.field, data->rows);
    const std::string links =
        data->links.field != nullptr ? table_json(data->links.table, *data->links.field, {}) : "null";
    return add_view(fmt::format(
        R"({{"kind":{},"title":{},"table":{},"links":{},"x":{},"y":{},"series":{},"line":{},"colour":{},)"
        R"("markX":{},"markY":{},"logX":{},"logY":{},"note":{}}})",
        json_string(chart.kind), json_string(chart.title), table, links, json_string(chart.x),
        json_strings(chart.y), json_string(chart.series), json_strings(chart.line),
        json_strings(chart.colour), mark_json(data->mark_x), mark_json(data->mark_y),
        (chart.flags & PW_LOG_X) != 0, (chart.flags & PW_LOG_Y) != 0, json_string(data->note)));
}

std::string PageData::json() const {
    const std::string json =
        fmt::format(R"({{"time":{{"name":{},"seconds":{}}},"cells":{},"views":{}}})",
                    json_string(units_.time.name), units_.time.size, json_list(cells_), json_list(views_));
    // A script element ends or changes its meaning only at a "<", which in JSON can only be in a string.
    std::string safe;
    std::string_view rest = json;
    for (std::size_t at = 0; (at = rest.find('<')) != std::string_view::npos; rest.remove_prefix(at + 1)) {
        safe.append(rest.substr(0, at)).append("\\u003c");
    }
    return safe.append(rest);
}

std::size_t PageData::add_view(std::string json) {
    views_.push_back(std::move(json));
    return views_.size() - 1;
}

std::size_t PageData::add_cells(const Column& column, std::size_t count, const Rows& rows) {
    if (!rows) {
        const auto [known, is_new] = whole_columns_.try_emplace(column.cells.get(), cells_.size());
        if (!is_new) return known->second;
    }
    std::string json = "[";
    for (std::size_t i = 0; i < count; ++i) {
        if (i > 0) json += ',';
        const std::size_t row = rows ? (*rows)[i] : i;
        if (column.kind == PW_TEXT) {
            append_cell(json, column, row);
        } else {
            append_number(json, column.cells->numbers[row]);
        }
    }
    cells_.push_back(json + "]");
    return cells_.size() - 1;
}

std::string PageData::table_json(const Table& table, const Field& field, const Rows& rows) {
    const std::size_t count = rows ? rows->size() : table.rows;
    const Field undeclared;
    std::vector<std::string> columns;
    for (const Column& column : table.columns) {
        const Field* found = find_field(field.columns, column.name);
        const Field& declared = found != nullptr ? *found : undeclared;
        const ShownUnit unit = shown_unit(column, units_);
        columns.push_back(fmt::format(
            R"({{"name":{},"help":{},"kind":"{}","measure":{},"unit":{},"factor":{},"fallback":{},"cells":{}}})",
            json_string(column.name), json_string(declared.help), kind_name(column.kind),
            json_string(declared.measure), json_string(unit.label), unit.factor,
            json_string(declared.fallback), add_cells(column, count, rows)));
    }
    return fmt::format(R"({{"rows":{},"columns":{}}})", count, json_list(columns));
}

}  // namespace pipeworth::writers
