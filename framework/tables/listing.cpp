#include "tables/listing.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "tables/delimited.hpp"
#include "tables/workbook.hpp"

namespace pipeworth::tables {
namespace {

/// Whether a row is neither empty nor the header, which joined files and printed reports repeat. One word
/// alone is as likely to be data.
template <class CellAt>
bool holds_data(const Header& header, std::size_t cells, const CellAt& cell) {
    bool blank = true;
    bool repeats = header.filled > 1;
    for (std::size_t column = 0; column < std::max(cells, header.headings.size()); ++column) {
        blank = blank && cell(column).empty();
        repeats =
            repeats && (column >= header.headings.size() || cell(column) == header.headings[column].text);
        if (!blank && !repeats) return true;
    }
    return false;
}

/// Takes the separator under which the file has the likeliest header.
Listing open_text(const std::shared_ptr<const Source>& source, const Settings& settings, const Field& table) {
    if (settings.sheet != nullptr) {
        throw InputError(
            settings.sheet->place,
            fmt::format("{} is text, not a workbook, so it has no sheets; remove 'sheet'", source->name));
    }
    const std::optional<char> stated =
        settings.separator ? settings.separator : declared_separator(source->text);
    // A header that no separator cuts better leaves the first choice standing: one column.
    const std::string choices =
        stated ? std::string{*stated} : std::string{DelimitedText::no_separator} + "\t;,|";
    Listing best{.form = Listing::Form::text, .text = source->text, .title = "the file"};
    best.most_rows = DelimitedText(source, choices[0]).most_rows();
    for (const char separator : choices) {
        auto grid = std::make_shared<DelimitedText>(source, separator);
        Header header = find_header(*grid, table, settings);
        if (best.grid && !header.is_likelier_than(best.header) && header.headings.size() <= 1) continue;
        if (best.grid && best.header.is_likelier_than(header)) continue;
        // "length, m" over decimal commas is one column.
        const bool has_unit = best.header.headings.size() == 1 && !best.header.headings[0].unit.empty();
        if (separator == ',' && has_unit && header.known == best.header.known &&
            header.position == best.header.position)
            continue;
        best.grid = std::move(grid);
        best.header = std::move(header);
        best.separator = separator;
    }
    if (best.header.headings.empty()) {
        throw InputError({source}, "this file is empty; a table needs a header that names its columns");
    }
    // A row of data has its separators at least, which bounds the room that blank lines can claim.
    best.most_rows = std::min(best.most_rows, source->text.size() / best.header.headings.size());
    return best;
}

}  // namespace

bool Listing::read(std::size_t& position, std::size_t& next, Row& row) const {
    for (position = next; position < end && grid->read(next, row); position = next) {
        if (is_data(row)) return true;
    }
    return false;
}

bool Listing::is_data(const Row& row) const {
    if (form == Form::study || !row.fault.empty()) return true;
    if (row.cells.size() == 1 && row.cells[0].text.empty()) return false;
    return holds_data(header, row.cells.size(), [&](std::size_t column) { return row[column].text; });
}

Block::Line Listing::end_of_data(const Block& block, Block::Lines lines) const {
    const char of_header = header.headings[0].text[0];
    for (Block::Line line = lines.begin;; line += block.width()) {
        // The first byte of nearly every line shows that it is data.
        for (; line != lines.end; line += block.width()) {
            const char first = text[block.position(line)];
            if (!is_plain(first) || first == separator || first == of_header) break;
        }
        const auto cell = [&block, line](std::size_t column) { return block.cell(line, column); };
        if (line == lines.end || !holds_data(header, 0, cell)) return line;
    }
}

Place Listing::place(std::size_t position, std::size_t column) const {
    Place found = grid->place(position, column);
    if (form != Form::study && column < header.headings.size()) found.column = header.headings[column].text;
    return found;
}

std::vector<std::string> Listing::names() const {
    std::vector<std::string> texts;
    for (const Heading& heading : header.headings) {
        if (!heading.text.empty()) texts.push_back(heading.text);
    }
    return texts;
}

Listing open_file(const Settings& settings, const Field& table, const Files& files) {
    if (is_workbook(*files.head(settings.file)))
        return open_workbook(files.bytes(settings.file), settings, table);
    const Decoded decoded = files.text(settings.file, Tidying::lax);
    Listing listing = open_text(decoded.source, settings, table);
    listing.doubt = decoded.doubt;
    Row row;
    std::size_t position = listing.header.position;
    listing.grid->read(position, row);
    if (!row.fault.empty()) throw InputError(listing.place(listing.header.position, no_column), row.fault);
    return listing;
}

}  // namespace pipeworth::tables
