// A stretch of delimited text, cut into cells without regard to what stands before it. So the blocks of a
// file can be cut on several threads, and each read a column at a time.
//
// A line is regular if it has as many cells as the header, and no cell in quotes holds a quote or a line end.
// If a row starts at a regular line, the line is that row, with the cells that DelimitedText would give. Any
// other row is left to DelimitedText, which alone can tell where rows start.
#pragma once

#include <cstdint>
#include <memory>
#include <string_view>
#include <vector>

#include "tables/delimited.hpp"

namespace pipeworth::tables {

class Block {
public:
    /// In bytes. The text of a block, and all that is made of it, stay in one core's cache.
    static constexpr std::size_t span = 32 << 10;

    /// A regular line, by the index of its first cell. The line after it is one width further on.
    using Line = std::uint32_t;

    /// Regular lines that follow one another.
    struct Lines {
        Line begin = 0;
        Line end = 0;
    };

    /// Whether text with this separator can be cut so.
    static bool suits(std::string_view text, char separator) {
        return !text.empty() && text.size() <= UINT32_MAX && separator != ' ';
    }

    /// The text outlives the block.
    Block(std::string_view text, char separator, std::size_t width);

    /// Cuts the lines that start from `begin`, which is above 0, to `begin + span`. It leaves out one that is
    /// longer than the span or near the end of the text, so 8 bytes can be read from the start of any cell.
    void cut(std::size_t begin);

    const std::vector<Lines>& regular_lines() const { return regular_; }
    Line width() const { return width_; }
    std::size_t position(Line line) const { return starts_[line]; }

    /// Without its quotes, but with any spaces and guard.
    std::string_view raw_cell(Line line, std::size_t column) const {
        const char* const start = text_.data() + starts_[line + column];
        const char* end = text_.data() + starts_[line + column + 1] - 1;
        if (end[-1] == '\r') [[unlikely]]
            --end;
        if (*start == '"') [[unlikely]]
            return {start + 1, end - 1};
        return {start, end};
    }

    std::string_view cell(Line line, std::size_t column) const { return cell_text(raw_cell(line, column)); }

private:
    /// Returns the count of lines.
    std::size_t find_starts(std::size_t begin, std::size_t end);
    void find_regular_lines(std::size_t lines);

    std::string_view text_;
    char separator_;
    Line width_;
    // These two have room for the most that a block could hold, of which little is ever touched.
    std::unique_ptr<std::uint32_t[]> starts_;  ///< Of each cell, and of the one after the last.
    std::unique_ptr<std::uint32_t[]> ends_;    ///< The position after each line.
    std::vector<std::uint32_t> misquoted_;     ///< The same for the lines whose quotes are not regular.
    std::vector<Lines> regular_;
};

}  // namespace pipeworth::tables
