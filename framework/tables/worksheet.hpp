// One sheet of a workbook as a grid (ECMA-376, part 1, 18.3).
#pragma once

#include "tables/archive.hpp"
#include "tables/number_format.hpp"

namespace pipeworth::tables {

/// What the cells of every sheet refer to.
struct WorkbookCommons {
    std::string strings_part{};           ///< Empty if there are no shared strings.
    std::vector<NumberFormat> formats{};  ///< By style.
    Epoch epoch = Epoch::excel;
    /// A program that cannot compute formulas asks the spreadsheet to, and writes 0 or nothing meanwhile.
    bool awaits_computing = false;
};

std::shared_ptr<const Grid> read_worksheet(Archive& archive, const std::string& part,
                                           const WorkbookCommons& commons);

}  // namespace pipeworth::tables
