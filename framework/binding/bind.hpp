// Turns an input as written into a way of getting its checked value. What holds no reference is read once,
// here; a run of a sweep only pays for the rest.
#pragma once

#include <functional>

#include "binding/scope.hpp"

namespace pipeworth {

/// Safe to call from several threads. Throws InputError.
using Binding = std::function<Value(const Scope&)>;

/// The three arguments must outlive the binding. Throws InputError with all the faults that it can find.
Binding bind_input(const Node& node, const Field& field, const Study& study);

/// The field's default; null if it has none.
Value default_value(const Field& field, const Units& units);

inline Binding constant(Value value) {
    return [value = std::move(value)](const Scope&) { return value; };
}

/// A map with the key `law`.
Binding bind_law(const Node& node, Dimension dimension, const Study& study);

/// A list of rows, a path, or a map with `file`.
Binding bind_table(const Node& node, const Field& field, const Study& study);

/// The node with each reference in it replaced by what it stands for, as a study would write that.
Node substitute(const Node& node, const Scope& scope);

}  // namespace pipeworth
