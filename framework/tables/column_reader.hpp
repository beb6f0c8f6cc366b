// Turns the cells of one column into values of a field's kind, in the study's units and within its bounds.
#pragma once

#include "tables/binding.hpp"
#include "tables/date_reader.hpp"
#include "tables/number_reader.hpp"
#include "tables/routine.hpp"
#include "tables/word_list.hpp"

namespace pipeworth::tables {

/// Where a field takes several kinds, the first cell decides among number, date and yes or no, in that order.
/// If the field takes text too, the column is text unless every cell fits.
class ColumnReader {
public:
    ColumnReader(const Binding& binding, const Field& field, const Listing& listing, const Settings& settings,
                 const Units& units);

    /// Reads the next row's cell.
    void add(const Cell& cell);
    /// Reads the next rows' cells, which are those of the lines from `first` to before `last`.
    void add(const Draft& draft, const Block& block, std::span<const Block::Line> lines, std::size_t first,
             std::size_t last);

    /// The short way, as the cells so far allow it.
    Routine routine() const;

    /// After the last row: goes back to the first if what the whole column has shown changes how some read,
    /// and returns how many must be added again.
    std::size_t rewind();

    /// What is wrong, by row. A message counts any that are left out.
    std::vector<RowFault> faults(bool points_may_group) const;
    /// If words such as NULL were read as empty cells.
    std::optional<RowFault> warning() const;

    Column finish();

    std::size_t column() const { return binding_.column; }
    const NumberReader& numbers() const { return numbers_; }

private:
    void add_any(const Cell& written);
    void put(double value);
    bool is_given(const Cell& cell);
    bool stands_for_nothing(std::string_view text);
    void set_kind(Kinds kind);
    void choose_kind(std::string_view text);
    std::string_view read_text(std::string_view text);
    double read_number(const Cell& cell, bool listed);
    double read_date(std::string_view text, bool listed);
    double read_boolean(std::string_view text, bool listed);
    std::string number_fault_text(const Cell& cell, const NumberReader& reader) const;
    std::string unlisted(std::string_view text) const;

    /// Notes a fault of this row, and returns a missing number. The message is only made if it will be seen.
    template <class Message>
    double refuse(const Message& message);

    Binding binding_;
    const Field* field_;
    Units units_;
    bool in_study_;
    std::size_t most_rows_;
    Kinds kind_ = 0;  ///< 0 until a cell has decided it.

    NumberReader numbers_;
    DateReader dates_;
    WordList listed_;              ///< The words of `values`,
    NumberReader listed_numbers_;  ///< which stand for numbers as a study writes them.

    std::size_t row_ = 0;
    Cells cells_;
    TextColumn texts_;
    std::vector<RowFault> faults_;
    std::size_t fault_count_ = 0;
    std::optional<Witness> no_value_;  ///< The first word such as NULL.
};

}  // namespace pipeworth::tables
