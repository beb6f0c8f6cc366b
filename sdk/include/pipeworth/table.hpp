// Tables, read and written in place. These are views of the host's memory, valid until the model returns.
#pragma once

#include <pipeworth/errors.hpp>

#include <bit>
#include <cmath>
#include <cstdint>
#include <cstring>
#include <numeric>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace pw {

/// A number that is not given or does not exist. It is `null` in the results.
inline double missing() {
    return pw_missing();
}
inline bool given(double number) {
    return !std::isnan(number);
}

/// A column of numbers, integers, booleans or dates. Every cell of an absent column is missing.
class Numbers {
public:
    Numbers() = default;
    explicit Numbers(const pw_column& column) : column_(column) {}

    bool exists() const { return column_.kind != 0; }
    bool holds_dates() const { return column_.kind == PW_DATE; }
    double operator[](std::size_t row) const { return exists() ? column_.numbers[row] : missing(); }
    bool has(std::size_t row) const { return given((*this)[row]); }
    double value_or(std::size_t row, double otherwise) const { return has(row) ? (*this)[row] : otherwise; }
    /// Empty if the column is absent.
    std::span<const double> cells() const { return {column_.numbers, exists() ? column_.rows : 0}; }

private:
    pw_column column_{};
};

namespace detail {

/// Finds words in a dictionary, by open addressing. Unlike std::unordered_map it allocates nothing per word.
class WordIndex {
public:
    explicit WordIndex(std::span<const char* const> words)
        : words_(words), slots_(std::bit_ceil(2 * words.size() + 1)) {
        for (std::uint32_t code = 0; code < words.size(); ++code) {
            const std::uint32_t hash = hash_of(words[code]);
            slots_[slot_of(words[code], hash)] = {code, hash};
        }
    }

    std::uint32_t code_of(const char* word) const { return slots_[slot_of(word, hash_of(word))].code; }

private:
    struct Slot {
        std::uint32_t code = PW_NO_CODE;
        std::uint32_t hash = 0;
    };

    static std::uint32_t hash_of(std::string_view word) {
        return static_cast<std::uint32_t>(std::hash<std::string_view>()(word));
    }

    /// The slot that holds the word, or else the empty one where it belongs.
    std::size_t slot_of(const char* word, std::uint32_t hash) const {
        for (std::size_t probe = hash;; ++probe) {
            const std::size_t at = probe & (slots_.size() - 1);
            const Slot& slot = slots_[at];
            if (slot.code == PW_NO_CODE || (slot.hash == hash && std::strcmp(words_[slot.code], word) == 0))
                return at;
        }
    }

    std::span<const char* const> words_;
    std::vector<Slot> slots_;
};

}  // namespace detail

/// A column of texts, held as codes into a dictionary of distinct words. A missing cell reads as "".
class Texts {
public:
    Texts() = default;
    explicit Texts(const pw_column& column) : column_(column) {}

    bool exists() const { return column_.kind != 0; }
    std::uint32_t code(std::size_t row) const { return exists() ? column_.codes[row] : PW_NO_CODE; }
    bool has(std::size_t row) const { return code(row) != PW_NO_CODE; }
    std::string_view operator[](std::size_t row) const { return has(row) ? column_.words[code(row)] : ""; }
    /// Empty if the column is absent.
    std::span<const std::uint32_t> codes() const { return {column_.codes, exists() ? column_.rows : 0}; }
    /// The dictionary, which may hold words that no row uses.
    std::span<const char* const> words() const { return {column_.words, column_.word_count}; }

    /// For each of this column's words, its code in `other`, or PW_NO_CODE. This is how to join two tables:
    /// it looks at no row, and at no word if the two share their dictionary.
    std::vector<std::uint32_t> codes_in(const Texts& other) const {
        std::vector<std::uint32_t> result(column_.word_count);
        if (column_.words == other.column_.words) {
            std::iota(result.begin(), result.end(), std::uint32_t{0});
            return result;
        }
        const detail::WordIndex theirs(other.words());
        for (std::uint32_t code = 0; code < result.size(); ++code)
            result[code] = theirs.code_of(words()[code]);
        return result;
    }

private:
    pw_column column_{};
};

/// An input table. One that was not given has no rows and no columns.
class Table {
public:
    Table(const pw_host* host, pw_call* call, const pw_value* table)
        : host_(host), call_(call), table_(table) {}

