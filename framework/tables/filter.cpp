#include "tables/filter.hpp"

#include <fmt/core.h>

#include <pipeworth/nearest.hpp>

#include "text/words.hpp"

namespace pipeworth::tables {

Filter::Filter(const std::vector<Condition>& conditions, const std::vector<std::size_t>& columns) {
    for (std::size_t i = 0; i < conditions.size(); ++i) {
        Test& test = tests_.emplace_back(Test{&conditions[i], columns[i]});
        for (const Node* value : conditions[i].values) test.wanted.add(value->text);
    }
}

void Filter::explain_no_rows(const Listing& listing, Faults& faults) const {
    for (const Test& test : tests_) {
        WordList wanted = test.wanted;
        bool met = false;
        Row row;
        for (std::size_t position = 0, next = listing.header.body; !met && listing.read(position, next, row);)
            met = wanted.find(row[test.column].text).has_value();
        if (met) continue;
        const Node& value = *test.condition->values[0];
        const std::vector<std::string> seen = wanted.cells_seen();
        faults.add(value.place, fmt::format("'where' keeps no row: the column '{}' holds only {}{}",
                                            abridge(test.condition->column->text), quoted_list(seen),
                                            pw::did_you_mean(value.text, seen)));
        return;
    }
    if (tests_.empty()) return;
    faults.add(tests_[0].condition->column->place,
               "'where' keeps no row: none meets all of its conditions at once");
}

}  // namespace pipeworth::tables
