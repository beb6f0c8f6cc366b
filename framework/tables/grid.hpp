// Rows of cells, before anyone knows what they mean: delimited text, a worksheet, or the rows of a study.
#pragma once

#include <deque>
#include <string>
#include <string_view>
#include <vector>

#include "base/diagnostic.hpp"

namespace pipeworth::tables {

inline constexpr std::size_t row_limit = 20'000'000;
inline constexpr std::size_t column_limit = 16'384;
/// For a worksheet or a list of rows, where a cell that is left out takes no room but does take time.
inline constexpr std::size_t cell_limit = 200'000'000;

/// A column's faults past this many are counted, not shown.
inline constexpr std::size_t faults_shown = 10;

inline constexpr std::size_t no_column = std::string::npos;

struct Cell {
    enum class Type : unsigned char {
        text,       ///< As someone typed it.
        number,     ///< A workbook's number, whose decimal mark is a point.
        share,      ///< The same, shown as a percentage: 0.25 for 25 %.
        reference,  ///< To be computed later.
        fault       ///< It has no value, and the text says why.
    };

    std::string_view text{};  ///< Without outer spaces.
    Type type = Type::text;
    std::string_view unit{};  ///< That a workbook's format shows after a number.
};

struct Row {
    std::vector<Cell> cells;
    std::string fault;  ///< Why the row could not be cut into cells, if so.

    /// Cells past the end are empty.
    Cell operator[](std::size_t column) const { return column < cells.size() ? cells[column] : Cell{}; }

    /// Holds a text that the grid does not, until the next row is read.
    std::string_view keep(std::string text) { return kept_.emplace_back(std::move(text)); }

    void clear() {
        cells.clear();
        fault.clear();
        if (!kept_.empty()) kept_.clear();
    }

private:
    std::deque<std::string> kept_;
};

/// A position names a row. The first is 0, and the others come from read(). Any thread may ask.
class Grid {
public:
    virtual ~Grid() = default;

    /// Reads the row at `position`, and moves that on to the next. False at the end.
    virtual bool read(std::size_t& position, Row& row) const = 0;
    /// Where a cell is, or with no_column, the row.
    virtual Place place(std::size_t position, std::size_t column) const = 0;
    /// No fewer than the rows that it has.
    virtual std::size_t most_rows() const = 0;
};

}  // namespace pipeworth::tables
