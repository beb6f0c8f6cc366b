#include "weibull/ranks.hpp"

#include <algorithm>
#include <bit>
#include <boost/sort/pdqsort/pdqsort.hpp>

namespace weibull {
namespace {

struct Units {
    double age = 0;
    double count = 0;
};

double median_failure_age(const Life& life, const PowerLaw& law) {
    if (!life.in_interval()) return life.time;
    const double within = -std::log1p(std::expm1(-law.between(life.time, life.failed_by)) / 2);
    const double median = law.scale * std::pow(law.up_to(life.time) + within, 1 / law.shape);
    return median > life.time && median < life.failed_by ? median : (life.time + life.failed_by) / 2;
}

void sort_by_age(std::vector<Units>& list) {
    boost::sort::pdqsort_branchless(list.begin(), list.end(),
                                    [](const Units& a, const Units& b) { return a.age < b.age; });
}

/// Sorts a long list in one pass, by merging units whose ages no plot could tell apart. Merged units take
/// their earliest age or their latest, so that an entry can be kept before its unit's failure.
void merge_by_age(std::vector<Units>& list, bool at_earliest) {
    constexpr std::uint64_t cells = 1 << 15;
    if (list.size() <= 2 * cells) {
        sort_by_age(list);
        return;
    }
    // The bits of a positive double ascend with it, nearly as its logarithm does.
    const auto key = [](const Units& units) { return std::bit_cast<std::uint64_t>(units.age); };
    std::uint64_t least = UINT64_MAX, most = 0;
    for (const Units& units : list) {
        least = std::min(least, key(units));
        most = std::max(most, key(units));
    }
    const auto shift = std::bit_width((most - least) / cells);
    std::vector<Units> merged(cells, {at_earliest ? INFINITY : 0, 0});
    for (const Units& units : list) {
        Units& cell = merged[(key(units) - least) >> shift];
        cell.age = at_earliest ? std::min(cell.age, units.age) : std::max(cell.age, units.age);
        cell.count += units.count;
    }
    std::erase_if(merged, [](const Units& cell) { return cell.count == 0; });
    list = std::move(merged);
}

}  // namespace

Ranking rank_failures(std::span<const Life> lives, const PowerLaw& law, Ages ages) {
    Ranking ranking;
    double at_risk = 0;
    std::vector<Units> failures, survivors, entrants;
    failures.reserve(lives.size());
    survivors.reserve(lives.size());
    for (const Life& life : lives) {
        if (life.failed_by == life.entry || (!life.failed() && life.time == life.entry)) continue;
        ranking.units += life.count;
        (life.failed() ? failures : survivors).push_back({median_failure_age(life, law), life.count});
        if (life.entry > 0) {
            entrants.push_back({life.entry, life.count});
        } else {
            at_risk += life.count;
        }
    }
    for (std::vector<Units>* list : {&failures, &survivors, &entrants}) {
        if (ages == Ages::exact) {
            sort_by_age(*list);
        } else {
            merge_by_age(*list, list == &entrants);
        }
    }

    double rank = 0;
    auto survivor = survivors.begin();
    auto entrant = entrants.begin();
    ranking.ties.reserve(failures.size());
    for (auto failure = failures.begin(); failure != failures.end();) {
        const double time = failure->age;
        double count = 0;
        for (; failure != failures.end() && failure->age == time; ++failure) count += failure->count;
        for (; entrant != entrants.end() && entrant->age < time; ++entrant) at_risk += entrant->count;
        for (; survivor != survivors.end() && survivor->age < time; ++survivor) at_risk -= survivor->count;
        const double increment = (ranking.units + 1 - rank) / (at_risk + 1);
        ranking.ties.push_back({time, count, at_risk, rank, increment});
        rank += count * increment;
        at_risk -= count;
    }
    return ranking;
}

}  // namespace weibull
