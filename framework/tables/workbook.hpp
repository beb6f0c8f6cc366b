// Finds a sheet, its strings and its number formats among the parts of an .xlsx file (ECMA-376).
#pragma once

#include "tables/listing.hpp"

namespace pipeworth::tables {

/// Whether a file that starts so is a zip archive, as a workbook is. Throws InputError for the spreadsheet
/// formats that are not, such as the old .xls.
bool is_workbook(const Source& head);

/// Opens the sheet that the settings name, or else the first that is not hidden. Throws InputError.
Listing open_workbook(const std::shared_ptr<const Source>& bytes, const Settings& settings,
                      const Field& table);

}  // namespace pipeworth::tables
