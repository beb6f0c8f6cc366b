#include "markov/uniformisation.hpp"

#include "markov/kernels.hpp"
#include "markov/live_part.hpp"
#include "markov/long_run.hpp"

#include <algorithm>
#include <cmath>

namespace markov {
namespace {

constexpr double negligible_probability = 1e-290;

double total(const std::vector<double>& values) {
    return std::accumulate(values.begin(), values.end(), 0.0);
}

/// Whether one vector is a multiple of the other, to this share of each entry.
bool same_shape(const std::vector<double>& a, const std::vector<double>& b, double tolerance) {
    double least = HUGE_VAL;
    double most = 0;
    for (std::size_t at = 0; at < a.size(); ++at) {
        if (std::max(a[at], b[at]) < negligible_probability) continue;
        if (a[at] == 0 || b[at] == 0) return false;
        least = std::min(least, a[at] / b[at]);
        most = std::max(most, a[at] / b[at]);
        if (most > least * (1 + tolerance)) return false;
    }
    return true;
}

/// The integral of exp(−decay × s) over s up to `time`.
double decayed_time(double decay, double time) {
    return decay * time < 1e-17 ? time : -std::expm1(-decay * time) / decay;
}

/// The integral of that, divided by `time`.
double mean_decayed_time(double decay, double time) {
    const double x = decay * time;
    return x < 1e-3 ? time * (0.5 - x * (1.0 / 6 - x * (1.0 / 24 - x / 120)))
                    : (1 - decayed_time(decay, time) / time) / decay;
}

}  // namespace

// A rate a little above the fastest exit lets every state stay put, so that the jumps cannot go in cycles.
Uniformisation::Uniformisation(const Process& process, double fastest_exit)
    : process_(&process),
      rate_(1.05 * fastest_exit),
      jump_work_(pass_work(process.chain)),
      jumps_(process.chain, rate_),
      probabilities_(jumps_.arranged(process.start)),
      spare_(probabilities_.size()),
      checked_(probabilities_) {
    const LivePart live = live_part(process);
    leak_ = jumps_.arranged(live.leak);
    weights_ = jumps_.arranged(live.weights);
    const std::vector<double> products = weighed(probabilities_, weights_);
    for (std::size_t at = 0; at < process.measures.size(); ++at) {
        parts_.push_back({products[2 * at], live.absorbed[at], products[2 * at + 1]});
        greatest_.push_back(*std::max_element(process.measures[at].begin(), process.measures[at].end()));
    }
    record();
}

std::optional<Reading> Uniformisation::at(double time, double most_jumps, const pw::Runtime& runtime) {
    const auto allowed = static_cast<std::size_t>(std::min(most_jumps, most_accurate_jumps));
    const double mean = rate_ * time;
    if (!can_reach(mean, allowed, runtime)) return std::nullopt;
    // Past this, fewer jumps than it took to settle have a chance below the least double.
    if (settled_ && (rate_ - settled_->decay) * time > 2.0 * static_cast<double>(settled_->jumps) + 2000) {
        return settled_reading(time);
    }
    return poisson_mean(mean, allowed, runtime);
}

bool Uniformisation::can_reach(double jumps, std::size_t most_jumps, const pw::Runtime& runtime) {
    const auto most = static_cast<double>(most_jumps);
    while (!settled_ && static_cast<double>(known_jumps()) < std::min(jumps, most)) {
        pulse_.count(jump_work_, runtime, jumps <= most ? static_cast<double>(known_jumps()) / jumps : -1);
        extend(runtime);
    }
    return jumps <= most || (settled_ && settled_->jumps <= most_jumps);
}

void Uniformisation::extend(const pw::Runtime& runtime) {
    for (Parts& parts : parts_) parts.absorbed += parts.gain / rate_;
    if (settled_) {
        for (Parts& parts : parts_) {
            parts.live *= 1 - settled_->decay / rate_;
            parts.gain *= 1 - settled_->decay / rate_;
        }
    } else {
        const std::vector<double> sums = jumps_.jump(probabilities_, spare_, weights_, runtime);
        probabilities_.swap(spare_);
        for (std::size_t at = 0; at < parts_.size(); ++at) {
            parts_[at].live = sums[2 * at];
            parts_[at].gain = sums[2 * at + 1];
        }
    }
    record();
    if (!settled_ && known_jumps() == next_check_) settle_if_shown(runtime);
}

void Uniformisation::record() {
    const std::size_t count = parts_.size();
    const std::size_t row = history_.size();
    history_.resize(row + 2 * count);
    for (std::size_t at = 0; at < count; ++at) {
        history_[row + at] = parts_[at].live + parts_[at].absorbed;
        if (row > 0) history_[row + count + at] = history_[row - count + at] + history_[row - 2 * count + at];
    }
}

void Uniformisation::settle_if_shown(const pw::Runtime& runtime) {
    const std::size_t jumps = known_jumps();
    const double live = total(probabilities_);
    if (live < negligible_probability) {
        for (Parts& parts : parts_) parts.live = parts.gain = 0;
        settled_ = {jumps, 0, parts_};
    } else if (is_at_limit(runtime)) {
        settled_ = {jumps, 0, parts_};
    } else if (jumps >= next_shake_ && same_shape(probabilities_, checked_, 3e-12)) {
        if (recovers_from_shaking(runtime)) settled_ = {jumps, dot(leak_, probabilities_) / live, parts_};
        next_shake_ = 4 * jumps;
    }
    checked_ = probabilities_;
    next_check_ += jumps / 4;
}

/// A band of fixed relative width about the limit is never left, and the probability outside it never grows.
bool Uniformisation::is_at_limit(const pw::Runtime& runtime) {
    constexpr double band = 2e-11;
    if (limit_.empty() && known_jumps() >= next_search_ && total(leak_) == 0) {
        limit_ = iterated_long_run(process_->chain, process_->start, static_cast<double>(known_jumps()) / 8,
                                   runtime);
        if (!limit_.empty()) limit_ = jumps_.arranged(limit_);
        next_search_ *= 4;
    }
    if (limit_.empty()) return false;
    double outside = 0;
    for (std::size_t at = 0; at < limit_.size(); ++at) {
        outside += std::max(0.0, std::abs(probabilities_[at] - limit_[at]) - band * limit_[at]);
    }
    for (std::size_t at = 0; at < parts_.size(); ++at) {
        if (outside * greatest_[at] > band * parts_[at].live + negligible_probability) return false;
    }
    return true;
}

/// Shaking moves probability between any two groups of states by about one part in the root of their size.
/// Groups that exchange slowly keep that difference.
bool Uniformisation::recovers_from_shaking(const pw::Runtime& runtime) {
    pw::Random random(known_jumps(), 0);
    std::vector<double> shaken = probabilities_;
    for (double& probability : shaken) probability *= 0.5 + random.uniform();
    const double live = total(probabilities_);
    for (std::size_t jump = 1; jump <= 2 * known_jumps(); ++jump) {
        pulse_.count(jump_work_, runtime);
        jumps_.jump(shaken, spare_, {}, runtime);
        shaken.swap(spare_);
        if (jump % 16 != 0) continue;
        const double left = total(shaken);
        if (left == 0) return false;
        for (double& probability : shaken) probability *= live / left;
        if (same_shape(shaken, probabilities_, 1e-8)) return true;
    }
    return false;
}

/// Sums outwards from the likeliest number of jumps, whose weight is taken as 1.
std::optional<Reading> Uniformisation::poisson_mean(double mean, std::size_t most_jumps,
                                                    const pw::Runtime& runtime) {
    const std::size_t count = parts_.size();
    std::vector<double> sums(2 * count);
    double weights = 0;
    const auto add = [&](std::size_t jumps, double weight) {
        weights += weight;
        for (std::size_t at = 0; at < 2 * count; ++at) sums[at] += weight * history_[2 * count * jumps + at];
    };
    const auto matters = [&](std::size_t jumps, double weight) {
        // The weights from here on sum to less than this, and no value exceeds its measure's greatest.
        const double rest = weight * (2 + std::sqrt(mean));
        for (std::size_t at = 0; at < count && weight > 1e-305; ++at) {
            const double least = std::min(sums[at], sums[count + at] / static_cast<double>(jumps + 2));
            if (rest * greatest_[at] > 1e-13 * least) return true;
        }
        return weights == 0;
    };
    const auto mode = static_cast<std::size_t>(mean);
    double weight = 1;
    for (std::size_t jumps = mode; matters(jumps, weight); weight *= mean / static_cast<double>(++jumps)) {
        if (!can_reach(static_cast<double>(jumps), most_jumps, runtime)) return std::nullopt;
        while (known_jumps() < jumps) extend(runtime);
        add(jumps, weight);
    }
    weight = 1;
    for (std::size_t jumps = mode; jumps > 0 && matters(jumps, weight); --jumps) {
        weight *= static_cast<double>(jumps) / mean;
        add(jumps - 1, weight);
    }
    Reading reading;
    for (std::size_t at = 0; at < count; ++at) {
        reading.values.push_back(sums[at] / weights);
        reading.integrals.push_back(sums[count + at] / weights / rate_);
    }
    return reading;
}

/// The Poisson mean in closed form: each jump after the K-th shrinks the live part by 1 − u, with
/// u = decay / rate, so on average it has shrunk by exp(−decay × (time − K × −ln(1 − u) / decay)).
Reading Uniformisation::settled_reading(double time) const {
    const double decay = settled_->decay;
    const double u = decay / rate_;
    const double settling = static_cast<double>(settled_->jumps) / rate_;
    const double lag = u < 1e-3 ? 0.5 + u * (1.0 / 3 + u * (0.25 + u / 5)) : (-std::log1p(-u) / u - 1) / u;
    const double since = time - settling * (1 + u * lag);
    const double lived = decayed_time(decay, since);
    const std::size_t count = parts_.size();
    Reading reading;
    for (std::size_t at = 0; at < count; ++at) {
        const auto [live, absorbed, gain] = settled_->parts[at];
        reading.values.push_back(absorbed + live * std::exp(-decay * since) + gain * lived);
        reading.integrals.push_back(
            history_[(2 * settled_->jumps + 1) * count + at] / rate_ + absorbed * (time - settling) +
            live * lived + gain * settling * lag / rate_ + gain * mean_decayed_time(decay, since) * since);
    }
    return reading;
}

}  // namespace markov
