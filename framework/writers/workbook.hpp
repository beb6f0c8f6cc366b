// The results as an Excel workbook: a summary sheet, and a sheet for each table.
#pragma once

#include "writers/names.hpp"
#include "writers/spreadsheet.hpp"

namespace pipeworth::writers {

/// Fills the book and closes it. Throws RunError.
void write_workbook(Spreadsheet& book, const Results& results, const std::vector<NamedTable>& tables);

}  // namespace pipeworth::writers
