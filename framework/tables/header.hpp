// The names of a table's columns: how they are compared, and which row of a file holds them.
#pragma once

#include "tables/grid.hpp"
#include "tables/settings.hpp"

namespace pipeworth::tables {

/// A name as names are compared: in lower case, with one _ for each run of spaces inside it.
std::string name_key(std::string_view name);

/// One cell of a header: `length [m]`, `length (m)` or `length, m`.
struct Heading {
    explicit Heading(std::string_view written);

    std::string text;    ///< As written.
    std::string name;    ///< Without the unit.
    std::string suffix;  ///< What stands where a unit would.
    std::string unit;    ///< Empty unless it is a known one.
    std::string key;     ///< The name_key() of the name.

    /// Whether it has this name_key(), with its unit or without.
    bool is(std::string_view wanted) const {
        return key == wanted || (!unit.empty() && name_key(text) == wanted);
    }
};

/// The declared column that a heading stands for, by its name or an alias; null if none.
const Field* declared_column(const Heading& heading, const Field& table);

struct Header {
    std::vector<Heading> headings{};
    std::size_t position = 0;
    std::size_t body = 0;    ///< The position of the row after it.
    std::size_t known = 0;   ///< How many of its names the model or the settings ask for.
    std::size_t filled = 0;  ///< How many of its cells are not empty.

    bool is_likelier_than(const Header& other) const {
        return known != other.known ? known > other.known : filled > other.filled;
    }
};

/// Passes over title rows: the header is the row, among the first hundred that are not empty, with the most
/// names that are asked for. If no row has any, it is the first wide one. It has no headings if there is
/// none.
Header find_header(const Grid& grid, const Field& table, const Settings& settings);

}  // namespace pipeworth::tables
