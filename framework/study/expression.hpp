// What follows the `=` of a computed scalar, as a tree.
//
//   comparison = sum [("<" | "<=" | ">" | ">=" | "==" | "!=") sum]
//   sum        = product {("+" | "-") product}
//   product    = signed {("*" | "/") signed}
//   signed     = ("-" | "+") signed | operand ["^" signed]
//   operand    = number [unit] | call | reference | "(" comparison ")"
//   call       = function "(" comparison {"," comparison} ")"
//   reference  = name {"." name | "[" key "]" | "[#" row "]"}
//
// The parser is our own because a reference holds row keys of any text, each fault needs its position, and
// one tree is evaluated by many threads at once; muparser offers none of the three.
#pragma once

#include <string>
#include <vector>

#include "base/value.hpp"

namespace pipeworth {

struct PathStep {
    enum class Kind { member, key, position };

    Kind kind = Kind::member;
    std::string text{};
    std::size_t position = 0;  ///< From 1.
    Place place{};
};

struct Reference {
    std::string text{};  ///< As written.
    std::string name{};
    std::vector<PathStep> steps{};
    Place place{};

    // Found once the study's names are known.
    std::size_t definition = 0;
    std::size_t output = 0;        ///< For a model or an analysis: what the first step names.
    const Field* field = nullptr;  ///< What describes the value, if that is known beforehand.
};

enum class Operation {
    number,
    reference,
    negate,
    add,
    subtract,
    multiply,
    divide,
    power,
    less,
    at_most,
    greater,
    at_least,
    equal,
    unequal,
    min,
    max,
    exp,
    log,
    sqrt,
    abs
};

struct Expression {
    Operation operation = Operation::number;
    Place place{};
    Number number{};
    Reference reference{};
    std::vector<Expression> operands{};

    bool is_reference() const { return operation == Operation::reference; }
    bool is_comparison() const { return operation >= Operation::less && operation <= Operation::unequal; }
};

inline constexpr std::size_t deepest_expression = 100;   ///< In brackets, signs and powers.
inline constexpr std::size_t longest_expression = 1000;  ///< In operands.

/// `start` is the place of the text's first character. Throws InputError.
Expression parse_expression(std::string_view text, const Place& start, const Units& units);

/// Whether the text is letters of any script, digits and `_`.
bool is_name(std::string_view text);

}  // namespace pipeworth
