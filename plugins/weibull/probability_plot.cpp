#include "weibull/probability_plot.hpp"

#include <algorithm>

#include "weibull/ranks.hpp"

namespace weibull {
namespace {

/// Leaves out each point that lies within a five-hundredth of both axes of the last one kept.
std::vector<PlotPoint> thinned_plot(std::vector<PlotPoint> points) {
    constexpr std::size_t cells = 500;
    if (points.size() <= 2 * cells) return points;
    const double time_step = std::pow(points.back().time / points.front().time, 1. / cells);
    const double hazard_step = std::pow(points.back().hazard / points.front().hazard, 1. / cells);
    std::vector<PlotPoint> kept{points.front()};
    for (const PlotPoint& point : points) {
        const bool apart =
            point.time > kept.back().time * time_step || point.hazard > kept.back().hazard * hazard_step;
        if (apart || &point == &points.back()) kept.push_back(point);
    }
    return kept;
}

}  // namespace

std::vector<PlotPoint> plot_points(std::span<const Life> lives, const PowerLaw& law) {
    double first_entry = INFINITY;
    for (const Life& life : lives) first_entry = std::min(first_entry, life.entry);
    const double unseen_hazard = law.up_to(first_entry);

    const Ranking ranking = rank_failures(lives, law, Ages::for_plot);
    std::vector<PlotPoint> points;
    points.reserve(ranking.ties.size());
    for (const Tie& tie : ranking.ties) {
        points.push_back({tie.time, unseen_hazard + ranking.hazard(tie, (tie.count + 1) / 2)});
    }
    return thinned_plot(std::move(points));
}

}  // namespace weibull
