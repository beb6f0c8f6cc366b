#include <algorithm>
#include <cmath>
#include <cstring>
#include <mutex>

#include "laws/held_law.hpp"
#include "laws/laws.hpp"
#include "laws/quadrature.hpp"

namespace pipeworth {
namespace {

/// A plugin's law, with numerical stand-ins for the optional functions that it lacks.
class Adopted {
public:
    Adopted(const pw_law& own, std::vector<std::shared_ptr<const Law>> borrowed)
        : own_(own),
          borrowed_(std::move(borrowed)),
          state_(own.state, own.release != nullptr ? own.release : keep) {}

    double mean() const { return own_.mean(own_.state); }
    double survival(double x) const { return own_.survival(own_.state, x); }
    double distribution(double x) const { return own_.distribution(own_.state, x); }
    double density(double x) const { return own_.density(own_.state, x); }
    double quantile(double p) const { return own_.quantile(own_.state, p); }

    double survival_quantile(double p) const {
        if (own_.survival_quantile != nullptr) return own_.survival_quantile(own_.state, p);
        constexpr double small = 1e-3;  // Below this, 1 - p has lost digits.
        if (p >= small || p <= 0) return quantile(1 - p);
        double low = quantile(1 - small);
        if (std::isinf(low) || !(survival(low) > p)) return low;
        double stride = std::max(low - quantile(0.5), std::abs(low) * 1e-9 + 1e-300);
        for (; std::isfinite(low + stride) && survival(low + stride) > p; stride *= 2) low += stride;
        double high = low + stride;
        for (double middle = low + stride / 2; low < middle && middle < high;
             middle = low + (high - low) / 2) {
            (survival(middle) > p ? low : high) = middle;
        }
        return high;
    }

    double distribution_integral(double x) const {
        if (own_.distribution_integral != nullptr) return own_.distribution_integral(own_.state, x);
        const Marks& known = marks();
        const auto after = std::upper_bound(known.at.begin(), known.at.end(), x);
        if (after == known.at.begin()) return 0;
        const auto mark = static_cast<std::size_t>(after - known.at.begin()) - 1;
        return known.below[mark] + piece(&Adopted::distribution, known.at[mark], x, known.scale);
    }

    double survival_integral(double x) const {
        if (own_.survival_integral != nullptr) return own_.survival_integral(own_.state, x);
        if (std::isinf(mean())) return HUGE_VAL;
        const Marks& known = marks();
        const auto next = std::lower_bound(known.at.begin(), known.at.end(), x);
        if (next == known.at.end()) return 0;
        const auto mark = static_cast<std::size_t>(next - known.at.begin());
        return known.above[mark] + piece(&Adopted::survival, x, known.at[mark], known.scale);
    }

    /// Twice the integral of |x - mean| times the tail beyond x.
    double variance() const {
        if (own_.variance != nullptr) return own_.variance(own_.state);
        const double centre = mean();
        if (std::isinf(centre)) return HUGE_VAL;
        const auto moment = [&](double x) {
            return x < centre ? (centre - x) * distribution(x) : (x - centre) * survival(x);
        };
        std::vector<double> at = marks().at;
        at.insert(std::upper_bound(at.begin(), at.end(), centre), centre);
        double sum = 0;
        for (std::size_t i = 1; i < at.size(); ++i)
            sum += 2 * integrate_piece(moment, at[i - 1], at[i], marks().scale);
        return sum;
    }

private:
    /// Quantiles that cut the support into pieces that are easy to integrate, and both integrals there.
    struct Marks {
        std::once_flag found;
        std::vector<double> at, below, above;
        double scale = 1;
    };

    static void keep(void* /*state*/) {}

    double piece(double (Adopted::*tail)(double) const, double from, double to, double scale) const {
        return integrate_piece([&](double x) { return (this->*tail)(x); }, from, to, scale);
    }

    const Marks& marks() const {
        std::call_once(marks_->found, [this] { find_marks(*marks_); });
        return *marks_;
    }

    void find_marks(Marks& marks) const {
        std::vector<double> at;
        for (const double p : {0.0, 1e-6, 0.01, 0.2, 0.5, 0.8, 0.99, 1 - 1e-6, 1.0}) {
            const double x = quantile(p);
            if (std::isnan(x)) throw NoSuchLaw("a quantile is not a number");
            if (at.empty() || x > at.back()) at.push_back(x);
        }
        const double spread = quantile(0.99) - quantile(0.01);
        if (std::isfinite(spread) && spread > 0) marks.scale = spread;
        marks.below.assign(at.size(), 0);
        marks.above.assign(at.size(), 0);
        const bool has_mean = std::isfinite(mean());
        for (std::size_t i = 1, j = at.size() - 1; i < at.size(); ++i, --j) {
            marks.below[i] = std::isinf(at[i]) ? HUGE_VAL
                                               : marks.below[i - 1] + piece(&Adopted::distribution, at[i - 1],
                                                                            at[i], marks.scale);
            marks.above[j - 1] =
                std::isinf(at[j - 1]) || !has_mean
                    ? HUGE_VAL
                    : marks.above[j] + piece(&Adopted::survival, at[j - 1], at[j], marks.scale);
        }
        marks.at = std::move(at);
    }

    pw_law own_;
    std::vector<std::shared_ptr<const Law>> borrowed_;  // Declared first, so that it outlives the state.
    std::unique_ptr<void, void (*)(void*)> state_;
    std::unique_ptr<Marks> marks_ = std::make_unique<Marks>();
};

}  // namespace

std::shared_ptr<const Law> adopt_law(const pw_law& own, std::vector<std::shared_ptr<const Law>> borrowed) {
    pw_law law{};
    std::memcpy(&law, &own, std::min(own.size, sizeof law));
    Adopted adopted(law, std::move(borrowed));
    if (law.mean == nullptr || law.survival == nullptr || law.distribution == nullptr ||
        law.density == nullptr || law.quantile == nullptr) {
        throw NoSuchLaw("a law needs its mean, survival, distribution, density and quantile");
    }
    return std::make_shared<HeldLaw>(law.name != nullptr ? law.name : "custom", std::move(adopted));
}

}  // namespace pipeworth
