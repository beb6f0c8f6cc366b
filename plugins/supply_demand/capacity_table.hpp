// A discrete law of capacity, summed for look-up. Every sum adds positive terms from its own end, so a small
// probability or shortfall keeps all its digits.
#pragma once

#include "supply_demand/levels.hpp"

#include <cstdint>
#include <vector>

namespace supply_demand {

class CapacityTable {
public:
    explicit CapacityTable(Levels levels);

    const Levels& levels() const { return levels_; }

    /// How many levels lie below a capacity. The functions that take a `rank` take this.
    std::size_t rank_of(double capacity) const;

    double chance_below(std::size_t rank) const { return below_[rank]; }
    double chance_from(std::size_t rank) const { return from_[rank]; }
    /// How often the capacity falls to a level below the rank.
    double crossing_rate(std::size_t rank) const { return crossings_.empty() ? 0 : crossings_[rank]; }
    /// The expected amount by which the levels below the rank miss a need.
    double shortfall(std::size_t rank, double need) const;

    /// The mean of a function of the capacity that is never negative and never rises. It is not asked for the
    /// levels that cannot change the result.
    template <class Function>
    double mean_of_falling(const Function& function) const {
        constexpr double negligible = 1e-17;
        double sum = 0;
        for (std::size_t rank = median_; rank < levels_.size(); ++rank) {
            const double value = function(levels_[rank].capacity);
            sum += levels_[rank].probability * value;
            if (value * from_[rank + 1] <= negligible * sum) break;
        }
        const double highest = median_ > 0 ? function(levels_.front().capacity) : 0;
        for (std::size_t rank = median_; highest * below_[rank] > negligible * sum; --rank) {
            sum += levels_[rank - 1].probability * function(levels_[rank - 1].capacity);
        }
        return sum;
    }

private:
    void sum_probabilities();
    void sum_fluxes();
    void index_capacities();
    /// Of a capacity within the levels' range, which is cut into even bands so that a search is short.
    std::size_t band_of(double capacity) const {
        return static_cast<std::uint32_t>((capacity - levels_.front().capacity) * bands_per_flow_);
    }

    Levels levels_;
    std::vector<double> below_;
    std::vector<double> from_;
    std::vector<double> crossings_;   ///< Empty if no level has any flux.
    std::vector<double> shortfalls_;  ///< Against a need equal to each level.
    std::size_t median_ = 0;
    double bands_per_flow_ = 0;
    std::vector<std::uint32_t> band_starts_;  ///< The rank at which each band begins.
};

}  // namespace supply_demand
