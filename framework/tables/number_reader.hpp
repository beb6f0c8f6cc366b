// Reads the numbers of one column into the study's units, and works out the column's decimal mark.
//
// A cell that reads one way alone, as 2,5 does, is read that way, and is evidence. One that reads two ways,
// as 1,250 does, follows the evidence. If there is none, or it points both ways, the column is ambiguous. One
// exception keeps plain files plain: the point of 1.250 is decimal unless the file gives cause for doubt.
#pragma once

#include "tables/grid.hpp"
#include "tables/plain_numbers.hpp"
#include "tables/witness.hpp"
#include "text/units.hpp"

namespace pipeworth::tables {

/// Whether the text is a number under either mark, with or without a known unit.
bool looks_like_number(std::string_view text);

class NumberReader {
public:
    /// `unit` is that of bare numbers, or empty. In a study the mark is a point, and 1,250 is refused.
    NumberReader(const Field& field, const Units& units, std::string_view unit,
                 std::optional<DecimalMark> mark, bool in_study);

    /// It serves only if bare numbers have a unit.
    const NumberRoutine& routine() const { return routine_; }
    bool has_unit() const { return has_unit_; }

    /// NaN if it must wait for the column's mark. Empty if it is no such number; fault() then says why.
    std::optional<double> read(const Cell& cell, std::size_t row);
    /// Empty if the text is nothing like a number.
    std::string fault(const Cell& cell) const;

    bool shows_point() const { return point_.has_value(); }
    bool shows_comma() const { return comma_.has_value(); }

    /// Faults of the column as a whole: that it is ambiguous, or has bare numbers and no unit for them.
    std::vector<RowFault> column_faults(bool points_may_group) const;

    /// Settles the mark. Returns how many rows came before the evidence and must be read again.
    std::size_t settle();

private:
    std::optional<DecimalMark> weigh(std::string_view number, std::size_t row);
    std::optional<double> read_digits(std::string_view number, Ratio ratio, std::size_t row);
    std::optional<double> read_with_unit(std::string_view text, std::size_t row);
    std::optional<RowFault> ambiguity(bool points_may_group) const;
    /// Makes it the last unit, and tells whether it is one of the field's.
    bool take_unit(std::string_view written);
    void fix_mark(DecimalMark mark);

    const Field* field_;
    Units units_;
    bool in_study_;
    bool has_unit_;
    NumberRoutine routine_;  ///< Its ratio is that of bare numbers.
    Ratio share_ratio_;      ///< The same for a workbook's percentage, which is whole as it stands.
    std::string last_unit_;  ///< That a cell had. The next is likely to have it too.
    bool last_unit_fits_ = false;
    Ratio last_ratio_;

    std::optional<DecimalMark> mark_;  ///< Once it is stated or settled.
    std::optional<Witness> point_, comma_, unsure_point_, unsure_comma_, bare_;
};

}  // namespace pipeworth::tables
