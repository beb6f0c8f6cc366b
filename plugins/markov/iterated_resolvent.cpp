#include "markov/iterated_resolvent.hpp"

#include "markov/kernels.hpp"

#include <algorithm>
#include <cmath>

namespace markov {
namespace {

constexpr std::size_t kept_directions = 10;
constexpr std::size_t most_directions = 300;
constexpr double most_distrust = 1e4;
constexpr double most_drift = 1e-2;

/// A sum that keeps what each addition rounds away, by Knuth's two-sum.
struct ExactSum {
    double high = 0;
    double low = 0;

    void add(double term) {
        const double sum = high + term;
        const double taken = sum - high;
        low += (high - (sum - taken)) + (term - taken);
        high = sum;
    }
};

/// NaN if any is.
double greatest_size(const std::vector<double>& values) {
    double greatest = 0;
    for (const double value : values) {
        if (std::isnan(value)) return value;
        greatest = std::max(greatest, std::abs(value));
    }
    return greatest;
}

}  // namespace

IteratedResolvent::IteratedResolvent(const Chain& incoming, std::vector<double> losses,
                                     std::vector<double> weights, double slowest, const pw::Runtime& runtime)
    : incoming_(incoming),
      losses_(std::move(losses)),
      runtime_(runtime),
      multilevel_(incoming, losses_, weights),
      weights_(std::move(weights)),
      drift_(std::max(1e-12, 1e-15 / slowest)),
      residual_(weights_.size()),
      error_(weights_.size()),
      directions_(kept_directions) {
    count(5 * multilevel_.work());
    constexpr double trial_tolerance = 1e-8;
    pw::Random random(weights_.size(), 0);
    std::vector<double> left = weights_;
    for (double& weight : left) weight *= 0.5 + random.uniform();
    const bool solved = solve(std::vector<double>(left.size()), left, trial_tolerance);
    for (State state = 0; state < left.size(); ++state) left[state] /= weights_[state];
    distrust_ = solved ? std::max(1.0, greatest_size(left) / trial_tolerance) : HUGE_VAL;
}

bool IteratedResolvent::solve(const std::vector<double>& b, std::vector<double>& x, double tolerance) {
    if (distrust_ > most_distrust || drift_ > most_drift) return false;
    const FlushSubnormals flush;
    tolerance /= distrust_;
    for (double before = HUGE_VAL;;) {
        find_residual(b, x);
        estimate_error(error_);
        const double error = greatest_size(error_);
        if (!(error < before) || !reduce(x, std::max(tolerance, drift_ * error))) return false;
        if (drift_ * error <= tolerance) return true;
        before = error;
    }
}

/// The rounding of a flow itself is harmless: it is a change in the last digit of a rate.
void IteratedResolvent::find_residual(const std::vector<double>& b, const std::vector<double>& x) {
    count(multilevel_.work());
    std::vector<ExactSum> sums(x.size());
    for (State to = 0; to < x.size(); ++to) {
        ExactSum sum = sums[to];
        sum.add(b[to]);
        sum.add(-x[to] * losses_[to]);
        incoming_.for_each_exit(to, [&](State from, double rate) {
            sum.add(x[from] * rate);
            sums[from].add(-x[from] * rate);
        });
        sums[to] = sum;
    }
    for (State state = 0; state < x.size(); ++state) residual_[state] = sums[state].high + sums[state].low;
}

void IteratedResolvent::estimate_error(std::vector<double>& error) {
    count(multilevel_.work());
    multilevel_.approximate(residual_, error);
    for (State state = 0; state < error.size(); ++state) error[state] /= weights_[state];
}

/// The changes are gathered apart from x, whose last digit they may be far below.
bool IteratedResolvent::reduce(std::vector<double>& x, double goal) {
    std::vector<double> changes(x.size());
    for (std::size_t taken = 0; !(greatest_size(error_) <= goal); ++taken) {
        if (taken == most_directions) return false;
        add_direction(taken % kept_directions);
        const auto& [change, effect] = directions_[taken % kept_directions];
        const double length = dot(error_, effect);
        if (!std::isfinite(length)) return false;
        add_multiple(changes, length, change);
        add_multiple(error_, -length, effect);
    }
    for (State state = 0; state < x.size(); ++state) {
        x[state] += (changes[state] + error_[state]) * weights_[state];
    }
    return true;
}

/// The estimated error, less the earlier directions, so that their effects are orthonormal.
void IteratedResolvent::add_direction(std::size_t place) {
    auto& [change, effect] = directions_[place];
    change = error_;
    effect.resize(change.size());
    for (State state = 0; state < change.size(); ++state) effect[state] = change[state] * weights_[state];
    multilevel_.multiply(effect, residual_);
    estimate_error(effect);
    for (std::size_t earlier = 0; earlier < place; ++earlier) {
        const double overlap = dot(effect, directions_[earlier].effect);
        add_multiple(effect, -overlap, directions_[earlier].effect);
        add_multiple(change, -overlap, directions_[earlier].change);
    }
    const double scale = 1 / std::sqrt(dot(effect, effect));
    for (double& share : effect) share *= scale;
    for (double& share : change) share *= scale;
    count(static_cast<double>((2 * place + 6) * change.size()));
}

void IteratedResolvent::count(double work) {
    work_ += work;
    pulse_.count(work, runtime_);
}

}  // namespace markov
