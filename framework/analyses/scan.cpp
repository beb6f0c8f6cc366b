// The global half of the search: where to look, and which places deserve a closer look.
#include <algorithm>
#include <cmath>
#include <numeric>

#include "analyses/search.hpp"
#include "analyses/statistics.hpp"

namespace pipeworth {
namespace {

/// The distance from the least finite number to the median, which a few huge ones do not move.
double typical_change(std::vector<double> numbers) {
    std::erase_if(numbers, [](double x) { return !std::isfinite(x); });
    if (numbers.empty()) return 1;
    std::sort(numbers.begin(), numbers.end());
    for (const double change : {numbers[numbers.size() / 2] - numbers.front(),
                                numbers.back() - numbers.front(), std::abs(numbers.front())}) {
        if (change > 0) return change;
    }
    return 1;
}

double squared_distance(const Shares& a, const Shares& b) {
    double sum = 0;
    for (std::size_t i = 0; i < a.size(); ++i) sum += (a[i] - b[i]) * (a[i] - b[i]);
    return sum;
}

}  // namespace

Scales::Scales(const std::vector<Score>& scan) {
    std::vector<double> objectives;
    std::vector<std::vector<double>> by_constraint;
    for (const Score& score : scan) {
        if (score.failed) continue;
        objectives.push_back(score.objective);
        by_constraint.resize(score.excesses.size());
        for (std::size_t i = 0; i < score.excesses.size(); ++i) by_constraint[i].push_back(score.excesses[i]);
    }
    objective = typical_change(objectives);
    for (const auto& numbers : by_constraint) excesses.push_back(typical_change(numbers));
}

double Scales::violation(const Score& score) const {
    double worst = -HUGE_VAL;
    for (std::size_t i = 0; i < score.excesses.size(); ++i)
        worst = std::max(worst, score.excesses[i] / excesses[i]);
    return worst;
}

bool Scales::better(const Score& a, const Score& b) const {
    if (a.failed || b.failed) return !a.failed;
    if (a.feasible != b.feasible) return a.feasible;
    if (a.feasible || violation(a) == violation(b)) return a.objective < b.objective;
    return violation(a) < violation(b);
}

std::vector<Shares> scan_points(std::size_t dimensions) {
    if (dimensions == 0) return {{}};
    std::vector<Shares> points;
    if (dimensions == 1) {
        constexpr int intervals = 64;
        for (int i = 0; i <= intervals; ++i) points.push_back({static_cast<double>(i) / intervals});
        return points;
    }
    for (const double share : {0.0, 0.5, 1.0}) points.emplace_back(dimensions, share);
    const std::size_t count = 48 * dimensions;
    const auto shares = latin_hypercube(dimensions, count, 1);
    for (std::size_t i = 0; i < count; ++i) {
        Shares& point = points.emplace_back();
        for (const auto& column : shares) point.push_back(column[i]);
    }
    return points;
}

std::vector<std::size_t> promising_starts(const std::vector<Shares>& points, const std::vector<Score>& scores,
                                          const Scales& scales) {
    const std::size_t dimensions = points.front().size();
    if (dimensions == 0) return {};
    std::vector<std::size_t> ranked(points.size());
    std::iota(ranked.begin(), ranked.end(), std::size_t{0});
    std::stable_sort(ranked.begin(), ranked.end(),
                     [&](std::size_t a, std::size_t b) { return scales.better(scores[a], scores[b]); });

    const std::size_t neighbours = dimensions == 1 ? 2 : 4 * dimensions;
    std::vector<std::size_t> starts;
    for (auto next = ranked.begin();
         next != ranked.end() && starts.size() < 3 + dimensions && !scores[*next].failed; ++next) {
        std::vector<double> distances;
        distances.reserve(points.size());
        for (const Shares& point : points) distances.push_back(squared_distance(point, points[*next]));
        std::vector<double> nearest = distances;
        std::sort(nearest.begin(), nearest.end());
        const auto is_neighbour = [&](std::size_t other) { return distances[other] <= nearest[neighbours]; };
        if (std::none_of(ranked.begin(), next, is_neighbour)) starts.push_back(*next);
    }
    return starts;
}

}  // namespace pipeworth
