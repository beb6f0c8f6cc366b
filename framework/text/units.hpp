// Units as people write them: "h", "hours", "/km/yr", "1/(km·yr)", "per year", "yr^-1", "%", "км", "1/рік".
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "base/model_type.hpp"
#include "text/numbers.hpp"

namespace pipeworth {

struct WrittenUnit {
    Dimension dimension{};
    Ratio size{};  ///< In seconds and tenths of a millimetre, in which every known unit is a whole number.
    bool percent = false;
};

/// Empty if the text is empty or holds a word that is no known unit.
std::optional<WrittenUnit> parse_unit(std::string_view text);

/// What turns a number in this unit into the study's units.
Ratio conversion(const WrittenUnit& unit, const Units& units);

/// Whether parse_unit refused the text only because it holds "год": a year in Russian, an hour in Ukrainian.
bool is_ambiguous_unit(std::string_view text);

/// Why parse_unit refused the text, with the nearest known unit.
std::string unknown_unit(std::string_view text);

/// Whether the field holds money or a volume. These carry no unit, yet a percentage of one leaves open what
/// it is a share of. Flows are only compared with each other, so they may all be shares of a design flow.
bool is_amount(const Field& field);

/// Why a quantity or unit, as written, cannot serve for this field, and what would; empty if it can.
std::optional<std::string> unit_fault(std::string_view written, const WrittenUnit& unit, const Field& field,
                                      const Units& units);

/// The end of a message about a bare probability that is out of bounds, if it may be a percentage.
std::string percent_advice(std::string_view written, const Field& field);

/// The short name and size of a single unit of time or length, such as "hours". Empty for anything else.
std::optional<Unit> simple_unit(std::string_view text, Dimension dimension);

}  // namespace pipeworth
