#include "arz/recipe_book.hpp"

namespace arz {
namespace {

constexpr std::size_t most_pairs_of_small_join = 300;  // Two tables of two zones have 17 states each.
constexpr std::size_t most_book_bytes = 4'000'000;

void list_every_pair(const Seam& seam, const Rules& rules, Joiner& joiner) {
    for (Index i = 0; i < joiner.left().marks.size(); ++i) {
        for (Index j = 0; j < joiner.right().marks.size(); ++j) {
            const Operand::Marks &one = joiner.left().marks[i], &other = joiner.right().marks[j];
            if (((one.shut ^ other.shut) & seam.shared()) == 0 &&
                rules.admit(one.shut | other.shut, one.explained | other.explained, ~Mask{0})) {
                joiner.pairs().push_back({i, j, none});
            }
        }
    }
}

}  // namespace

const Join* RecipeBook::find(const Table& left, const Table& right, const Seam& seam, const Rules& rules,
                             Joiner& joiner, const pw::Runtime& runtime) {
    if (left.weights.size() * right.weights.size() > most_pairs_of_small_join) return nullptr;
    std::uint64_t hash = left.states->hash();
    for (const std::uint64_t word :
         {right.states->hash(), seam.left, seam.right, Mask{seam.width}, rules.explainable, rules.groups}) {
        hash = mix(hash, word);
    }
    const Index known = index_.find(hash, [&](Index number) {
        const Page& page = pages_[number];
        return page.seam == seam && page.rules == rules && *page.left == *left.states &&
               *page.right == *right.states;
    });
    if (known != none) return &pages_[known].join;
    if (arena_.bytes() > most_book_bytes) return nullptr;

    joiner.start(*left.states, *right.states, seam);
    list_every_pair(seam, rules, joiner);
    std::optional<Join> join = joiner.finish(rules.dropped_if_fed, SIZE_MAX, arena_, runtime);
    if (!join) return nullptr;
    index_.find_or_add(hash, static_cast<Index>(pages_.size()), [](Index) { return false; });
    return &pages_.emplace_back(Page{left.states, right.states, seam, rules, std::move(*join)}).join;
}

}  // namespace arz
