#include "text/encoding.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "text/census.hpp"
#include "text/code_page.hpp"
#include "text/utf8.hpp"
#include "text/words.hpp"

namespace pipeworth {
namespace {

using namespace std::string_view_literals;

constexpr std::size_t absent = std::string_view::npos;
constexpr const char* utf8 = "UTF-8";

/// Takes a byte-order mark from the front, and gives the encoding that it stands for; empty if there is none.
std::string take_byte_order_mark(std::string_view& bytes) {
    static constexpr std::pair<std::string_view, const char*> marks[] = {{utf8_mark, utf8},
                                                                         {"\xFF\xFE\0\0"sv, "UTF-32LE"},
                                                                         {"\0\0\xFE\xFF"sv, "UTF-32BE"},
                                                                         {"\xFF\xFE", "UTF-16LE"},
                                                                         {"\xFE\xFF", "UTF-16BE"}};
    std::string found;
    for (const auto& [mark, encoding] : marks) {
        if (!found.empty()) break;
        for (; bytes.starts_with(mark); bytes.remove_prefix(mark.size())) found = encoding;
    }
    return found;
}

/// In UTF-16 the high byte of a Latin, Greek or Cyrillic character is at most 4, and no low byte of text is,
/// but for a few letters. Empty if the bytes are not like that.
std::string unmarked_utf16(std::string_view bytes) {
    const std::size_t pairs = std::min<std::size_t>(bytes.size(), 4096) / 2;
    std::size_t small[2] = {0, 0};
    for (std::size_t i = 0; i < 2 * pairs; ++i)
        small[i % 2] += static_cast<unsigned char>(bytes[i]) <= 4 ? 1 : 0;
    if (small[1] > pairs / 2 && small[0] <= pairs / 8) return "UTF-16LE";
    if (small[0] > pairs / 2 && small[1] <= pairs / 8) return "UTF-16BE";
    return {};
}

/// Whether the bytes are UTF-8 but for a few. In a code page, few neighbours make a UTF-8 character by
/// chance.
bool mostly_utf8(std::string_view bytes) {
    constexpr std::size_t most_faults = 1000;
    std::size_t sound = 0;
    for (std::size_t faults = 0; faults < most_faults; ++faults) {
        const std::size_t at = find_invalid_utf8(bytes);
        const std::string_view before = bytes.substr(0, at);
        sound += static_cast<std::size_t>(std::count_if(
            before.begin(), before.end(), [](char c) { return static_cast<unsigned char>(c) >= 0xC0; }));
        if (at == absent) return sound >= 3 * faults;
        bytes.remove_prefix(at + 1);
    }
    return false;
}

Guess detect_encoding(std::string_view bytes) {
    if (std::string wide = unmarked_utf16(bytes); !wide.empty()) return {wide};
    return mostly_utf8(bytes) ? Guess{utf8} : guess_code_page(bytes);
}

/// iconv's name for an encoding as a user writes it.
std::string stated_encoding(std::string_view written, std::string_view bytes) {
    std::string name = fold_case(trim(written));
    std::erase_if(name, [](char c) { return c == '-' || c == '_' || c == ' '; });
    if (name == "utf8" || name == "utf8sig" || name == "utf8bom") return utf8;
    if (name == "utf16" || name == "unicode")
        return unmarked_utf16(bytes) == "UTF-16BE" ? "UTF-16BE" : "UTF-16LE";
    if (name == "latin1") return "ISO-8859-1";
    for (const std::string_view prefix : {"windows", "win", "cp", ""}) {
        if (name.starts_with(prefix) && is_digit(name[prefix.size()]))
            return "CP" + name.substr(prefix.size());
    }
    // After a slash iconv takes options, such as dropping what it cannot convert.
    return name.empty() || name.find('/') != absent ? "unknown" : std::string(trim(written));
}

/// Old programs pad a file with zero bytes, or end it with Ctrl-Z.
std::string_view without_padding(std::string_view text) {
    return text.substr(0, text.find_last_not_of("\0\x1A"sv) + 1);
}

/// Turns \r\n, a lone \r and the \r\r\n of a file converted twice into \n.
void unify_line_ends(std::string& text) {
    std::size_t kept = std::min(text.find('\r'), text.size());
    for (std::size_t at = kept; at < text.size();) {
        at += text.compare(at, 3, "\r\r\n") == 0 ? 3 : text[at + 1] == '\n' ? 2 : 1;
        text[kept++] = '\n';
        const std::size_t size = std::min(text.find('\r', at), text.size()) - at;
        std::char_traits<char>::move(text.data() + kept, text.data() + at, size);
        kept += size;
        at += size;
    }
    text.resize(kept);
}

[[noreturn]] void refuse_after(const std::string& name, std::string_view read, const std::string& message) {
    std::string text(read);
    unify_line_ends(text);
    const auto line = 1 + static_cast<std::size_t>(std::count(text.begin(), text.end(), '\n'));
    throw InputError({std::make_shared<Source>(Source{name, {}}), Place::nowhere, line}, message);
}

/// Points at the first letter that the guess bears on.
Diagnostic doubt_of(const std::shared_ptr<const Source>& source, const std::string& encoding) {
    const auto letter = std::find_if_not(source->text.begin(), source->text.end(), is_ascii);
    return {
        {source, static_cast<std::size_t>(letter - source->text.begin())},
        fmt::format("the file's encoding is not certain, and is taken to be {}; name the right one beside "
                    "`file`, as in `encoding: gbk`, or save the file as UTF-8",
                    fold_case(encoding))};
}

}  // namespace

bool is_decoded(std::string_view bytes, const std::string& encoding, Tidying tidying) {
    const bool marked = tidying == Tidying::lax && bytes.starts_with(utf8_mark);
    if (marked) bytes.remove_prefix(utf8_mark.size());
    const bool may_be_utf8 = marked || (encoding.empty() ? unmarked_utf16(bytes).empty()
                                                         : stated_encoding(encoding, bytes) == utf8);
    if (!may_be_utf8 || bytes.starts_with(utf8_mark) || without_padding(bytes).size() < bytes.size())
        return false;
    const Census census = take_census(bytes);
    return !census.invalid && !(tidying == Tidying::lax ? census.lone_returns : census.returns);
}

Decoded decode(const Source& bytes, const std::string& encoding, const Place& place) {
    std::string_view body = bytes.text;
    Guess found{take_byte_order_mark(body)};
    if (found.encoding.empty())
        found = encoding.empty() ? detect_encoding(body) : Guess{stated_encoding(encoding, body)};

    std::optional<Converted> converted =
        found.encoding == utf8 ? Converted{std::string(body)} : convert_to_utf8(body, found.encoding);
    if (!converted) {
        throw InputError(place, fmt::format("'{}' is not a known encoding; use one such as utf-8, utf-16, "
                                            "windows-1251 or windows-1252",
                                            abridge(encoding)));
    }
    std::string& text = converted->text;
    text.resize(without_padding(text).size());
    if (!converted->complete || take_census(text).invalid) {
        if (const std::size_t zero = text.find('\0'); zero != absent) {
            refuse_after(bytes.name, std::string_view(text).substr(0, zero),
                         "this is not a text file, as it holds a zero byte; save or export it as text");
        }
        refuse_after(
            bytes.name, std::string_view(text).substr(0, find_invalid_utf8(text)),
            fmt::format("this line is not valid {}; save the whole file as UTF-8, or name its encoding, as "
                        "in `encoding: windows-1251`",
                        found.encoding));
    }
    unify_line_ends(text);
    Decoded decoded{std::make_shared<Source>(Source{bytes.name, std::move(text)})};
    if (found.doubtful) decoded.doubt = doubt_of(decoded.source, found.encoding);
    return decoded;
}

}  // namespace pipeworth
