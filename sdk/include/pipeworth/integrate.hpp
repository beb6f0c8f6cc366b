// Adaptive integration of bounded functions, which may have steps and corners, as the functions of a law do.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>
#include <span>
#include <vector>

namespace pw {

/// An error is small enough if it is within either of these.
struct Tolerance {
    double relative = 1e-12;
    double absolute = 0;
};

struct Integral {
    double value = 0;
    double error = 0;        ///< An estimate, and a generous one where the function is smooth.
    bool converged = false;  ///< Whether the error is within the tolerance.
};

namespace detail {

/// The rule on [0, 1] with `Gaps` + 1 nodes. Unlike Gauss's rules it looks at the ends, so no step or corner
/// can hide between a panel's end and its first node.
template <int Gaps>
struct ClenshawCurtis {
    std::array<double, Gaps + 1> nodes{};
    std::array<double, Gaps + 1> weights{};

    ClenshawCurtis() {
        for (int node = 0; node <= Gaps; ++node) {
            const double angle = std::numbers::pi * node / Gaps;
            double sum = 1;
            for (int wave = 1; wave <= Gaps / 2; ++wave) {
                sum -= (wave == Gaps / 2 ? 1 : 2) * std::cos(2 * wave * angle) / (4.0 * wave * wave - 1);
            }
            nodes[node] = (1 - std::cos(angle)) / 2;
            weights[node] = (node == 0 || node == Gaps ? 0.5 : 1) * sum / Gaps;
        }
    }
};

struct Panel {
    double from;
    double to;
    double value;
    double error;

    bool operator<(const Panel& other) const { return error < other.error; }
};

template <class Function>
Panel integrate_panel(const Function& function, double from, double to) {
    static const ClenshawCurtis<32> fine;
    static const ClenshawCurtis<16> coarse;
    double fine_sum = 0;
    double coarse_sum = 0;
    for (std::size_t node = 0; node < fine.nodes.size(); ++node) {
        const double value = function(std::min(from + (to - from) * fine.nodes[node], to));
        fine_sum += fine.weights[node] * value;
        if (node % 2 == 0) coarse_sum += coarse.weights[node / 2] * value;
    }
    return {from, to, (to - from) * fine_sum, (to - from) * std::abs(fine_sum - coarse_sum)};
}

}  // namespace detail

/// The integral from the first of the `edges` to the last. They are finite and ascend; put one wherever the
/// function changes its scale, as a narrow peak between two edges can be missed. The function is called at
/// the edges too. The work is bounded, so look at `converged`, which is also false if a value was not finite.
template <class Function>
[[nodiscard]] Integral integrate(const Function& function, std::span<const double> edges,
                                 Tolerance tolerance = {}) {
    constexpr std::size_t most_halvings = 2000;
    std::vector<detail::Panel> panels;
    const auto add = [&](double from, double to) {
        panels.push_back(detail::integrate_panel(function, from, to));
        std::push_heap(panels.begin(), panels.end());
    };
    for (std::size_t edge = 1; edge < edges.size(); ++edge) add(edges[edge - 1], edges[edge]);
    for (std::size_t halvings = 0;; ++halvings) {
        Integral total;
        for (const detail::Panel& panel : panels) {
            total.value += panel.value;
            total.error += panel.error;
        }
        if (!std::isfinite(total.value)) return {total.value, HUGE_VAL, false};
        total.converged =
            total.error <= std::max(tolerance.relative * std::abs(total.value), tolerance.absolute);
        if (total.converged || halvings == most_halvings) return total;
        std::pop_heap(panels.begin(), panels.end());
        const detail::Panel worst = panels.back();
        panels.pop_back();
        add(worst.from, (worst.from + worst.to) / 2);
        add((worst.from + worst.to) / 2, worst.to);
    }
}

/// The same between two edges.
template <class Function>
[[nodiscard]] Integral integrate(const Function& function, double from, double to, Tolerance tolerance = {}) {
    return integrate(function, std::array{from, to}, tolerance);
}

}  // namespace pw
