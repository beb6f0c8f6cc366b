#include "tables/worksheet.hpp"

#include <fmt/core.h>

#include <cstdint>
#include <utility>

#include "text/numbers.hpp"
#include "text/words.hpp"

namespace pipeworth::tables {
namespace {

/// A stretch of a sheet's letters. They stay under 4 GiB, as no cell's text is over eight times its XML.
struct Span {
    std::uint32_t start = 0;
    std::uint32_t size = 0;
};

/// It holds only the cells and rows that are not empty. A position is an index among those rows.
struct Worksheet final : Grid {
    struct Entry {
        Span text;
        std::uint16_t column = 0;
        Cell::Type type = Cell::Type::text;
        std::uint32_t style = 0;  ///< Of a number.
    };
    struct Line {
        std::uint32_t number = 0;
        std::uint32_t end = 0;  ///< Of its entries.
    };

    std::shared_ptr<const Source> source;
    std::vector<NumberFormat> formats;  ///< By style.
    std::string letters;
    std::deque<Entry> entries;
    std::vector<Line> lines;

    const NumberFormat& format(std::size_t style) const {
        static const NumberFormat general;
        return style < formats.size() ? formats[style] : general;
    }

    Span keep(std::string_view text) {
        const Span span{static_cast<std::uint32_t>(letters.size()), static_cast<std::uint32_t>(text.size())};
        letters += text;
        return span;
    }

    bool read(std::size_t& position, Row& row) const override {
        if (position >= lines.size()) return false;
        row.clear();
        for (std::size_t i = position == 0 ? 0 : lines[position - 1].end; i < lines[position].end; ++i) {
            const Entry& entry = entries[i];
            if (entry.column >= row.cells.size()) row.cells.resize(entry.column + 1U);
            row.cells[entry.column] = {{letters.data() + entry.text.start, entry.text.size}, entry.type};
            if (entry.type == Cell::Type::number) row.cells[entry.column].unit = format(entry.style).unit;
        }
        ++position;
        return true;
    }

    Place place(std::size_t position, std::size_t /*column*/) const override {
        return {source, Place::nowhere, position < lines.size() ? lines[position].number : 0};
    }

    std::size_t most_rows() const override { return lines.size(); }
};

/// Excel writes a character that XML cannot hold as _x000D_, and a _ that would look like that as _x005F_.
/// Carriage returns go, as they do from a text file.
std::string_view unescape(std::string& text) {
    std::size_t kept = 0;
    for (std::size_t at = 0; at < text.size(); ++at) {
        char letter = text[at];
        if (letter == '_' && at + 6 < text.size() && text[at + 1] == 'x' && text[at + 6] == '_') {
            const auto code = parse_whole<unsigned>(std::string_view(text).substr(at + 2, 4), 16);
            if (code && *code > 0 && *code < 0x80) {
                letter = static_cast<char>(*code);
                at += 6;
            }
        }
        if (letter != '\r') text[kept++] = letter;
    }
    return trim(std::string_view(text).substr(0, kept));
}

/// Gathers the text of a value, or of a string's runs, without the phonetic guides between them.
class TextListener : public XmlListener {
public:
    void open(const Tag& tag) override {
        in_guide_ = in_guide_ || tag.name == "rPh";
        in_text_ = !in_guide_ && (tag.name == "v" || tag.name == "t");
    }
    void close(std::string_view name) override {
        in_guide_ = in_guide_ && name != "rPh";
        in_text_ = false;
    }
    void text(std::string_view piece) override {
        if (in_text_) text_ += piece;
    }

protected:
    std::string text_;

private:
    bool in_text_ = false;
    bool in_guide_ = false;
};

class StringsListener final : public TextListener {
public:
    StringsListener(Worksheet& sheet, std::deque<Span>& strings) : sheet_(sheet), strings_(strings) {}

    void close(std::string_view name) override {
        TextListener::close(name);
        if (name != "si") return;
        strings_.push_back(sheet_.keep(unescape(text_)));
        text_.clear();
    }

private:
    Worksheet& sheet_;
    std::deque<Span>& strings_;
};

class SheetListener final : public TextListener {
public:
    SheetListener(const Archive& archive, const WorkbookCommons& commons, const std::deque<Span>& strings,
                  Worksheet& sheet)
        : archive_(archive), commons_(commons), strings_(strings), sheet_(sheet) {
        not_computed_ = sheet.keep(
            "this cell's formula has no saved value; open the workbook in a spreadsheet and save it again");
    }

