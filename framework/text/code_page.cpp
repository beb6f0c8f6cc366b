#include "text/code_page.hpp"

#include <iconv.h>
#include <uchardet/uchardet.h>

#include <algorithm>
#include <cerrno>
#include <cstdint>
#include <memory>
#include <set>

#include "base/on_demand.hpp"
#include "text/utf8.hpp"
#include "text/words.hpp"

namespace pipeworth {
namespace {

PIPEWORTH_ON_DEMAND("uchardet", uchardet_data_end, uchardet_delete, uchardet_get_charset,
                    uchardet_handle_data, uchardet_new)

bool is_high(char c) {
    return !is_ascii(c);
}

bool is_word_byte(char c) {
    return is_high(c) || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

/// Spaces, dashes, quotes and signs that are the same in both Windows code pages, and so tell nothing.
bool is_shared_sign(char c) {
    return std::string_view("\x85\x91\x92\x93\x94\x96\x97\xA0\xA7\xA9\xAB\xAE\xB0\xB1\xB5\xB7\xBB").find(c) !=
           std::string_view::npos;
}

/// The first distinct words that have bytes outside ASCII.
std::set<std::string_view> sample_words(std::string_view bytes) {
    constexpr std::size_t most_looks = 20'000;
    constexpr std::size_t longest = 200;
    std::set<std::string_view> words;
    auto end = bytes.begin();
    for (std::size_t looks = 0; looks < most_looks; ++looks) {
        auto start = std::find_if(end, bytes.end(), is_high);
        if (start == bytes.end()) break;
        end = std::find_if_not(start, bytes.end(), is_word_byte);
        while (start != bytes.begin() && is_word_byte(start[-1])) --start;
        words.insert(std::string_view(start, end).substr(0, longest));
    }
    return words;
}

bool looks_latin(const std::set<std::string_view>& words) {
    std::ptrdiff_t latin_lead = 0;
    for (const std::string_view word : words) {
        const auto ascii = std::count_if(word.begin(), word.end(), [](char c) { return !is_high(c); });
        const auto high = std::ssize(word) - ascii - std::count_if(word.begin(), word.end(), is_shared_sign);
        // Alone, 0x80 is the euro sign of Windows-1252 rather than a Serbian letter.
        latin_lead += high > 2 * ascii && word != "\x80" ? -high : high;
    }
    return latin_lead > 0;
}

/// The share of the bytes outside ASCII that are, in this encoding, the commonest letters of Russian and
/// Ukrainian. It is about two thirds for real words and one third in the wrong code page.
double common_letter_share(const std::string& sample, const std::string& encoding) {
    const auto converted = convert_to_utf8(sample, encoding);
    if (!converted || !converted->complete) return 0;
    const std::string text = fold_case(converted->text);
    double common = 0;
    for (const std::string_view letter : {"о", "е", "а", "и", "і", "н", "т", "с", "р", "в", "л"}) {
        for (auto at = text.find(letter); at != std::string::npos; at = text.find(letter, at + 1)) ++common;
    }
    return common / static_cast<double>(std::count_if(sample.begin(), sample.end(), is_high));
}

/// Whether in Windows-1251 it is a sign, or a letter of neither Russian nor Ukrainian.
bool is_odd_in_cyrillic(char c) {
    const bool usual =
        std::string_view("\xA5\xA8\xAA\xAF\xB2\xB3\xB4\xB8\xB9\xBA\xBF").find(c) != std::string_view::npos;
    return is_high(c) && static_cast<unsigned char>(c) < 0xC0 && !usual && !is_shared_sign(c);
}

bool garbled_in_cyrillic(std::string_view sample) {
    const auto odd = std::count_if(sample.begin(), sample.end(), is_odd_in_cyrillic);
    return odd >= 3 && 6 * odd >= std::count_if(sample.begin(), sample.end(), is_high);
}

/// Whether, in Windows-1251, a word has a sign among its letters or a capital after a small letter.
bool is_misshapen(std::string_view word) {
    constexpr std::string_view signs = "\xA7\xA9\xAE\xB1\xB5\xB9\xBB";
    const auto is_letter = [](char c) { return static_cast<unsigned char>(c) >= 0xC0; };
    const auto is_small = [](char c) { return static_cast<unsigned char>(c) >= 0xE0; };
    const bool is_long = std::ranges::count_if(word, is_high) >= 4;  // Unlike кВ, or Größe in Windows-1252.
    const auto clash = [&](char left, char right) {
        const bool sign_first = signs.find(left) != signs.npos && is_high(right);
        return sign_first || (is_long && is_small(left) && is_letter(right) && !is_small(right));
    };
    return std::ranges::any_of(word, is_odd_in_cyrillic) ||
           std::ranges::adjacent_find(word, clash) != word.end();
}

/// A few words of Chinese or Korean are too few for uchardet. But there the bytes outside ASCII come in
/// pairs, and as Cyrillic most of the words are misshapen.
bool looks_double_byte(const std::set<std::string_view>& words) {
    const auto paired = [](std::string_view word) { return std::ranges::count_if(word, is_high) % 2 == 0; };
    return !words.empty() && std::ranges::all_of(words, paired) &&
           2 * std::ranges::count_if(words, is_misshapen) >= std::ssize(words);
}

std::string ask_uchardet(std::string_view sample) {
    const std::unique_ptr<uchardet, void (*)(uchardet_t)> detector(uchardet_new(), uchardet_delete);
    uchardet_handle_data(detector.get(), sample.data(), sample.size());
    uchardet_data_end(detector.get());
    return uchardet_get_charset(detector.get());
}

bool converts(std::string_view bytes, const std::string& encoding) {
    const auto converted = convert_to_utf8(bytes, encoding);
    return converted && converted->complete;
}

/// For bytes that fit neither Windows code page: an encoding of East Asia if uchardet finds one. Otherwise
/// one that loses no byte, so that distinct ids stay distinct and a comment cannot make a file unreadable.
Guess foreign_code_page(std::string_view bytes, const std::string& otherwise) {
    const std::string detected = ask_uchardet(bytes.substr(0, 1 << 20));
    for (const char* wide : {"GB18030", "BIG5", "SHIFT_JIS", "EUC-JP", "EUC-KR", "UHC"}) {
        const std::string name = detected == "SHIFT_JIS" ? "CP932" : detected;  // It keeps the backslash.
        if (detected == wide && converts(bytes, name)) return {name, true};
    }
    return {converts(bytes, otherwise) ? otherwise : "ISO-8859-1", true};
}

}  // namespace

std::optional<Converted> convert_to_utf8(std::string_view bytes, const std::string& encoding) {
    iconv_t opened = iconv_open("UTF-8", encoding.c_str());
    if (reinterpret_cast<std::intptr_t>(opened) == -1) return std::nullopt;
    const std::unique_ptr<void, int (*)(iconv_t)> converter(opened, iconv_close);

    Converted result;
    // Room that is never written costs no memory, whereas growing would copy the text.
    result.text.reserve(bytes.size() + bytes.size() / 2);
    char* in = const_cast<char*>(bytes.data());
    std::size_t in_left = bytes.size();
    while (in_left > 0 && result.complete) {
        char chunk[1 << 14];
        char* out = chunk;
        std::size_t out_left = sizeof chunk;
        const bool stopped = iconv(opened, &in, &in_left, &out, &out_left) == static_cast<std::size_t>(-1);
        result.complete = !stopped || errno == E2BIG;
        result.text.append(chunk, out);
    }
    return result;
}

Guess guess_code_page(std::string_view bytes) {
    const auto words = sample_words(bytes);
    if (words.empty() || looks_latin(words)) {
        const bool unassigned = bytes.find_first_of("\x81\x8D\x8F\x90\x9D") != std::string_view::npos;
        return unassigned || looks_double_byte(words) ? foreign_code_page(bytes, "WINDOWS-1252")
                                                      : Guess{"WINDOWS-1252"};
    }
    std::string sample;
    for (const std::string_view word : words) (sample += word) += ' ';
    constexpr std::size_t least_evidence = 16;  // Bytes.
    constexpr double readable = 0.5;
    if (sample.size() >= least_evidence && common_letter_share(sample, "WINDOWS-1251") < readable) {
        std::string detected = ask_uchardet(sample);
        if (detected == "KOI8-R") detected = "KOI8-U";  // The same, with the Ukrainian letters.
        if (detected == "KOI8-U" || detected == "IBM866" || detected == "ISO-8859-5") {
            if (common_letter_share(sample, detected) >= readable) return {detected};
        }
    }
    const bool foreign = garbled_in_cyrillic(sample) || looks_double_byte(words) ||
                         bytes.find('\x98') != std::string_view::npos;
    return foreign ? foreign_code_page(bytes, "WINDOWS-1251") : Guess{"WINDOWS-1251"};
}

}  // namespace pipeworth
