// "Did you mean": the known name nearest to a misspelt one.
#pragma once

#include <pipeworth/fold_case.hpp>

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <string>
#include <string_view>
#include <vector>

namespace pw {
namespace detail {

/// A number for each character, the same for a capital and its small letter.
inline std::vector<std::uint32_t> letters_of(std::string_view text) {
    std::vector<std::uint32_t> letters;
    letters.reserve(text.size());
    for (const char byte : fold_case(text)) {
        if (letters.empty() || (byte & 0xC0) != 0x80) letters.push_back(0);
        letters.back() = letters.back() << 8 | static_cast<unsigned char>(byte);
    }
    return letters;
}

}  // namespace detail

/// The fewest insertions, deletions and substitutions of characters, and swaps of neighbours, that turn one
/// UTF-8 text into the other. It ignores case.
inline std::size_t edit_distance(std::string_view one, std::string_view other) {
    const std::vector<std::uint32_t> a = detail::letters_of(one);
    const std::vector<std::uint32_t> b = detail::letters_of(other);
    std::vector<std::size_t> older(b.size() + 1), last(b.size() + 1), row(b.size() + 1);
    std::iota(last.begin(), last.end(), std::size_t{0});
    for (std::size_t i = 1; i <= a.size(); ++i) {
        row[0] = i;
        for (std::size_t j = 1; j <= b.size(); ++j) {
            row[j] = std::min({last[j] + 1, row[j - 1] + 1, last[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
            const bool swapped = i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1];
            if (swapped) row[j] = std::min(row[j], older[j - 2] + 1);
        }
        older.swap(last);
        last.swap(row);
    }
    return last[b.size()];
}

/// The first of the known names that is nearest to `name`; empty if none is known.
template <class Names>
std::string nearest(std::string_view name, const Names& known) {
    constexpr std::size_t longest = 80;  // Keeps the cost bounded on any input.
    std::string best;
    std::size_t least = SIZE_MAX;
    for (const auto& each : known) {
        const std::string_view candidate = each;
        const std::size_t distance = edit_distance(name.substr(0, longest), candidate.substr(0, longest));
        if (distance >= least) continue;
        least = distance;
        best = candidate;
    }
    return best;
}

/// "; did you mean 'x'?", to end a message with; empty if no name is known.
template <class Names>
std::string did_you_mean(std::string_view name, const Names& known) {
    const std::string best = nearest(name, known);
    return best.empty() ? best : "; did you mean '" + best + "'?";
}

}  // namespace pw
