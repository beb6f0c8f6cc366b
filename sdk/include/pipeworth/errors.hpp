// How a model says that it cannot go on. InputError blames the user's input and points at it; any other
// exception means that the answer could not be computed, and its message should say why.
#pragma once

#include <pipeworth/plugin.h>

#include <optional>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

namespace pw {

/// Where in the input something is: `{"transitions", row, "to"}`, `{"interval"}`, or File::line().
struct Place {
    std::string input{};
    std::size_t row = PW_NO_ROW;  ///< From 0.
    std::string column{};
    const pw_value* file = nullptr;
    std::size_t line = 0;  ///< From 1.
};

struct Fault {
    Place place;
    std::string message;           ///< The cause, and what would mend it.
    std::optional<Place> other{};  ///< The second place, when two things conflict.
};

class InputError : public std::runtime_error {
public:
    InputError(Place place, std::string message, std::optional<Place> other = {})
        : InputError(std::vector<Fault>{{std::move(place), std::move(message), std::move(other)}}) {}

    /// There is at least one fault.
    explicit InputError(std::vector<Fault> faults)
        : std::runtime_error(faults.at(0).message), faults_(std::move(faults)) {}

    const std::vector<Fault>& faults() const { return faults_; }

private:
    std::vector<Fault> faults_;
};

/// Gathers faults, so that the user hears of them all in one pass.
class Faults {
public:
    /// Throws once there are more than anybody would read.
    void add(Place place, std::string message, std::optional<Place> other = {}) {
        faults_.push_back({std::move(place), std::move(message), std::move(other)});
        if (faults_.size() == most) throw_if_any();
    }

    void throw_if_any() const {
        if (!faults_.empty()) throw InputError(faults_);
    }

private:
    static constexpr std::size_t most = 20;
    std::vector<Fault> faults_;
};

/// The input is sound, but the answer could not be computed to its stated accuracy.
class Failure : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

namespace detail {

/// Unwinds a call that the host has cancelled, or whose fault the host has already recorded. It is no
/// std::exception, so that a model which catches those does not swallow it.
struct Stopped {
    pw_status status = PW_CANCELLED;
};

inline void require(pw_status status) {
    if (status != PW_OK) throw Stopped{status};
}

template <class T>
T* require(T* result) {
    if (result == nullptr) throw Stopped{PW_FAILED};
    return result;
}

inline const char* or_null(const std::string& text) {
    return text.empty() ? nullptr : text.c_str();
}

inline pw_place to_contract(const Place& place) {
    return {sizeof(pw_place), or_null(place.input), place.row, or_null(place.column), place.file, place.line};
}

}  // namespace detail
}  // namespace pw
