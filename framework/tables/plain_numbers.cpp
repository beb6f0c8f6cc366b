#include "tables/plain_numbers.hpp"

#include <algorithm>

namespace pipeworth::tables {
namespace {

/// Whether a mark between so many digits could group them, if the first is not a zero.
bool could_group(std::size_t whole, std::size_t decimals) {
    return decimals == 3 && whole <= 3;
}

}  // namespace

bool NumberRoutine::read(std::string_view text, double& value) const {
    const bool negative = text[0] == '-';
    const char* const start = text.data() + (negative ? 1 : 0);
    const char* const end = text.data() + text.size();
    const char* at = start;
    std::uint64_t digits = 0;
    const std::size_t whole = take_digits(at, end, digits);
    if (whole == 0) return false;
    std::size_t decimals = 0;
    if (at != end && (*at == '.' || *at == ',')) {
        decimals = take_digits(++at, end, digits);
        const bool unsure = could_group(whole, decimals) && *start != '0';
        if (decimals == 0 || start[whole] != (unsure ? unsure_mark : mark)) return false;
    }
    if (at != end && *at != 'e' && *at != 'E') return false;
    if (at == end && whole + decimals <= 18) {
        // If both terms are exact, their quotient is correctly rounded.
        const double above = static_cast<double>(static_cast<std::int64_t>(digits)) * ratio.times;
        const double below = ratio.over * powers_of_ten[decimals];
        value = negative ? 0.0 - above / below : above / below;
        if (above < exact_limit && below < exact_limit) return true;
    }
    const bool comma = decimals > 0 && start[whole] == ',';
    const auto general = parse_number(text, comma ? DecimalMark::comma : DecimalMark::point, ratio);
    value = general.value_or(0);
    return general.has_value();
}

ShortNumbers::ShortNumbers(const NumberRoutine& routine) : times_(routine.ratio.times) {
    if (std::max(routine.ratio.times, routine.ratio.over) * 1e8 >= exact_limit) return;
    for (std::size_t spare = 0; spare < 8; ++spare) {
        layouts_[8 * spare + 7] = {.over = routine.ratio.over};
        for (std::size_t at = spare + 1; at < 7; ++at) {
            const bool unsure = could_group(at - spare, 7 - at);
            const char mark = unsure ? routine.unsure_mark : routine.mark;
            if (mark == 0) continue;
            const std::uint64_t place = std::uint64_t{1} << 8 * at;
            layouts_[8 * spare + at] = {place * static_cast<unsigned>(mark ^ '0'), place * 0xFF, place - 1,
                                        routine.ratio.over * powers_of_ten[7 - at],
                                        unsure && mark != routine.mark ? '0' : '\0'};
        }
    }
}

void ShortNumbers::evaluate(std::span<const Digits> digits, double* values) const {
    // Two numbers side by side, seen as parts of 16, 32 and 64 bits.
    using Twos [[gnu::vector_size(16)]] = std::uint16_t;
    using Fours [[gnu::vector_size(16)]] = std::uint32_t;
    using Eights [[gnu::vector_size(16)]] = std::uint64_t;
    using Pair [[gnu::vector_size(16)]] = double;
    const double times = times_;
    for (std::size_t i = 0; i < digits.size(); i += 2) {
        // Neighbours join into numbers of two digits, then of four, then of eight.
        const auto ones = std::bit_cast<Twos>(Eights{digits[i].bytes, digits[i + 1].bytes});
        const auto twos = std::bit_cast<Fours>((ones & 0xFF) * 10 + (ones >> 8));
        const auto fours = std::bit_cast<Eights>(
            std::bit_cast<Fours>(std::bit_cast<Twos>(twos & 0xFFFF) * 100) + (twos >> 16));
        const Eights eights = (fours & 0xFFFF) * 10'000 + (fours >> 32);
        // As the low bits of the double 2^52, a whole number adds to it.
        const Pair whole = std::bit_cast<Pair>(eights | std::bit_cast<std::uint64_t>(0x1p52)) - 0x1p52;
        const Pair pair = whole * times / Pair{digits[i].over, digits[i + 1].over};
        std::memcpy(values + i, &pair, sizeof pair);
    }
}

}  // namespace pipeworth::tables
