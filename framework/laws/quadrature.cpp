#include "laws/quadrature.hpp"

#include <cmath>
#include <pipeworth/integrate.hpp>
#include <vector>

namespace pipeworth {
namespace {

/// The limits are only known to their last digit, and that much of the integral is not defined.
pw::Tolerance tolerance_of_piece(double magnitude, double width) {
    return {.relative = 1e-11 + 4e-16 * magnitude / width, .absolute = 1e-300};
}

/// Over t, where x = start + stride (e^t - 1). In t even a power of x falls off exponentially.
double integrate_tail(const std::function<double(double)>& function, double start, double stride) {
    const double scale = std::abs(stride);
    const auto stretched = [&](double t) {
        return function(start + stride * std::expm1(t)) * scale * std::exp(t);
    };
    // Further out a survival of 1 / x^2 would underflow, and its infinite variance would seem to have an end.
    constexpr double last = 320;
    std::vector<double> edges{0, 1};
    while (edges.back() < last && stretched(edges.back()) > 0)
        edges.push_back(std::min(2 * edges.back(), last));
    const pw::Integral tail = pw::integrate(stretched, edges, tolerance_of_piece(std::abs(start), scale));
    const bool has_ended = stretched(edges.back()) <= 1e-13 * tail.value;
    return tail.converged && has_ended ? tail.value : NAN;
}

}  // namespace

double integrate_piece(const std::function<double(double)>& function, double from, double to, double scale) {
    if (!(from < to)) return 0;
    if (std::isinf(from)) return integrate_tail(function, to, -scale);
    if (std::isinf(to)) return integrate_tail(function, from, scale);
    const double magnitude = std::max(std::abs(from), std::abs(to));
    const pw::Integral piece = pw::integrate(function, from, to, tolerance_of_piece(magnitude, to - from));
    return piece.converged ? piece.value : NAN;
}

}  // namespace pipeworth
