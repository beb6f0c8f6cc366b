// What to show first of a result, judged from its type's description alone.
#pragma once

#include <vector>

#include "base/results.hpp"

namespace pipeworth::writers {

/// The models, then the analyses.
std::vector<const Result*> all_results(const Results& results);

/// The indices of the outputs that open the account of a result: those marked PW_HEADLINE that exist, or if
/// the type marks none, its first few numbers.
std::vector<std::size_t> headlines(const Result& result);

/// Whether the table's field marks this column with the flag.
bool column_has(const Field& table, const Column& column, std::uint32_t flag);

/// The column that says which rows are worst.
struct Ranking {
    const Column* column = nullptr;  ///< Null if there is none.
    bool highest = true;
};

/// The first column that is marked PW_WORST_HIGH or PW_WORST_LOW and holds any number.
Ranking find_ranking(const Table& table, const Field& field);

/// At most `count` rows, the worst first and those without a number last. Ties keep the table's order.
std::vector<std::size_t> leading_rows(const Table& table, Ranking ranking, std::size_t count);

/// The place's file as the study names it, which is the same wherever the program was started.
std::string file_of(const Place& place, const Results& results);

/// A warning with its model and its place.
std::string warning_text(const Diagnostic& warning, const Results& results);

/// The study's title, or words that stand in for it.
std::string title_of(const Results& results);

/// One thing that is needed to repeat a run.
struct Fact {
    std::string kind;
    std::string name;
    std::string value;
};

/// Versions, the seed, what --set changed, and the files' hashes.
std::vector<Fact> provenance(const Results& results);

}  // namespace pipeworth::writers
