// Reads the dates of one column, and works out whether they put the day or the month first.
//
// A date that reads one way alone, as 25/03/2020 does, is read that way, and is evidence. One that reads two
// ways, as 03/04/2020 does, follows the evidence. If there is none, or it points both ways, the column is
// ambiguous.
#pragma once

#include "tables/plain_dates.hpp"
#include "tables/witness.hpp"

namespace pipeworth::tables {

class DateReader {
public:
    DateReader(DateOrder stated, bool mid_year)
        : style_{stated, stated != DateOrder::unknown, mid_year}, routine_order_(stated) {}

    DateRoutine routine() const { return {style_.stated ? style_.order : DateOrder::dmy, routine_order_}; }

    /// NaN if it must wait for the column's order. Empty if it is no date; fault() then says why.
    std::optional<double> read(std::string_view text, std::size_t row);
    std::string fault(std::string_view text) const { return date_fault(text, style_); }

    /// Whether the text is a date in some order.
    bool could_read(std::string_view text) const;

    std::optional<RowFault> ambiguity(bool in_study) const;

    /// Settles the order. Returns how many rows came before the evidence and must be read again.
    std::size_t settle();

private:
    DateStyle style_;
    DateOrder routine_order_;
    std::optional<Witness> day_first_, month_first_, unsure_;
};

}  // namespace pipeworth::tables
