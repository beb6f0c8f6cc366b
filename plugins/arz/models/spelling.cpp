#include "arz/models/spelling.hpp"

#include "arz/hash_index.hpp"

#include <pipeworth/fold_case.hpp>

#include <algorithm>

namespace arz {
namespace {

bool is_digit(char byte) {
    return byte >= '0' && byte <= '9';
}

/// Beyond ASCII, that is the non-breaking space and Unicode's General Punctuation up to U+203F: the dashes,
/// quotes and spaces that a word processor puts in.
bool is_punctuation(std::string_view character) {
    if (character.size() == 1) return character[0] < 'a' || character[0] > 'z';
    return character == "\u00A0" || character.starts_with("\xE2\x80");
}

/// The Latin letter that a small Cyrillic one, or its capital, looks like; otherwise the letter itself.
std::string_view latin_twin(std::string_view letter) {
    constexpr std::string_view cyrillic = "авеікмнорстух", latin = "abeikmhopctyx";
    const std::size_t at = letter.size() == 2 ? cyrillic.find(letter) : std::string_view::npos;
    return at == std::string_view::npos ? letter : latin.substr(at / 2, 1);
}

/// Whether `shorter` is `longer` with one letter dropped, or with two neighbours swapped. They differ.
bool is_one_slip(std::u32string_view longer, std::u32string_view shorter) {
    const auto alike = static_cast<std::size_t>(std::ranges::mismatch(longer, shorter).in1 - longer.begin());
    longer.remove_prefix(alike);
    shorter.remove_prefix(alike);
    if (longer.size() > shorter.size()) return longer.substr(1) == shorter;
    return longer.size() > 1 && longer[0] == shorter[1] && longer[1] == shorter[0] &&
           longer.substr(2) == shorter.substr(2);
}

}  // namespace

Spelling::Spelling(std::string_view name) {
    const std::string folded = pw::fold_case(name);
    for (std::string_view rest = folded; !rest.empty();)
        rest.remove_prefix(is_digit(rest[0]) ? take_number(rest) : take_character(rest));
}

bool Spelling::is_near(const Spelling& other) const {
    constexpr std::size_t fewest_letters = 6;
    if (numbers_ != other.numbers_ || order_ != other.order_ || ends() != other.ends()) return false;
    if (letters_ == other.letters_) return true;
    const bool is_longer = letters_.size() > other.letters_.size();
    const std::u32string& longer = is_longer ? letters_ : other.letters_;
    return longer.size() >= fewest_letters && is_one_slip(longer, is_longer ? other.letters_ : letters_);
}

std::uint64_t Spelling::key() const {
    return mix(ends(), std::hash<std::string>{}(numbers_));
}

std::uint64_t Spelling::ends() const {
    return letters_.empty() ? 0 : mix(mix(0, letters_.front()), letters_.back());
}

std::size_t Spelling::take_number(std::string_view text) {
    const std::string_view digits = text.substr(0, text.find_first_not_of("0123456789"));
    numbers_.append(digits.substr(std::min(digits.find_first_not_of('0'), digits.size()))).push_back(' ');
    order_.push_back('1');
    return digits.size();
}

std::size_t Spelling::take_character(std::string_view text) {
    std::size_t size = 1;
    while (size < text.size() && (text[size] & 0xC0) == 0x80) ++size;
    if (is_punctuation(text.substr(0, size))) return size;
    if (!order_.ends_with('a')) order_.push_back('a');
    char32_t letter = 0;
    for (const char byte : latin_twin(text.substr(0, size)))
        letter = letter << 8 | static_cast<unsigned char>(byte);
    letters_.push_back(letter);
    return size;
}

}  // namespace arz
