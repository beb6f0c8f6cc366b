#include "supply_demand/capacity_table.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace supply_demand {

CapacityTable::CapacityTable(Levels levels) : levels_(std::move(levels)) {
    sum_probabilities();
    sum_fluxes();
    index_capacities();
}

void CapacityTable::sum_probabilities() {
    const std::size_t count = levels_.size();
    below_.resize(count + 1);
    from_.resize(count + 1);
    shortfalls_.resize(count);
    for (std::size_t rank = 0; rank < count; ++rank) {
        below_[rank + 1] = below_[rank] + levels_[rank].probability;
        from_[count - rank - 1] = from_[count - rank] + levels_[count - rank - 1].probability;
        if (below_[rank] < 0.5) median_ = rank;
        if (rank == 0) continue;
        const double step = levels_[rank].capacity - levels_[rank - 1].capacity;
        shortfalls_[rank] = shortfalls_[rank - 1] + step * below_[rank];
    }
}

/// The fluxes sum to 0, so a crossing rate can be had from either end. Each is taken from the lighter one.
void CapacityTable::sum_fluxes() {
    const std::size_t count = levels_.size();
    double all_flux = 0;
    for (const Level& level : levels_) all_flux += std::abs(level.flux);
    if (all_flux == 0) return;
    crossings_.resize(count + 1);
    std::size_t rank = 1;
    for (double passed = std::abs(levels_.front().flux); rank < count && passed <= all_flux / 2; ++rank) {
        crossings_[rank] = crossings_[rank - 1] + levels_[rank - 1].flux;
        passed += std::abs(levels_[rank].flux);
    }
    for (std::size_t high = count - 1; high >= rank; --high) {
        crossings_[high] = crossings_[high + 1] - levels_[high].flux;
    }
}

void CapacityTable::index_capacities() {
    const std::size_t bands = levels_.size() / 2 + 1;
    const double span = levels_.back().capacity - levels_.front().capacity;
    bands_per_flow_ = static_cast<double>(bands - 1) / std::max(span, 1e-200);
    band_starts_.resize(bands + 1);
    for (const Level& level : levels_) band_starts_[band_of(level.capacity) + 1] += 1;
    std::partial_sum(band_starts_.begin(), band_starts_.end(), band_starts_.begin());
}

std::size_t CapacityTable::rank_of(double capacity) const {
    if (capacity <= levels_.front().capacity) return 0;
    if (capacity > levels_.back().capacity) return levels_.size();
    const std::size_t band = band_of(capacity);
    const auto is_below = [&](const Level& level) { return level.capacity < capacity; };
    return std::partition_point(levels_.begin() + band_starts_[band],
                                levels_.begin() + band_starts_[band + 1], is_below) -
           levels_.begin();
}

double CapacityTable::shortfall(std::size_t rank, double need) const {
    return rank == 0 ? 0 : shortfalls_[rank - 1] + (need - levels_[rank - 1].capacity) * below_[rank];
}

}  // namespace supply_demand
