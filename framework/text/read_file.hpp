// Reads a whole file, or all that a pipe gives, into memory.
#pragma once

#include <string>

#include "base/diagnostic.hpp"

namespace pipeworth {

/// In bytes. A file above this size is worth a second thread, and is not to be held twice.
inline constexpr std::size_t large_file = 4 << 20;

/// Throws InputError at `place`, with the cause in a user's words, or std::bad_alloc.
std::string read_bytes(const std::string& path, const Place& place);

}  // namespace pipeworth
