// What a file's bytes are made of, found in one pass on all threads. Most files need no decoding, and this is
// all that it costs to learn so.
#pragma once

#include <string_view>

namespace pipeworth {

struct Census {
    bool invalid = false;       ///< Whether some byte is no part of a UTF-8 character, or is zero.
    bool returns = false;       ///< Whether there is a \r,
    bool lone_returns = false;  ///< and one that no \n follows.
};

Census take_census(std::string_view bytes);

/// How many \n there are.
std::size_t count_line_ends(std::string_view bytes);

}  // namespace pipeworth
