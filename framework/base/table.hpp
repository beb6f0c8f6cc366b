// A table held by columns. Its cells never change once it is made, so tables share them without copying.
#pragma once

#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "base/diagnostic.hpp"
#include "base/model_type.hpp"

namespace pipeworth {

/// A dictionary of distinct words, in one block of memory.
class Words {
public:
    explicit Words(const std::vector<std::string_view>& words);
    /// Takes over words that lie end to end, each with its zero byte. The last start is the end of them all.
    Words(std::string letters, const std::vector<std::uint32_t>& starts);
    Words(const Words&) = delete;
    Words& operator=(const Words&) = delete;

    std::size_t size() const { return starts_.size() - 1; }
    const char* const* data() const { return starts_.data(); }
    std::string_view operator[](std::size_t code) const { return {starts_[code], starts_[code + 1] - 1}; }

private:
    std::string letters_;
    std::vector<const char*> starts_;
};

/// Either numbers, with pw_missing() where there is none, or codes into words, with PW_NO_CODE.
struct Cells {
    std::vector<double> numbers{};
    std::vector<std::uint32_t> codes{};
    std::shared_ptr<const Words> words{};
    std::map<std::size_t, std::string> faults{};  ///< By row: why a cell of a lenient column is missing.

    // A summary, so that checking a table against a model's bounds costs the same whatever its size.
    std::size_t missing = 0;
    double lowest = std::numeric_limits<double>::infinity();
    double highest = -std::numeric_limits<double>::infinity();

    /// Brings the summary up to date. Call it when the cells are filled.
    void summarise();
};

/// Cells of text, summarised. An empty text is missing.
std::shared_ptr<const Cells> text_cells(const std::vector<std::string>& texts);
/// Cells of numbers, summarised.
std::shared_ptr<const Cells> number_cells(std::vector<double> numbers);

struct Column {
    std::string name;
    Kinds kind = PW_NUMBER;  ///< PW_TEXT or one of the numeric kinds.
    Dimension dimension{};
    std::shared_ptr<const Cells> cells{};

    bool has(std::size_t row) const;
    /// The cell as it would be written: the word, the shortest digits that read back, or empty.
    std::string text(std::size_t row) const;
};

/// The file or the rows of a study that a table was read from. Any thread may ask.
class Origin {
public:
    virtual ~Origin() = default;

    /// Where a cell is. With PW_NO_ROW it is the header; with an empty or absent column, the row.
    virtual Place place(std::size_t row, std::string_view column) const = 0;
    /// From 1, among the data rows, before `where` left any out.
    virtual std::size_t row_number(std::size_t row) const = 0;
    /// The columns that the model does not declare. They are only read when it asks for one.
    virtual std::vector<const char*> other_columns() const = 0;
    /// Reads one of them, matched without regard to case, as PW_TEXT, as PW_NUMBER, or given both, as numbers
    /// if all its cells are. Empty if there is no such column. Throws InputError.
    virtual std::optional<Column> read_other(std::string_view name, Kinds kinds) const = 0;
};

struct Table {
    std::size_t rows = 0;
    std::vector<Column> columns{};           ///< Those that exist, in the declared order.
    std::shared_ptr<const Origin> origin{};  ///< Null for a table that a model made.
    std::vector<Diagnostic> warnings{};      ///< Of reading it.

    const Column* find(std::string_view name) const { return find_named(columns, name); }
};

}  // namespace pipeworth
