// The measures of a process over one stretch of time, as series of Laguerre polynomials.
//
// With R = σ (σ I − Q)⁻¹, their generating function gives exp(Q s) = Σ L(k, σ s) R² (I − R)^k, where L(k, ·)
// is the polynomial of degree k and parameter 1. An exponential is first divided out, so Q stands for Q +
// decay × I.
#pragma once

#include "markov/live_part.hpp"

namespace markov {

/// σ times the length of a stride. A greater one makes the series shorter, and magnifies errors more.
inline constexpr double stride_leaps = 12;

/// Probabilities are multiplied by this, so that the rounding errors of the least do not underflow.
inline constexpr double stride_scale = 0x1p200;

/// L(k, x) for each k below `count`.
std::vector<double> laguerre_values(std::size_t count, double x);

struct Stride {
    double begin = 0;
    double length = 0;
    double decay = 0;
    Gathered before{};
    /// For each of the live part's weights, its products with p R² (I − R)^k, times `stride_scale`.
    std::vector<std::vector<double>> terms{};

    /// Both take the time since `begin`.
    Gathered gathered(double time) const;
    Reading reading(double time) const;
};

}  // namespace markov
