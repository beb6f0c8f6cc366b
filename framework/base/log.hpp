// Everything that goes to standard error. Any thread may log.
#pragma once

#include <string_view>

#include "base/diagnostic.hpp"

namespace pipeworth::log {

enum class Level { silent, errors, warnings, steps };

/// The default is Level::warnings.
void set_level(Level level);

void error(const Diagnostic& fault);
void warning(const Diagnostic& warning);
/// What the program is doing, for -v.
void step(std::string_view text);

}  // namespace pipeworth::log
