// Reads one scalar of a study. The field's declared kind decides how: the id 010 stays text.
#pragma once

#include <optional>
#include <string_view>

#include "base/value.hpp"

namespace pipeworth {

/// Reads a number, integer, boolean, date or text, whichever the field accepts, converts it to the study's
/// units, and checks its dimension, bounds and choices. Throws InputError at `place`.
Value read_scalar(std::string_view text, const Field& field, const Units& units, const Place& place);

/// A number with or without a unit, such as "36 h", "99.18 %" or "20", where no field says what it must be.
/// It is in the study's units, and `bare` if it has no unit. Empty if the text is no such number.
std::optional<Number> read_quantity(std::string_view text, const Units& units);

/// One unit of time or of length, as `units` names it, with its short name. Throws InputError at `place`.
Unit read_unit(std::string_view text, Dimension dimension, const Place& place);

}  // namespace pipeworth
