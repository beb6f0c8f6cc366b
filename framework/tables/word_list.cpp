#include "tables/word_list.hpp"

#include <fmt/core.h>

#include <cmath>

#include "text/numbers.hpp"
#include "text/words.hpp"

namespace pipeworth::tables {
namespace {

/// The same text for each spelling of one value.
std::string likeness(std::string_view word) {
    const bool like_id = (word.size() > 1 && word[0] == '0' && is_digit(word[1])) ||
                         word.find_first_of("eE") != word.npos || word.size() > 15;
    const MarkEvidence evidence = mark_evidence(word);
    if (!like_id && evidence != MarkEvidence::unsure_comma) {
        const auto mark = evidence == MarkEvidence::comma ? DecimalMark::comma : DecimalMark::point;
        if (const auto number = parse_number(word, mark)) return fmt::format("{}", *number);
    }
    // A single letter is more often a code than an answer: T for tee, F for flange.
    const std::optional<bool> answer = word.size() > 1 ? parse_boolean(word) : std::nullopt;
    if (answer) return *answer ? "1" : "0";
    return fold_case(word);
}

}  // namespace

void WordList::add(std::string_view word) {
    word = trim(word);
    exact_.try_emplace(std::string(word), size_);
    alike_.try_emplace(likeness(word), size_);
    ++size_;
}

std::optional<std::size_t> WordList::search(std::string_view cell) const {
    if (const auto found = exact_.find(std::string(cell)); found != exact_.end()) return found->second;
    if (const auto found = alike_.find(likeness(cell)); found != alike_.end()) return found->second;
    return std::nullopt;
}

std::optional<std::size_t> WordList::find(std::string_view cell) {
    constexpr std::size_t most_remembered = 10'000;
    if (answers_.size() == most_remembered) return search(cell);
    const std::uint32_t code = seen_.code(HashedWord(cell));
    if (code == answers_.size()) answers_.push_back(search(cell));
    return answers_[code];
}

std::vector<std::string> WordList::cells_seen() const {
    std::vector<std::string> cells;
    cells.reserve(seen_.size());
    for (std::size_t code = 0; code < seen_.size(); ++code) cells.emplace_back(seen_[code]);
    return cells;
}

}  // namespace pipeworth::tables
