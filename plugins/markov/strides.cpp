#include "markov/strides.hpp"

#include "markov/head_start.hpp"
#include "markov/kernels.hpp"

#include <algorithm>
#include <cmath>

namespace markov {
namespace {

/// The series magnifies the last term, and the error of each leap, about a hundred times.
constexpr double term_tolerance = 3e-14;
constexpr double leaper_tolerance = term_tolerance / 8;

constexpr double best_terms = 27;
constexpr std::size_t most_terms = 42;
constexpr std::size_t most_accurate_strides = 1000;
constexpr int most_failures = 8;

/// A probability below this is held to the error of one that is not.
constexpr double least_followed = 1e-280 * stride_scale;

/// Falls in one stride, as powers of e. Past the second, a probability drowns in the rounding of its start.
constexpr double best_fall = 3.5;
constexpr double most_fall = 4.5;
constexpr double most_decay = 100;

double steepest_fall(const std::vector<double>& before, const std::vector<double>& after) {
    double ratio = 1;
    for (State at = 0; at < before.size(); ++at)
        ratio = std::max(ratio, before[at] / std::max(after[at], least_followed));
    return std::log(ratio);
}

/// A measure that grows must also be right early in the stride.
bool is_converged(const Stride& stride, const std::vector<double>& term, const std::vector<double>& sum) {
    const auto negligible = [](double part, double whole) {
        return std::abs(part) <= term_tolerance * std::max(whole, least_followed);
    };
    return std::equal(term.begin(), term.end(), sum.begin(), negligible) &&
           std::all_of(stride.terms.begin(), stride.terms.end(),
                       [&](const auto& terms) { return negligible(terms.back(), terms.front()); });
}

}  // namespace

// Jumps are the quicker until a stride spans more of them than could be made with its work.
Strides::Strides(const Process& process, double fastest_exit)
    : process_(&process),
      fastest_exit_(fastest_exit),
      members_(live_states(process.chain)),
      live_(live_part(process)),
      leaper_(restricted(process.chain, members_, Outside::dropped), picked(live_.leak, members_),
              fastest_exit),
      first_jumps_(std::max(1000.0, 3 * leaper_.likely_work(best_terms) / pass_work(process.chain))) {}

double Strides::least_work(double time) const {
    const double doublings = std::log2(fastest_exit_ * time / first_jumps_);
    if (doublings < 0) return HUGE_VAL;
    return first_jumps_ * pass_work(process_->chain) + doublings * leaper_.likely_work(best_terms) / 4;
}

std::optional<Reading> Strides::at(double time, double work, const pw::Runtime& runtime) {
    if (work < least_work(time)) return std::nullopt;
    if (probabilities_.empty()) jump_to_start(runtime);
    const double first_time = first_jumps_ / fastest_exit_;
    while (next_.begin <= time || strides_.empty()) {
        if (work_ > work || failures_ > most_failures || strides_.size() > most_accurate_strides)
            return std::nullopt;
        runtime.progress(std::log(next_.begin / first_time) / std::log(2 * time / first_time));
        try_stride(runtime);
    }
    const auto later = std::partition_point(strides_.begin() + 1, strides_.end(),
                                            [&](const Stride& stride) { return stride.begin <= time; });
    const auto place = static_cast<std::size_t>(later - strides_.begin()) - 1;
    if (work_before_[place] > work) return std::nullopt;
    return strides_[place].reading(time - strides_[place].begin);
}

void Strides::jump_to_start(const pw::Runtime& runtime) {
    HeadStart start = head_start(*process_, live_, fastest_exit_, first_jumps_, runtime);
    probabilities_ = picked(start.probabilities, members_);
    for (double& probability : probabilities_) probability *= stride_scale;
    live_.leak = picked(live_.leak, members_);
    for (std::vector<double>& weights : live_.weights) weights = picked(weights, members_);
    const double time = first_jumps_ / fastest_exit_;
    next_ = {time, time / 2, 0, std::move(start.gathered)};
    work_ = first_jumps_ * pass_work(process_->chain);
}

void Strides::try_stride(const pw::Runtime& runtime) {
    Stride stride = next_;
    stride.terms.resize(live_.weights.size());
    const double live = std::accumulate(probabilities_.begin(), probabilities_.end(), 0.0);
    if (live < least_followed) {
        next_.begin = stride.length = HUGE_VAL;
        strides_.push_back(std::move(stride));
        work_before_.push_back(work_);
        return;
    }
    stride.decay = dot(probabilities_, live_.leak) / live;
    stride.length = std::min({stride.length, most_decay / stride.decay, best_fall / fall_rate_});
    const std::vector<double> after = sum_series(stride, runtime);
    if (!after.empty()) fall_rate_ = steepest_fall(probabilities_, after) / stride.length;
    if (after.empty() || fall_rate_ * stride.length > most_fall) {
        next_.length = 0.4 * stride.length;
        ++failures_;
    } else {
        accept(std::move(stride), after);
    }
    work_ += leaper_.work();
}

/// The probabilities at the stride's end, with its decay divided out. Empty if the series does not converge.
std::vector<double> Strides::sum_series(Stride& stride, const pw::Runtime& runtime) {
    std::vector<double> weights = probabilities_;
    for (double& weight : weights) weight = std::max(weight, least_followed);
    leaper_.prepare(stride_leaps / stride.length, stride.decay, std::move(weights), runtime);
    const double tolerance = leaper_tolerance * std::exp(-fall_rate_ * stride.length);
    const std::vector<double> factors = laguerre_values(most_terms, stride_leaps);

    std::optional<std::vector<double>> term = leaper_.leap(probabilities_, tolerance);
    if (term) term = leaper_.leap(*term, tolerance);
    std::vector<double> sum(probabilities_.size());
    for (std::size_t k = 0; term && k < most_terms; ++k) {
        add_multiple(sum, factors[k], *term);
        for (std::size_t at = 0; at < stride.terms.size(); ++at)
            stride.terms[at].push_back(dot(*term, live_.weights[at]));
        if (is_converged(stride, *term, sum)) return sum;
        const std::optional<std::vector<double>> leapt = leaper_.leap(*term, tolerance);
        if (!leapt) break;
        add_multiple(*term, -1, *leapt);
        runtime.progress();
    }
    return {};
}

/// While the probabilities change at every scale alike, a stride keeps its share of the time before it.
void Strides::accept(Stride stride, const std::vector<double>& after) {
    const double spare_terms = best_terms - static_cast<double>(stride.terms.front().size());
    const double growth = (1 + stride.length / stride.begin) * std::exp(0.05 * spare_terms);
    next_.begin += stride.length;
    next_.length = stride.length * std::min(growth, failures_ > 0 ? 1.5 : 8);
    next_.before = stride.gathered(stride.length);
    const double left = std::exp(-stride.decay * stride.length);
    for (State at = 0; at < after.size(); ++at) probabilities_[at] = std::max(0.0, after[at]) * left;
    failures_ = 0;
    strides_.push_back(std::move(stride));
    work_before_.push_back(work_);
}

}  // namespace markov