    std::size_t rows() const { return host_->count(table_); }
    Numbers numbers(const char* name) const { return Numbers(column(name, PW_NUMBER)); }
    Texts texts(const char* name) const { return Texts(column(name, PW_TEXT)); }
    bool has(const char* name) const { return column(name, PW_NUMBER | PW_TEXT).kind != 0; }
    /// Whether a column holds texts; for one that is not declared, whether any cell is not a number.
    bool holds_texts(const char* name) const { return column(name, PW_NUMBER | PW_TEXT).kind == PW_TEXT; }

    std::vector<std::string> column_names() const {
        std::vector<std::string> names;
        while (const char* name = host_->column_name(table_, names.size())) names.emplace_back(name);
        return names;
    }

    /// The row's number as its user counts: from 1, and before `where` left any out.
    std::size_t row_number(std::size_t row) const { return host_->row_number(table_, row); }

    /// Why a cell of a lenient column could not be read, if so.
    std::optional<std::string_view> cell_fault(const char* name, std::size_t row) const {
        const char* fault = host_->cell_fault(table_, name, row);
        return fault == nullptr ? std::nullopt : std::optional<std::string_view>(fault);
    }

    const pw_value* handle() const { return table_; }

private:
    pw_column column(const char* name, std::uint32_t kinds) const {
        pw_column result{};
        result.size = sizeof result;
        if (table_ != nullptr) detail::require(host_->column(call_, table_, name, kinds, &result));
        return result;
    }

    const pw_host* host_;
    pw_call* call_;
    const pw_value* table_;
};

/// An output table. Each function adds one declared column; the order does not matter.
class OutputTable {
public:
    OutputTable(const pw_host* host, pw_call* call, const char* name, std::size_t rows)
        : host_(host), call_(call), table_(detail::require(host->set_table(call, name, rows))), rows_(rows) {}

    /// A column of numbers to fill in, all missing at first.
    std::span<double> numbers(const char* name) const {
        return {detail::require(host_->add_numbers(call_, table_, name)), rows_};
    }

    /// A column of numbers from a container, or from a function of the row.
    template <class Cells>
    const OutputTable& numbers(const char* name, const Cells& cells) const {
        require_enough(name, cells);
        const std::span<double> column = numbers(name);
        for (std::size_t row = 0; row < rows_; ++row) column[row] = static_cast<double>(cell(cells, row));
        return *this;
    }

    /// A column of texts from a container, or from a function of the row. An empty text is missing.
    template <class Cells>
    const OutputTable& texts(const char* name, const Cells& cells) const {
        require_enough(name, cells);
        std::unordered_map<std::string, std::uint32_t> known;
        std::vector<const char*> words;
        std::vector<std::uint32_t> found(rows_, PW_NO_CODE);
        for (std::size_t row = 0; row < rows_; ++row) {
            std::string word(cell(cells, row));
            if (word.empty()) continue;
            const auto [entry, is_new] =
                known.try_emplace(std::move(word), static_cast<std::uint32_t>(words.size()));
            if (is_new) words.push_back(entry->first.c_str());
            found[row] = entry->second;
        }
        const std::span<std::uint32_t> column = codes(name, words);
        for (std::size_t row = 0; row < rows_; ++row) column[row] = found[row];
        return *this;
    }

    /// A column of codes into distinct words to fill in, all missing at first.
    std::span<std::uint32_t> codes(const char* name, std::span<const char* const> words) const {
        return {detail::require(host_->add_texts(call_, table_, name, words.data(), words.size())), rows_};
    }

    /// The same, sharing the words of a column of another Table or OutputTable.
    template <class Source>
    std::span<std::uint32_t> codes(const char* name, const Source& source, const char* column) const {
        return {detail::require(host_->add_texts_like(call_, table_, name, source.handle(), column)), rows_};
    }

    const pw_value* handle() const { return table_; }

private:
    template <class Cells>
    void require_enough([[maybe_unused]] const char* name, const Cells& cells) const {
        if constexpr (requires { std::size(cells); }) {
            if (static_cast<std::size_t>(std::size(cells)) >= rows_) return;
            throw Failure(std::string("the column '") + name + "' has fewer cells than its table has rows");
        }
    }

    template <class Cells>
    static decltype(auto) cell(const Cells& cells, std::size_t row) {
        if constexpr (requires { cells(row); }) {
            return cells(row);
        } else {
            return cells[row];
        }
    }

    const pw_host* host_;
    pw_call* call_;
    pw_value* table_;
    std::size_t rows_;
};

}  // namespace pw
