// What a spreadsheet or a database leaves in a table that is not data.
#pragma once

#include "base/table.hpp"
#include "tables/grid.hpp"

namespace pipeworth::tables {

/// Whether the text is one such as #REF!, which a formula shows when it fails.
bool is_spreadsheet_error(std::string_view text);

/// Whether the text is one that a program or a person writes for a missing value and for nothing else: NULL,
/// NA, #N/A. A dash is not, as in accounts it is zero.
bool says_no_value(std::string_view text);

/// Whether the table's last row, whose cells are `last`, is one of totals: it starts with a word such as
/// Total, and in some column of numbers it is the sum of the rows above.
bool ends_with_totals(const Table& table, const Row& last);

/// Whether bare elapsed times all lie where a spreadsheet's dates, from 1982 to 2064, do once they lose their
/// format.
bool looks_like_day_numbers(const Cells& cells);

}  // namespace pipeworth::tables
