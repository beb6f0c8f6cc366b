#include "markov/evolution.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace markov {

Evolution::Evolution(Process process) : process_(std::move(process)) {
    const std::vector<double> exits = exit_rates(process_.chain);
    fastest_exit_ = *std::max_element(exits.begin(), exits.end());
}

Reading Evolution::at(double time, const pw::Runtime& runtime) {
    constexpr State always_squared = 64;
    const Chain& chain = process_.chain;
    if (chain.states() <= always_squared) return by_squaring(time, runtime);

    // Leaps and strides take a thousand passes at the least, each dearer than a jump.
    constexpr double first_passes = 4000;
    const double squaring_work = Squaring::work(process_, fastest_exit_, time);
    double work = std::min(most_work / 2, first_passes * pass_work(chain));
    for (bool first = true; first || work < most_work; first = false) {
        if (!first) work = std::min(most_work, 2 * work);
        if (squaring_work <= work) return by_squaring(time, runtime);
        const bool striding = !first && strides_may_win(time, work);
        const bool leaping = !first && leaps_may_win(time, work);
        std::optional<Reading> reading = by_jumps(time, striding || leaping ? work / 3 : work, runtime);
        if (!reading && striding) reading = strides_->at(time, work, runtime);
        if (!reading && leaping) reading = leaps_->at(time, striding ? work / 2 : work, runtime);
        if (reading) return std::move(*reading);
    }
    // Strides are sure to end, and show the time left, so a chain of a million states is given longer.
    const bool striding = strides_may_win(time, most_work);
    if (auto reading = striding ? strides_->at(time, 20 * most_work, runtime) : std::nullopt)
        return std::move(*reading);
    if (auto reading = by_jumps(time, most_work, runtime)) return std::move(*reading);
    throw pw::Failure(fmt::format(
        "the {} states could not be followed to time {:g} within 1e-9: that takes {:.1e} jumps, the chain "
        "had not settled after {:.1e}, and longer steps did not get there; ask for earlier times, lump alike "
        "states, or leave out those that are far faster than the rest",
        chain.states(), time, fastest_exit_ * time, std::min(work / pass_work(chain), most_accurate_jumps)));
}

Reading Evolution::by_squaring(double time, const pw::Runtime& runtime) {
    if (!squaring_) squaring_.emplace(process_);
    return squaring_->at(time, runtime);
}

std::optional<Reading> Evolution::by_jumps(double time, double work, const pw::Runtime& runtime) {
    if (!uniformisation_) uniformisation_.emplace(process_, fastest_exit_ > 0 ? fastest_exit_ : 1);
    return uniformisation_->at(time, work / pass_work(process_.chain), runtime);
}

/// Whether the jumps are sure to get there almost as soon as a method that takes this much work.
bool Evolution::jumps_will_do(double time, double work) const {
    const double jumps = fastest_exit_ * time;
    return jumps <= most_accurate_jumps / 2 &&
           jumps * pass_work(process_.chain) <= std::min(most_work / 2, 3 * work);
}

bool Evolution::leaps_may_win(double time, double work) {
    const Chain& chain = process_.chain;
    if (work < 8 * passes_before_ordering(chain) * pass_work(chain) || jumps_will_do(time, work))
        return false;
    if (!std::exchange(planned_, true)) {
        if (auto plan = plan_elimination(chain)) leaps_.emplace(process_, std::move(*plan), fastest_exit_);
    }
    return leaps_ && leaps_->least_work(time) <= most_work && !jumps_will_do(time, leaps_->least_work(time));
}

bool Evolution::strides_may_win(double time, double work) {
    if (jumps_will_do(time, work)) return false;
    if (!strides_) strides_.emplace(process_, fastest_exit_);
    return !jumps_will_do(time, strides_->least_work(time));
}

}  // namespace markov
