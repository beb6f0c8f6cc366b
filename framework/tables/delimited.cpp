#include "tables/delimited.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "text/census.hpp"
#include "text/guard.hpp"
#include "text/utf8.hpp"
#include "text/words.hpp"

namespace pipeworth::tables {
namespace {

/// What stands between a cell's quotes, with its doubled quotes single and \n for each line end.
std::string unquoted(std::string_view text) {
    std::string result;
    for (std::size_t i = 0; i < text.size(); i += text[i] == '"' ? 2 : 1) {
        if (text[i] != '\r') result += text[i];
    }
    return result;
}

/// Files that were joined have a byte-order mark before each header.
const char* row_start(std::string_view text, std::size_t position) {
    return text.data() + position + (text.substr(position).starts_with(utf8_mark) ? utf8_mark.size() : 0);
}

}  // namespace

std::string_view without_guards(std::string_view text) {
    text = trim(text);
    if (text.size() >= 3 && text.starts_with("=\"") && text.find('"', 2) == text.size() - 1) {
        return trim(text.substr(2, text.size() - 3));
    }
    return text.starts_with('\'') && needs_guard(text.substr(1)) ? text.substr(1) : text;
}

const char* DelimitedText::cut_quoted(const char* quote, Row& row) const {
    const std::string_view rest(quote + 1, source_->text.data() + source_->text.size());
    bool doubled = false;
    std::size_t close = rest.find('"');
    while (close != rest.npos && close + 1 < rest.size() && rest[close + 1] == '"') {
        doubled = true;
        close = rest.find('"', close + 2);
    }
    const std::string_view inside = rest.substr(0, close);
    if (close != rest.npos) {
        std::size_t end = close + 1;
        while (end < rest.size() && rest[end] != separator_ && rest[end] != '\n') {
            const std::size_t space = leading_space(rest.substr(end));
            if (space == 0) break;
            end += space;
        }
        if (end == rest.size() || rest[end] == separator_ || rest[end] == '\n') {
            const bool as_is = !doubled && inside.find('\r') == inside.npos;
            row.cells.push_back({without_guards(as_is ? inside : row.keep(unquoted(inside)))});
            return rest.data() + end;
        }
        if (inside.find('\n') == inside.npos) return nullptr;
    }
    row.fault = "a cell opens a quote that it does not close; close it, and write a quote inside it as \"\"";
    return nullptr;
}

inline const char* DelimitedText::cut(const char* start, Row& row) const {
    const char* const end = source_->text.data() + source_->text.size();

    while (*start == ' ') ++start;  // A std::string ends with a zero byte.
    if (*start == '"') {
        if (const char* after = cut_quoted(start, row)) return after;
    }
    const char separator = separator_;
    const char* stop = start;
    while (stop != end && *stop != separator && *stop != '\n') ++stop;
    row.cells.emplace_back().text = cell_text({start, stop});
    return stop;
}

bool DelimitedText::read(std::size_t& position, Row& row) const {
    const std::string& text = source_->text;
    if (position >= text.size()) return false;
    row.clear();
    const char* const end = text.data() + text.size();
    const char* stop = cut(row_start(text, position), row);
    while (stop != end && *stop != '\n') {
        if (row.cells.size() == column_limit) {
            row.fault = fmt::format("this row has more cells than the limit of {} columns", column_limit);
        }
        stop = row.fault.empty() ? cut(stop + 1, row) : std::find(stop, end, '\n');
    }
    position = static_cast<std::size_t>(stop - text.data()) + 1;
    return true;
}

Place DelimitedText::place(std::size_t position, std::size_t column) const {
    const std::string& text = source_->text;
    const char* start = row_start(text, position);
    Row passed;
    while (column != no_column && passed.cells.size() < column) {
        start = cut(start, passed);
        if (start == text.data() + text.size() || *start == '\n') break;
        ++start;
    }
    return {source_, static_cast<std::size_t>(start - text.data())};
}

std::size_t DelimitedText::most_rows() const {
    const std::size_t lines = count_line_ends(source_->text);
    if (lines > row_limit + 1) {
        throw InputError({source_},
                         fmt::format("this file has more lines than the limit of {} rows; leave out "
                                     "those that the study does not need",
                                     row_limit));
    }
    return lines + 1;
}

bool can_separate(char sign) {
    return is_ascii(sign) && sign != '"' && sign != '\r' && sign != '\n';
}

std::optional<char> declared_separator(std::string_view text) {
    if (text.starts_with(utf8_mark)) text.remove_prefix(utf8_mark.size());
    if (text.starts_with('"')) text.remove_prefix(1);
    if (text.size() < 5 || !(text.starts_with("sep=") || text.starts_with("SEP="))) return std::nullopt;
    const char separator = text[4];
    if (!can_separate(separator)) return std::nullopt;
    return separator;
}

}  // namespace pipeworth::tables
