#include "markov/leaper.hpp"

#include "markov/kernels.hpp"

namespace markov {

Leaper::Leaper(const Chain& chain, std::vector<double> leak, double fastest_exit)
    : leak_(std::move(leak)), fastest_exit_(fastest_exit), pass_work_(pass_work(chain)) {
    // Iteration takes 30 passes a leap where each state has many neighbours, and 300 where it has few.
    if (passes_before_ordering(chain) < 2000) plan_ = plan_elimination(chain);
    if (plan_ && likely_work(30) < 30 * 300 * pass_work_) return;
    plan_.reset();
    incoming_ = reversed(chain);
    for (double& rate : incoming_.rate) rate /= fastest_exit;
}

void Leaper::prepare(double sigma, double decay, std::vector<double> weights, const pw::Runtime& runtime) {
    sigma_ = sigma;
    leaps_ = 0;
    std::vector<double> losses = leak_;
    for (double& loss : losses) loss = (loss - decay) + sigma;
    if (plan_) {
        eliminated_.emplace(*plan_, picked(losses, plan_->order), runtime);
        return;
    }
    for (double& loss : losses) loss /= fastest_exit_;
    iterated_.emplace(incoming_, std::move(losses), std::move(weights), sigma / fastest_exit_, runtime);
}

std::optional<std::vector<double>> Leaper::leap(const std::vector<double>& start, double tolerance) {
    ++leaps_;
    std::vector<double> result = start;
    if (plan_) {
        std::vector<double> ordered = picked(start, plan_->order);
        eliminated_->leap(ordered, sigma_);
        for (State at = 0; at < ordered.size(); ++at) result[plan_->order[at]] = ordered[at];
        return result;
    }
    std::vector<double> sources(start.size());
    add_multiple(sources, sigma_ / fastest_exit_, start);
    if (!iterated_->solve(sources, result, tolerance)) return std::nullopt;
    return result;
}

double Leaper::likely_work(double leaps) const {
    if (!plan_) return 30 * leaps * pass_work_;
    return plan_->factor_work + leaps * (plan_->solve_work + 2 * pass_work_);
}

double Leaper::work() const {
    return plan_ ? likely_work(leaps_) : iterated_->work();
}

}  // namespace markov
