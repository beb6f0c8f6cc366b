// The spellings of numbers that fill nearly every large file, as in -1250.5 and 1.5e-05, read in one short
// pass. Whatever is accepted here, text/numbers.hpp reads as the same double.
#pragma once

#include <array>
#include <bit>
#include <cmath>
#include <cstdint>
#include <cstring>
#include <span>
#include <string_view>

#include "text/numbers.hpp"

namespace pipeworth::tables {

struct NumberRoutine {
    Ratio ratio{};
    char mark = 0;         ///< The decimal mark that a cell may have, if the column has shown one,
    char unsure_mark = 0;  ///< and the same for a cell such as 1.250, whose mark could group digits instead.

    /// The text is not empty.
    bool read(std::string_view text, double& value) const;

    bool operator==(const NumberRoutine&) const = default;
};

/// The same for numbers without sign or exponent that fit in eight bytes. Each is worked on as one integer,
/// with the last character in the highest byte, so there is no loop for the processor to mispredict. It is
/// done in two steps, as the processor overlaps more cells of two short loops than of one long one.
class ShortNumbers {
public:
    /// The value of a digit in each byte, and what their number is to be divided by.
    struct Digits {
        std::uint64_t bytes = 0;
        double over = 1;
    };

    explicit ShortNumbers(const NumberRoutine& routine);

    /// `over` is NaN if the text is no such number. It reads eight bytes, whatever the size of the text.
    Digits scan(std::string_view text) const {
        const std::size_t spare = 8 - text.size();
        if (spare >= 8 || std::endian::native != std::endian::little) return {0, NAN};
        std::uint64_t bytes = 0;
        std::memcpy(&bytes, text.data(), sizeof bytes);
        bytes = (bytes ^ each_byte * '0') << 8 * spare;
        const auto mark =
            static_cast<unsigned>(std::countr_zero(non_digits(bytes) | std::uint64_t{1} << 63)) / 8;
        const Layout& layout = layouts_[8 * spare + mark];
        bytes ^= layout.mark;
        if ((non_digits(bytes) | (bytes & layout.mark_byte)) != 0 || text[0] == layout.barred_first)
            return {0, NAN};
        return {bytes + (bytes & layout.before_mark) * 255,
                layout.over};  // These move up, into the mark's place.
    }

    /// Gives the value of each, or NaN. Their count is even.
    void evaluate(std::span<const Digits> digits, double* values) const;

private:
    static constexpr std::uint64_t each_byte = 0x0101'0101'0101'0101;

    /// The top bit of each byte that is above 9.
    static std::uint64_t non_digits(std::uint64_t bytes) {
        return (bytes | (bytes + each_byte * (0x80 - 10))) & each_byte * 0x80;
    }

    struct Layout {
        std::uint64_t mark = 0;
        std::uint64_t mark_byte = 0;
        std::uint64_t before_mark = 0;
        double over = NAN;
        char barred_first = 0;  ///< 0.250 tells something that 1.250 does not.
    };

    /// By the bytes that the text leaves spare, and then the byte of its mark. The last stands for no mark.
    std::array<Layout, 64> layouts_{};
    double times_;
};

}  // namespace pipeworth::tables
