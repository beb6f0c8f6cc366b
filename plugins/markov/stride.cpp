#include "markov/stride.hpp"

#include <boost/math/quadrature/gauss.hpp>
#include <boost/math/special_functions/laguerre.hpp>

#include <cmath>

namespace markov {
namespace {

/// The product of the probabilities with each of the live part's weights.
std::vector<double> products_at(const Stride& stride, double time) {
    const std::vector<double> factors =
        laguerre_values(stride.terms.front().size(), stride_leaps * time / stride.length);
    const double left = std::exp(-stride.decay * time);
    std::vector<double> products;
    products.reserve(stride.terms.size());
    for (const std::vector<double>& terms : stride.terms) {
        const double sum = std::inner_product(terms.begin(), terms.end(), factors.begin(), 0.0);
        products.push_back(std::max(0.0, sum) * left / stride_scale);
    }
    return products;
}

}  // namespace

std::vector<double> laguerre_values(std::size_t count, double x) {
    std::vector<double> values{1, 2 - x};
    for (unsigned degree = 1; values.size() < count; ++degree) {
        values.push_back(boost::math::laguerre_next(degree, 1, x, values[degree], values[degree - 1]));
    }
    return values;
}

// Gauss's rule is exact for the polynomials, and has degrees to spare for a fall of e^10.
Gathered Stride::gathered(double time) const {
    using Rule = boost::math::quadrature::gauss<double, 30>;
    Gathered result = before;
    const std::size_t count = before.absorbed.size();
    for (std::size_t at = 0; at < count; ++at) result.integrals[at] += before.absorbed[at] * time;
    const auto add = [&](double moment, double weight) {
        const std::vector<double> products = products_at(*this, moment);
        for (std::size_t at = 0; at < count; ++at) {
            result.absorbed[at] += weight * products[2 * at + 1];
            result.integrals[at] += weight * (products[2 * at] + (time - moment) * products[2 * at + 1]);
        }
    };
    const int pieces = 1 + static_cast<int>(decay * time / 10);
    const double reach = time / pieces / 2;
    for (int piece = 0; piece < pieces; ++piece) {
        for (std::size_t node = 0; node < Rule::abscissa().size(); ++node) {
            add(reach * (2 * piece + 1 - Rule::abscissa()[node]), reach * Rule::weights()[node]);
            add(reach * (2 * piece + 1 + Rule::abscissa()[node]), reach * Rule::weights()[node]);
        }
    }
    return result;
}

Reading Stride::reading(double time) const {
    auto [values, integrals] = gathered(time);
    const std::vector<double> products = products_at(*this, time);
    for (std::size_t at = 0; at < values.size(); ++at) values[at] += products[2 * at];
    return {std::move(values), std::move(integrals)};
}

}  // namespace markov
