#include "tables/header.hpp"

#include <algorithm>
#include <set>

#include "text/words.hpp"

namespace pipeworth::tables {
namespace {

constexpr std::size_t title_row_limit = 100;
constexpr std::size_t longest_name = 1000;

/// Where the bracket that closes the text opens, or npos.
std::size_t opening_bracket(std::string_view text) {
    if (text.ends_with(']')) return text.rfind('[');
    if (!text.ends_with(')')) return text.npos;
    int depth = 0;
    for (std::size_t i = text.size(); i-- > 0;) {
        depth += (text[i] == ')' ? 1 : 0) - (text[i] == '(' ? 1 : 0);
        if (depth == 0) return i;
    }
    return text.npos;
}

std::set<std::string> wanted_keys(const Field& table, const Settings& settings) {
    std::set<std::string> keys;
    for (const Field& column : table.columns) {
        keys.insert(name_key(column.name));
        for (const std::string& alias : column.aliases) keys.insert(name_key(alias));
    }
    for (const Mapping& mapping : settings.columns) keys.insert(name_key(mapping.from->text));
    for (const Condition& condition : settings.where) keys.insert(name_key(condition.column->text));
    keys.erase("");
    return keys;
}

/// The row as a header, counted but still without its headings.
Header weigh(const Row& row, const std::set<std::string>& wanted) {
    Header header;
    std::set<std::string> found;
    for (const Cell& cell : row.cells) {
        if (cell.text.empty()) continue;
        ++header.filled;
        const Heading heading(cell.text);
        if (wanted.contains(heading.key)) {
            found.insert(heading.key);
        } else if (!heading.unit.empty() && wanted.contains(name_key(heading.text))) {
            found.insert(heading.text);
        }
    }
    header.known = found.size();
    return header;
}

}  // namespace

std::string name_key(std::string_view name) {
    std::string key;
    for (const char byte : fold_case(trim(name))) {
        const bool space = byte == ' ' || byte == '\t' || byte == '\n' || byte == '\r';
        if (!space) key += byte;
        if (space && !key.ends_with('_')) key += '_';
    }
    return key;
}

Heading::Heading(std::string_view written) {
    written = trim(written);
    text = name = written.size() > longest_name ? abridge(written) : written;
    const std::string_view whole = text;
    const std::size_t bracket = opening_bracket(whole);
    const std::size_t cut = bracket != whole.npos ? bracket : whole.rfind(", ");
    if (cut != whole.npos && cut > 0) {
        const std::size_t end = whole.size() - (cut == bracket ? 1 : 0);
        suffix = trim(whole.substr(cut + 1, end - cut - 1));
        if (parse_unit(suffix)) {
            name = trim(whole.substr(0, cut));
            unit = suffix;
        }
    }
    key = name_key(name);
}

const Field* declared_column(const Heading& heading, const Field& table) {
    const auto names_it = [&](const std::string& name) { return heading.key == name_key(name); };
    for (const Field& column : table.columns) {
        if (names_it(column.name)) return &column;
    }
    for (const Field& column : table.columns) {
        if (std::any_of(column.aliases.begin(), column.aliases.end(), names_it)) return &column;
    }
    return nullptr;
}

Header find_header(const Grid& grid, const Field& table, const Settings& settings) {
    const std::set<std::string> wanted = wanted_keys(table, settings);
    Header best;
    Row row;
    std::size_t seen = 0;
    for (std::size_t start = 0, next = 0; seen <= title_row_limit && grid.read(next, row); start = next) {
        Header header = weigh(row, wanted);
        if (header.filled == 0 && row.fault.empty()) continue;
        ++seen;
        header.position = start;
        header.body = next;
        // Without a known name, a row of data may well be a cell fuller than its header.
        const bool better = header.known > 0 ? header.is_likelier_than(best)
                                             : best.known == 0 && header.filled >= 2 * best.filled;
        if (better) best = header;
    }
    std::size_t position = best.position;
    if (seen == 0 || !grid.read(position, row)) return best;
    for (const Cell& cell : row.cells) best.headings.emplace_back(cell.text);
    return best;
}

}  // namespace pipeworth::tables
