#include "text/census.hpp"

#include <algorithm>
#include <numeric>
#include <vector>

#include "base/threads.hpp"
#include "text/utf8.hpp"

namespace pipeworth {
namespace {

/// The loops below have this fixed length and no branch, so that the compiler tests many bytes at once. A
/// count of so many fits in a byte.
constexpr std::size_t run_length = 240;

/// Applies `survey` to pieces of the bytes. None ends inside a character or between \r and \n.
template <class Result>
std::vector<Result> survey_pieces(std::string_view bytes, Result (*survey)(std::string_view)) {
    constexpr std::size_t piece = 1 << 19;
    const auto boundary = [&](std::size_t index) {
        std::size_t at = std::min(index * piece, bytes.size());
        const std::size_t furthest = at == 0 ? 0 : std::min(at + 3, bytes.size());
        while (at < furthest && continues_character(bytes[at])) ++at;
        return at > 0 && bytes.substr(at).starts_with('\n') ? at + 1 : at;
    };
    std::vector<Result> results(bytes.size() / piece + 1);
    parallel_for(results.size(), [&](std::size_t index) {
        results[index] = survey(bytes.substr(boundary(index), boundary(index + 1) - boundary(index)));
    });
    return results;
}

bool is_ascii_without_zero(std::string_view bytes) {
    unsigned char highest = 0;  // One less than a byte, so that a zero counts as the highest of all.
    const auto note = [&](char byte) { highest = std::max(highest, static_cast<unsigned char>(byte - 1)); };
    for (; bytes.size() >= run_length; bytes.remove_prefix(run_length)) {
        for (std::size_t i = 0; i < run_length; ++i) note(bytes[i]);
    }
    std::for_each(bytes.begin(), bytes.end(), note);
    return highest < 0x7F;
}

bool has_lone_return(std::string_view bytes) {
    unsigned char found = bytes.ends_with('\r') ? 1 : 0;
    const auto note = [&](std::size_t at) {
        found |=
            static_cast<unsigned char>(bytes[at] == '\r') & static_cast<unsigned char>(bytes[at + 1] != '\n');
    };
    for (; bytes.size() > run_length; bytes.remove_prefix(run_length)) {
        for (std::size_t i = 0; i < run_length; ++i) note(i);
    }
    for (std::size_t i = 0; i + 1 < bytes.size(); ++i) note(i);
    return found != 0;
}

Census census_of_piece(std::string_view piece) {
    const bool valid = is_ascii_without_zero(piece) ||
                       (find_invalid_utf8(piece) == piece.npos && piece.find('\0') == piece.npos);
    const bool returns = piece.find('\r') != piece.npos;
    return {!valid, returns, returns && has_lone_return(piece)};
}

std::size_t line_ends_of_piece(std::string_view piece) {
    std::size_t count = 0;
    for (; piece.size() >= run_length; piece.remove_prefix(run_length)) {
        unsigned char found = 0;
        for (std::size_t i = 0; i < run_length; ++i) found += piece[i] == '\n' ? 1 : 0;
        count += found;
    }
    return count + static_cast<std::size_t>(std::count(piece.begin(), piece.end(), '\n'));
}

}  // namespace

Census take_census(std::string_view bytes) {
    Census all;
    for (const Census& piece : survey_pieces(bytes, census_of_piece)) {
        all = {all.invalid || piece.invalid, all.returns || piece.returns,
               all.lone_returns || piece.lone_returns};
    }
    return all;
}

std::size_t count_line_ends(std::string_view bytes) {
    const std::vector<std::size_t> counts = survey_pieces(bytes, line_ends_of_piece);
    return std::accumulate(counts.begin(), counts.end(), std::size_t{0});
}

}  // namespace pipeworth
