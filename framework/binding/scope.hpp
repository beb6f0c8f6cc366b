// What the names of a study stand for in one run, and the value of a formula there.
#pragma once

#include <span>
#include <vector>

#include "study/study.hpp"

namespace pipeworth {

/// What a parameter or a formula stands for. What the user wrote is kept as written, because only the input
/// that it reaches can say whether 010 is a number or an id, and which dimension a law has.
struct Meaning {
    const Node* written = nullptr;
    Value value{};  ///< What was computed; for a written scalar, its reading as a number if it is one.
};

/// The meaning of something written that is not itself a reference.
Meaning meaning_of(const Node& written, const Units& units);

/// What one definition came to.
struct Slot {
    Meaning meaning{};  ///< Of a parameter.
    std::vector<Value> inputs{};
    std::vector<Value> outputs{};
};

struct Scope {
    const Study& study;
    std::span<const Slot* const>
        slots;  ///< By definition. A formula is only evaluated once all it names is there.
};

// All of these throw InputError.

/// A plain reference passes on anything. Arithmetic gives a bare number.
Meaning evaluate(const Expression& expression, const Scope& scope);

/// A boolean counts as 0 or 1, and a date as its decimal year.
double evaluate_number(const Expression& expression, const Scope& scope);

/// The same as evaluate, with anything written turned into numbers, texts, lists and records.
Value evaluate_value(const Expression& expression, const Scope& scope);

/// The meaning as numbers, texts, lists and records.
Value plain_value(const Meaning& meaning, const Scope& scope);

}  // namespace pipeworth
