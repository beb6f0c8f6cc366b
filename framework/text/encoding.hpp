// Turns the bytes of a text file into UTF-8.
#pragma once

#include <memory>
#include <string>

#include "base/diagnostic.hpp"

namespace pipeworth {

/// Whether UTF-8 may keep its byte-order mark and its \r\n. That spares a copy of what Windows saves.
enum class Tidying { strict, lax };

/// Whether the bytes are already the text that decode() would give, but for what may stay untidy.
bool is_decoded(std::string_view bytes, const std::string& encoding, Tidying tidying);

struct Decoded {
    std::shared_ptr<const Source> source{};
    std::optional<Diagnostic> doubt{};  ///< A warning, if the encoding was only a guess.
};

/// The text in UTF-8, without a byte-order mark, and with \n for every line end. A byte-order mark decides
/// the encoding, then `encoding` unless it is empty; otherwise it is detected. Throws InputError: at `place`
/// for an unknown encoding, in the file for bytes that are no text.
Decoded decode(const Source& bytes, const std::string& encoding = {}, const Place& place = {});

}  // namespace pipeworth
