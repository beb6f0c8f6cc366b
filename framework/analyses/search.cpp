// The local half of the search. SLSQP, on central differences, is fast and exact where the function is
// smooth. COBYLA then needs no derivatives, and goes on where it is not.
#include "analyses/search.hpp"

#include <nlopt.h>

#include <algorithm>
#include <cmath>
#include <exception>
#include <map>
#include <memory>
#include <optional>

#include "base/on_demand.hpp"

namespace pipeworth {
namespace {

PIPEWORTH_ON_DEMAND("nlopt", nlopt_add_inequality_mconstraint, nlopt_create, nlopt_destroy, nlopt_force_stop,
                    nlopt_optimize, nlopt_set_initial_step1, nlopt_set_lower_bounds1, nlopt_set_maxeval,
                    nlopt_set_min_objective, nlopt_set_upper_bounds1, nlopt_set_xtol_abs1)

class LocalSearch {
public:
    LocalSearch(const Shares& start, const Scales& scales,
                const std::function<Score(const Shares&)>& evaluate)
        : scales_(scales), evaluate_(evaluate), best_(start) {
        offset_ = std::isfinite(score_at(start).objective) ? score_at(start).objective : 0;
    }

    void run() {
        const Shares scanned = best_;
        const Shares smooth_end = minimise(NLOPT_LD_SLSQP, scanned, 0);
        step_inside(smooth_end);
        // COBYLA stops early on a ridge, so it starts again for as long as that gets it anywhere.
        for (double step = 1.0 / 128; !exhausted(); step = 1e-3) {
            const Shares before = best_;
            step_inside(minimise(NLOPT_LN_COBYLA, before, step));
            double moved = 0;
            for (std::size_t i = 0; i < before.size(); ++i)
                moved = std::max(moved, std::abs(best_[i] - before[i]));
            if (moved < 2e-7) return;
        }
    }

private:
    /// What NLopt is told of a run that failed. The scaled values of the others are near 1.
    static constexpr double dreadful = 1e6;

    bool exhausted() const { return known_.size() >= search_budget(best_.size()); }

    const Score& score_at(Shares point) {
        for (double& share : point) share = std::clamp(share, 0.0, 1.0);
        if (const auto found = known_.find(point); found != known_.end()) return found->second;
        const Score& score = known_[point] = evaluate_(point);
        if (scales_.better(score, known_.at(best_))) best_ = point;
        return score;
    }

    /// The scaled objective, then each scaled constraint.
    std::vector<double> scaled(const Shares& point) {
        const Score& score = score_at(point);
        std::vector<double> values(1 + scales_.excesses.size(), dreadful);
        if (score.failed) return values;
        values[0] = (score.objective - offset_) / scales_.objective;
        for (std::size_t i = 1; i < values.size(); ++i)
            values[i] = score.excesses[i - 1] / scales_.excesses[i - 1];
        for (double& value : values) value = std::clamp(value, -dreadful, dreadful);
        return values;
    }

    /// Gives `count` of the scaled values from `first` on, and their gradients if asked.
    void answer(const double* x, std::size_t first, std::size_t count, double* values,
                double* gradients) noexcept {
        std::fill_n(values, count, dreadful);
        const Shares point(x, x + best_.size());
        if (gradients != nullptr) std::fill_n(gradients, count * point.size(), 0);
        try {
            if (error_ || exhausted() ||
                std::any_of(point.begin(), point.end(), [](double share) { return std::isnan(share); })) {
                nlopt_force_stop(optimiser_.get());
                return;
            }
            std::copy_n(scaled(point).begin() + static_cast<std::ptrdiff_t>(first), count, values);
            for (std::size_t i = 0; gradients != nullptr && i < point.size(); ++i) {
                Shares below = point;
                Shares above = point;
                below[i] = std::max(0.0, point[i] - 1e-6);
                above[i] = std::min(1.0, point[i] + 1e-6);
                const std::vector<double> low = scaled(below);
                const std::vector<double> high = scaled(above);
                for (std::size_t k = 0; k < count; ++k) {
                    gradients[k * point.size() + i] =
                        (high[first + k] - low[first + k]) / (above[i] - below[i]);
                }
            }
        } catch (...) {
            error_ = std::current_exception();
            nlopt_force_stop(optimiser_.get());
        }
    }

    Shares minimise(nlopt_algorithm algorithm, Shares point, double first_step) {
        const auto dimensions = static_cast<unsigned>(point.size());
        optimiser_.reset(nlopt_create(algorithm, dimensions));
        nlopt_opt optimiser = optimiser_.get();
        nlopt_set_lower_bounds1(optimiser, 0);
        nlopt_set_upper_bounds1(optimiser, 1);
        nlopt_set_xtol_abs1(optimiser, 1e-9);
        nlopt_set_maxeval(optimiser, static_cast<int>(algorithm == NLOPT_LD_SLSQP ? 60 + 20 * dimensions
                                                                                  : 200 * dimensions));
        if (first_step > 0) nlopt_set_initial_step1(optimiser, first_step);
        const auto objective = [](unsigned, const double* x, double* gradient, void* self) {
            double value = 0;
            static_cast<LocalSearch*>(self)->answer(x, 0, 1, &value, gradient);
            return value;
        };
        const auto constraints = [](unsigned count, double* values, unsigned, const double* x,
                                    double* gradients, void* self) {
            static_cast<LocalSearch*>(self)->answer(x, 1, count, values, gradients);
        };
        nlopt_set_min_objective(optimiser, objective, this);
        const std::vector<double> slack(scales_.excesses.size(), 1e-9);
        if (!slack.empty())
            nlopt_add_inequality_mconstraint(optimiser, static_cast<unsigned>(slack.size()), constraints,
                                             this, slack.data());
        double least = 0;
        nlopt_optimize(optimiser, point.data(), &least);  // However it ends, the points that it tried count.
        if (error_) std::rethrow_exception(error_);
        return point;
    }

    /// An optimiser ends on a constraint, as likely just outside as inside. This steps from there, further
    /// and further, towards the point that is deepest inside.
    void step_inside(const Shares& end) {
        const auto unsound = [](double share) { return !std::isfinite(share); };
        if (std::any_of(end.begin(), end.end(), unsound) || score_at(end).feasible) return;
        std::optional<Shares> inside;
        for (const auto& [point, score] : known_) {
            if (score.feasible &&
                (!inside || scales_.violation(score) < scales_.violation(known_.at(*inside))))
                inside = point;
        }
        for (int power = -14; inside && power < 0; ++power) {
            Shares point = end;
            for (std::size_t i = 0; i < point.size(); ++i)
                point[i] = std::lerp(end[i], (*inside)[i], std::pow(10.0, power));
            if (score_at(point).feasible) return;
        }
    }

    const Scales& scales_;
    const std::function<Score(const Shares&)>& evaluate_;
    std::map<Shares, Score> known_;
    Shares best_;
    double offset_ = 0;
    std::unique_ptr<nlopt_opt_s, void (*)(nlopt_opt)> optimiser_{nullptr, nlopt_destroy};
    std::exception_ptr error_;
};

}  // namespace

std::size_t search_budget(std::size_t dimensions) {
    return 3000 * dimensions;
}

void search_from(const Shares& start, const Scales& scales,
                 const std::function<Score(const Shares&)>& evaluate) {
    LocalSearch(start, scales, evaluate).run();
}

}  // namespace pipeworth
