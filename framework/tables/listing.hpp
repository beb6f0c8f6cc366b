// A grid with its header: the rows of a table, whichever of its three forms they came in.
#pragma once

#include "tables/block.hpp"
#include "tables/header.hpp"
#include "text/files.hpp"

namespace pipeworth::tables {

struct Listing {
    enum class Form { study, text, workbook };

    Form form = Form::study;
    std::shared_ptr<const Grid> grid{};
    Header header{};
    std::size_t end = Place::nowhere;  ///< The position from which rows are no longer data.
    std::size_t most_rows = 0;
    std::string_view text{};            ///< Of delimited text,
    char separator = 0;                 ///< and its separator.
    std::string title{};                ///< What messages call it: "the file", "sheet 'Active'".
    std::optional<Diagnostic> doubt{};  ///< If its encoding was only a guess.

    /// Reads the next row of data, which `position` then names, while `next` moves past it. False at the end.
    bool read(std::size_t& position, std::size_t& next, Row& row) const;

    /// In a file, empty rows and repeats of the header are no data.
    bool is_data(const Row& row) const;
    /// The first of these lines that is no data, or else their end.
    Block::Line end_of_data(const Block& block, Block::Lines lines) const;

    /// Where a cell is, or with no_column, the row.
    Place place(std::size_t position, std::size_t column) const;

    /// The headings that are not empty.
    std::vector<std::string> names() const;
};

/// Opens a workbook or delimited text, as the file's content shows it to be. Throws InputError.
Listing open_file(const Settings& settings, const Field& table, const Files& files);

}  // namespace pipeworth::tables
