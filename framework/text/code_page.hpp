// Text that is not in UTF-8: telling its encoding, and converting it. Encodings go by iconv's names.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace pipeworth {

struct Converted {
    std::string text;      ///< In UTF-8, up to the first byte that the encoding does not allow.
    bool complete = true;  ///< Whether there was no such byte.
};

/// Empty if there is no such encoding.
std::optional<Converted> convert_to_utf8(std::string_view bytes, const std::string& encoding);

struct Guess {
    std::string encoding;
    bool doubtful = false;  ///< Whether the words read badly in both Windows code pages.
};

/// The likeliest code page of bytes that are not Unicode.
///
/// A statistical detector alone is often wrong about a table, which has few words and repeats them. So the
/// shape of the words decides between Windows-1251 and -1252: in the first nearly all letters of a word are
/// outside ASCII, in the second few are. uchardet is asked only about words that read badly in Windows-1251.
Guess guess_code_page(std::string_view bytes);

}  // namespace pipeworth
