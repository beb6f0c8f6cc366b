// Applies `where` to the rows of a file.
#pragma once

#include <algorithm>

#include "tables/listing.hpp"
#include "tables/word_list.hpp"

namespace pipeworth::tables {

class Filter {
public:
    /// Each condition has its column. The conditions outlive the filter.
    Filter(const std::vector<Condition>& conditions, const std::vector<std::size_t>& columns);

    bool empty() const { return tests_.empty(); }

    /// `cell` gives the row's text in a column.
    template <class CellAt>
    bool passes(const CellAt& cell) {
        return std::all_of(tests_.begin(), tests_.end(),
                           [&](Test& test) { return test.wanted.find(cell(test.column)).has_value(); });
    }

    /// For when no row has passed: says what the file holds instead.
    void explain_no_rows(const Listing& listing, Faults& faults) const;

private:
    struct Test {
        const Condition* condition = nullptr;
        std::size_t column = 0;
        WordList wanted{};
    };

    std::vector<Test> tests_;
};

}  // namespace pipeworth::tables
