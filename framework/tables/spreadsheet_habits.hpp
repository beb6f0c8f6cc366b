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

/// What bare elapsed times in this unit look like, if they all lie where the dates of our age do when written
/// as numbers: "a spreadsheet's dates", "years". Otherwise empty.
std::string_view dates_in_disguise(const Cells& cells, const Unit& time);

}  // namespace pipeworth::tables
