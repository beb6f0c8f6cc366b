// In delimited text, an apostrophe before a cell keeps a spreadsheet from computing it. The writer adds one
// and the reader strips one, both by this rule.
#pragma once

#include <algorithm>
#include <string_view>

#include "text/words.hpp"

namespace pipeworth {

/// Whether the text could start a formula, or looks like such a text that is already guarded.
inline bool needs_guard(std::string_view text) {
    text.remove_prefix(std::min(text.find_first_not_of('\''), text.size()));
    return text.find_first_of("\t\r\n") == 0 || trim(text).find_first_of("=+-@") == 0;
}

}  // namespace pipeworth
