// Delimited text: RFC 4180, and what people and their programs make of it.
//
// A cell in double quotes may hold separators, line ends and doubled quotes. A quote anywhere else is an
// ordinary character, as in 6" pipe. The guards that keep a spreadsheet from computing a cell, '=x and
// ="007", are taken off.
#pragma once

#include "tables/grid.hpp"

namespace pipeworth::tables {

class DelimitedText final : public Grid {
public:
    /// For a file of one column, whose every comma belongs to a cell.
    static constexpr char no_separator = '\n';

    /// The text is UTF-8, perhaps with a byte-order mark, and each line end is \n or \r\n. If the separator
    /// is a space, a run of them is one.
    DelimitedText(std::shared_ptr<const Source> source, char separator)
        : source_(std::move(source)), separator_(separator) {}

    bool read(std::size_t& position, Row& row) const override;
    Place place(std::size_t position, std::size_t column) const override;
    std::size_t most_rows() const override;

private:
    /// Adds the cell that starts at `start` to the row, and returns the separator or line end after it.
    const char* cut(const char* start, Row& row) const;
    /// The same for a cell in quotes. Null, with nothing added, if the quote turns out to be part of the
    /// text.
    const char* cut_quoted(const char* quote, Row& row) const;

    std::shared_ptr<const Source> source_;
    char separator_;
};

/// The text without its outer spaces and its guard.
std::string_view without_guards(std::string_view text);

/// Whether the byte can be no part of a space, a quote or a guard.
inline bool is_plain(char byte) {
    return static_cast<signed char>(byte) > '\'' && byte != '=';
}

/// The same as without_guards(), but quick where there is plainly nothing to take off.
inline std::string_view cell_text(std::string_view text) {
    return text.empty() || (is_plain(text.front()) && is_plain(text.back())) ? text : without_guards(text);
}

bool can_separate(char sign);

/// The separator that a first line such as `sep=;` names.
std::optional<char> declared_separator(std::string_view text);

}  // namespace pipeworth::tables
