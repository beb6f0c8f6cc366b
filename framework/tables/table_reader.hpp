// Reads the columns of a listing, and stays with the table as its origin.
//
// It keeps no cell of its own. To say where a row is, or to read a further column, it goes back to the grid.
#pragma once

#include <map>
#include <mutex>

#include "tables/read_rows.hpp"

namespace pipeworth::tables {

class TableReader final : public Origin {
public:
    TableReader(Listing listing, Settings settings, Bindings bindings, Units units);

    /// Reads the declared columns of the rows that `where` keeps. Call it once, before anything else.
    Table read(Faults& faults);

    /// Where the last row of the table that read() gave is, if it holds the totals of the others.
    std::optional<std::size_t> totals_position(const Table& table) const;

    Place place(std::size_t row, std::string_view column) const override;
    std::size_t row_number(std::size_t row) const override;
    std::vector<const char*> other_columns() const override;
    std::optional<Column> read_other(std::string_view name, Kinds kinds) const override;

private:
    /// Gives each reader its count of the first rows.
    void read_again(std::vector<ColumnReader>& readers, const std::vector<std::size_t>& counts) const;
    std::vector<Column> settle(std::vector<ColumnReader>& readers, Faults& faults) const;

    void warn_of_disguised_dates(const Table& table, Faults& faults) const;
    const Binding* find_other(std::string_view name) const;
    Dimension dimension_of(const Binding& other) const;
    Place cell_place(std::size_t row, std::size_t column) const;

    Listing listing_;
    Settings settings_;
    Bindings bindings_;
    Units units_;

    RowIndex index_;
    bool points_may_group_ = false;  ///< Whether the file gives cause to doubt that 1.250 is decimal.

    mutable std::mutex mutex_;
    mutable std::map<std::pair<const Binding*, Kinds>, Column> others_read_;
};

}  // namespace pipeworth::tables
