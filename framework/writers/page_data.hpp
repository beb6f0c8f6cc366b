// What the report's script draws, as JSON: {"time": the study's unit, "cells": [...], "views": [...]}.
//
// A view is a table, a chart or the diagram of the models, and the page names it by its index. Views hold
// tables as {"rows": count, "columns": [...]}. A column has its description and "cells", an index into the
// list of that name, so that a column which several views show is written once. Its "factor" takes the cells
// to its "unit".
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "base/results.hpp"

namespace pipeworth::writers {

/// The most rows of a table that the page holds.
inline constexpr std::size_t rows_of_a_page = 5000;

class PageData {
public:
    explicit PageData(Units units) : units_(std::move(units)) {}

    // Each of these adds a view and returns its index.

    std::size_t add_flow(const Results& results);
    /// A table that is too long keeps its worst rows, or else its first.
    std::size_t add_table(const Table& table, const Field& field);
    /// Empty if the chart is not to be drawn.
    std::optional<std::size_t> add_chart(const Result& result, const Chart& chart);

    /// Safe to put in a script element.
    std::string json() const;

private:
    /// Empty for all of a table's rows.
    using Rows = std::optional<std::vector<std::size_t>>;

    std::size_t add_view(std::string json);
    std::size_t add_cells(const Column& column, std::size_t count, const Rows& rows);
    std::string table_json(const Table& table, const Field& field, const Rows& rows);

    Units units_;
    std::vector<std::string> views_;
    std::vector<std::string> cells_;
    std::map<const Cells*, std::size_t> whole_columns_;
};

}  // namespace pipeworth::writers
