// One pass over the rows of a listing. The blocks of delimited text are cut and drafted on all threads, and
// taken in order, with the result that reading row by row would have.
#pragma once

#include "tables/column_reader.hpp"
#include "tables/filter.hpp"
#include "tables/row_index.hpp"

namespace pipeworth::tables {

/// Gives each reader its cell of every row that passes the filter. Adds the faults of rows as a whole.
RowIndex read_rows(const Listing& listing, const Filter& filter, std::vector<ColumnReader>& readers,
                   Faults& faults);

}  // namespace pipeworth::tables
