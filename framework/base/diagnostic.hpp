// Faults and warnings, and the places in the user's files that they point at.
#pragma once

#include <exception>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace pipeworth {

/// A file, or a command-line argument, that the user wrote.
struct Source {
    std::string name;  ///< As messages show it.
    std::string text;  ///< In UTF-8. Empty for a file that has no lines to show, such as a workbook.
};

struct Place {
    static constexpr std::size_t nowhere = std::string::npos;

    std::shared_ptr<const Source> source{};
    std::size_t offset = nowhere;  ///< In bytes of the source's text. It gives the line and the column.
    std::size_t line = 0;          ///< From 1. It serves where there is no offset.
    std::string column{};          ///< In a data file: the column's name, as the file has it.
};

struct Diagnostic {
    Place place;
    std::string message;           ///< The cause, and what would mend it.
    std::optional<Place> other{};  ///< The second place, when two things conflict.
    std::string model{};           ///< The model or analysis that it came from, if any.
};

/// From 1; 0 if the place has none.
std::size_t line_of(const Place& place);

/// "study.yaml:8:5", "pipes.csv:3", "pipes.csv", or empty.
std::string position(const Place& place);

/// The diagnostic as a compiler would print it: position, severity, message, the source line and a caret, and
/// the same for the other place. Control characters are escaped. It has no final line end.
std::string render(const Diagnostic& diagnostic, std::string_view severity);

/// The text with control characters escaped, so that a terminal shows it and does not obey it.
std::string printable(std::string_view text);

/// One or more faults, and the exit status that they call for.
class Error : public std::exception {
public:
    Error(int status, std::vector<Diagnostic> faults) : status_(status), faults_(std::move(faults)) {}

    int status() const { return status_; }
    const std::vector<Diagnostic>& faults() const { return faults_; }
    const char* what() const noexcept override { return faults_.front().message.c_str(); }

private:
    int status_;
    std::vector<Diagnostic> faults_;
};

/// The user must mend the input or the command line.
class InputError : public Error {
public:
    explicit InputError(std::vector<Diagnostic> faults) : Error(2, std::move(faults)) {}
    InputError(Place place, std::string message, std::optional<Place> other = {})
        : Error(2, {{std::move(place), std::move(message), std::move(other)}}) {}
};

/// The input is sound, but the answer could not be computed or written.
class RunError : public Error {
public:
    explicit RunError(std::vector<Diagnostic> faults) : Error(1, std::move(faults)) {}
    explicit RunError(std::string message) : Error(1, {{{}, std::move(message)}}) {}
};

/// Gathers faults of the input, so that the user hears of them all in one pass.
class Faults {
public:
    void add(Place place, std::string message, std::optional<Place> other = {}) {
        faults_.push_back({std::move(place), std::move(message), std::move(other)});
    }

    /// Notes something that is no fault, but may be a mistake.
    void warn(Diagnostic warning) { warnings_.push_back(std::move(warning)); }
    const std::vector<Diagnostic>& warnings() const { return warnings_; }

    /// Runs one step. If it throws InputError, keeps the faults and returns false.
    template <class Step>
    bool attempt(const Step& step) {
        try {
            step();
            return true;
        } catch (const InputError& error) {
            faults_.insert(faults_.end(), error.faults().begin(), error.faults().end());
            return false;
        }
    }

    std::size_t count() const { return faults_.size(); }

    void throw_if_any() const {
        if (!faults_.empty()) throw InputError(faults_);
    }

private:
    std::vector<Diagnostic> faults_;
    std::vector<Diagnostic> warnings_;
};

}  // namespace pipeworth