    void open(const Tag& tag) override {
        TextListener::open(tag);
        if (tag.name == "c") {
            open_cell(tag);
        } else if (tag.name == "f") {
            has_formula_ = true;
        } else if (tag.name == "row") {
            number_ = parse_whole<std::uint32_t>(tag["r"]).value_or(number_ + 1);
            next_column_ = 0;
            width_ = 0;
        }
    }

    void close(std::string_view name) override {
        TextListener::close(name);
        if (name == "c") close_cell();
        if (name == "row" && width_ > 0) close_row();
    }

private:
    /// A cell without an address follows the one before it.
    void open_cell(const Tag& tag) {
        std::size_t column = 0;
        for (const char letter : tag["r"]) {
            if (letter < 'A' || letter > 'Z' || column > column_limit) break;
            column = 26 * column + static_cast<std::size_t>(letter - 'A' + 1);
        }
        next_column_ = column > 0 ? column : next_column_ + 1;
        if (next_column_ > column_limit) {
            archive_.refuse(fmt::format("this sheet has more than the limit of {} columns", column_limit));
        }
        type_ = tag["t"];
        style_ = parse_whole<std::uint32_t>(tag["s"]).value_or(0);
        has_formula_ = false;
        text_.clear();
    }

    void close_cell() {
        const std::string_view type = type_;
        const bool is_number = type.empty() || type == "n";
        if (has_formula_ && is_number && (text_.empty() || (commons_.awaits_computing && text_ == "0"))) {
            add(not_computed_, Cell::Type::fault);
        } else if (text_.empty()) {
            return;
        } else if (is_number) {
            add_number();
        } else if (type == "s") {
            const auto index = parse_whole<std::size_t>(trim(text_));
            if (!index || *index >= strings_.size()) archive_.refuse_as_damaged("a cell's text is missing");
            add(strings_[*index], Cell::Type::text);
        } else if (type == "b") {
            add(sheet_.keep(parse_boolean(text_).value_or(true) ? "TRUE" : "FALSE"), Cell::Type::text);
        } else {
            add(sheet_.keep(unescape(text_)), Cell::Type::text);
        }
    }

    void add_number() {
        const std::optional<double> number = parse_number(trim(text_));
        if (!number) return add(sheet_.keep(trim(text_)), Cell::Type::text);
        const Cell::Type type = show_number(*number, sheet_.format(style_), commons_.epoch, text_);
        add(sheet_.keep(text_), type);
    }

    void add(Span text, Cell::Type type) {
        if (text.size == 0 || next_column_ == 0) return;
        sheet_.entries.push_back({text, static_cast<std::uint16_t>(next_column_ - 1), type, style_});
        width_ = std::max(width_, next_column_);
    }

    void close_row() {
        sheet_.lines.push_back({number_, static_cast<std::uint32_t>(sheet_.entries.size())});
        cells_ += std::exchange(width_, 0);
        if (sheet_.lines.size() > row_limit || cells_ > cell_limit) {
            archive_.refuse(
                fmt::format("this sheet is past the limit of {} rows or of {} cells, counting the "
                            "empty ones within a row",
                            row_limit, cell_limit));
        }
    }

    const Archive& archive_;
    const WorkbookCommons& commons_;
    const std::deque<Span>& strings_;
    Worksheet& sheet_;
    Span not_computed_;

    std::size_t cells_ = 0;
    std::uint32_t number_ = 0;
    std::size_t width_ = 0;
    std::size_t next_column_ = 0;
    std::string type_;
    std::uint32_t style_ = 0;
    bool has_formula_ = false;
};

}  // namespace

std::shared_ptr<const Grid> read_worksheet(Archive& archive, const std::string& part,
                                           const WorkbookCommons& commons) {
    auto sheet = std::make_shared<Worksheet>();
    sheet->source = archive.source();
    sheet->formats = commons.formats;
    std::deque<Span> strings;
    if (!commons.strings_part.empty()) {
        StringsListener listener(*sheet, strings);
        archive.parse(commons.strings_part, listener);
    }
    SheetListener listener(archive, commons, strings, *sheet);
    archive.parse(part, listener);
    return sheet;
}

}  // namespace pipeworth::tables
