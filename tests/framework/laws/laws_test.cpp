#include "laws/laws.hpp"

#include <catch2/catch.hpp>
#include <cmath>
#include <functional>
#include <pipeworth/random.hpp>

using namespace pipeworth;

namespace {

std::vector<std::shared_ptr<const Law>> continuous_laws() {
    return {standard_law("exponential", {{"rate", 0.25}}),
            standard_law("weibull", {{"scale", 40}, {"shape", 0.6}}),
            standard_law("weibull", {{"scale", 40}, {"shape", 9}}),
            standard_law("lognormal", {{"median", 20}, {"sigma", 0.8}}),
            standard_law("gamma", {{"shape", 0.7}, {"scale", 3}}),
            standard_law("gamma", {{"shape", 300}, {"scale", 0.5}}),
            standard_law("normal", {{"mean", -3}, {"sd", 2}}),
            standard_law("uniform", {{"min", 2}, {"max", 7}}),
            standard_law("triangular", {{"min", 1}, {"mode", 2}, {"max", 6}}),
            standard_law("triangular", {{"min", 1}, {"mode", 1}, {"max", 6}})};
}

Approx close_to(double expected, double relative) {
    return Approx(expected).epsilon(relative);
}

double simpson(const std::function<double(double)>& f, double from, double to) {
    constexpr int pieces = 4000;
    const double h = (to - from) / pieces;
    double sum = f(from) + f(to);
    for (int i = 1; i < pieces; ++i) sum += (i % 2 == 1 ? 4 : 2) * f(from + i * h);
    return sum * h / 3;
}

/// The law with only the functions that a plugin must give.
std::shared_ptr<const Law> bare_copy(const std::shared_ptr<const Law>& law) {
    pw_law bare = law->contract;
    bare.size = offsetof(pw_law, survival_quantile);
    return adopt_law(bare, {law});
}

/// Lomax's law, whose survival is (1 + x)^-power.
struct HeavyTail {
    double power;

    double mean() const { return 1 / (power - 1); }
    double survival(double x) const { return std::pow(1 + std::max(x, 0.0), -power); }
    double distribution(double x) const { return -std::expm1(-power * std::log1p(std::max(x, 0.0))); }
    double density(double x) const { return x < 0 ? 0 : power * survival(x) / (1 + x); }
    double quantile(double p) const { return std::expm1(-std::log1p(-p) / power); }
};

}  // namespace

TEST_CASE("every law's functions agree with each other") {
    for (const auto& held : continuous_laws()) {
        const pw::Law law = held->view();
        INFO(law.name() << " of mean " << law.mean());
        for (const double p : {1e-4, 0.1, 0.5, 0.93}) {
            const double x = law.quantile(p);
            CHECK(law.distribution(x) == close_to(p, 1e-10));
            CHECK(law.survival(x) == close_to(1 - p, 1e-12));
            CHECK(law.survival(law.survival_quantile(p)) == close_to(p, 1e-10));
            CHECK(law.distribution_integral(x) - law.survival_integral(x) ==
                  close_to(x - law.mean(), 1e-11).margin(1e-12));
        }
        const double from = law.quantile(0.2);
        const double to = law.quantile(0.9);
        CHECK(simpson([&](double x) { return law.density(x); }, from, to) == close_to(0.7, 1e-7));
        CHECK(simpson([&](double x) { return law.distribution(x); }, from, to) ==
              close_to(law.distribution_integral(to) - law.distribution_integral(from), 1e-9));
    }
}

TEST_CASE("what the host finds numerically matches the closed forms") {
    for (const auto& held : continuous_laws()) {
        const auto copy = bare_copy(held);
        const pw::Law exact = held->view();
        const pw::Law found = copy->view();
        INFO(exact.name() << " of mean " << exact.mean());
        CHECK(found.variance() == close_to(exact.variance(), 1e-9));
        CHECK(found.survival_quantile(1e-12) == close_to(exact.survival_quantile(1e-12), 1e-10));
        for (const double x : {exact.quantile(1e-5), exact.quantile(0.37), exact.survival_quantile(1e-5)}) {
            CHECK(found.distribution_integral(x) == close_to(exact.distribution_integral(x), 1e-8));
            CHECK(found.survival_integral(x) == close_to(exact.survival_integral(x), 1e-8));
        }
    }
}

TEST_CASE("the host integrates heavy tails and steep starts, or says that it cannot") {
    const auto heavy = [](double power) {
        return adopt_law(pw::detail::to_contract("own", HeavyTail{power}), {});
    };
    for (const double power : {1.1, 2.5, 30.0}) {
        for (const double x : {0.0, 3.0, 1e9}) {
            CHECK(heavy(power)->view().survival_integral(x) ==
                  close_to(std::pow(1 + x, 1 - power) / (power - 1), 1e-10));
        }
    }
    CHECK(heavy(2.5)->view().variance() == close_to(2.5 / (1.5 * 1.5 * 0.5), 1e-10));
    CHECK_THROWS_AS(heavy(1.001)->view().survival_integral(3), pw::Failure);
    CHECK_THROWS_AS(heavy(2)->view().variance(), pw::Failure);

    const auto steep = standard_law("weibull", {{"scale", 1e-6}, {"shape", 0.1}});
    CHECK(bare_copy(steep)->view().variance() == close_to(steep->view().variance(), 1e-10));
    for (const double x : {1e-80, 1e-30, 1.0}) {
        CHECK(bare_copy(steep)->view().distribution_integral(x) ==
              close_to(steep->view().distribution_integral(x), 1e-10));
    }
}

TEST_CASE("far tails keep their digits") {
    const auto exponential = standard_law("exponential", {{"mean", 2}});
    CHECK(exponential->view().distribution(2e-20) == close_to(1e-20, 1e-14));
    CHECK(exponential->view().distribution_integral(2e-20) == close_to(1e-40, 1e-14));
    CHECK(exponential->view().survival_integral(400) == close_to(2 * std::exp(-200), 1e-13));
    CHECK(standard_law("normal", {{"mean", 0}, {"sd", 1}})->view().survival(10) ==
          close_to(7.619853024160526e-24, 1e-13));
}

TEST_CASE("a discrete law matches sums over its values") {
    pw::Random random(5, 0);
    std::vector<double> values(40);
    for (double& value : values) value = static_cast<double>(random.below(25));
    const auto held = discrete_law(values, std::vector<double>(40, 1.0 / 40));
    const pw::Law law = held->view();
    CHECK(law.values().size() < 26);
    for (int half = -2; half < 54; ++half) {
        const double x = half / 2.0;
        double below = 0, shortfall = 0, excess = 0;
        for (const double value : values) {
            below += value <= x ? 1.0 / 40 : 0;
            shortfall += std::max(x - value, 0.0) / 40;
            excess += std::max(value - x, 0.0) / 40;
        }
        CHECK(law.distribution(x) == Approx(below).margin(1e-14).epsilon(0));
        CHECK(law.survival(x) == Approx(1 - below).margin(1e-14).epsilon(0));
        CHECK(law.distribution_integral(x) == close_to(shortfall, 1e-13));
        CHECK(law.survival_integral(x) == close_to(excess, 1e-13));
    }
    std::sort(values.begin(), values.end());
    CHECK(law.quantile(0.51) == values[20]);
    CHECK(law.survival_quantile(0.11) == values[35]);
}

TEST_CASE("numbers that make no law are refused with the reason") {
    using Catch::Contains;
    CHECK_THROWS_WITH(standard_law("weibull", {{"scale", 3}}), Contains("'scale' and 'shape'"));
    CHECK_THROWS_WITH(standard_law("exponential", {{"rate", 1}, {"mean", 1}}), Contains("either"));
    CHECK_THROWS_WITH(standard_law("uniform", {{"min", 3}, {"max", 1}}), Contains("must be below"));
    CHECK_THROWS_WITH(standard_law("weibul", {}), Contains("did you mean 'weibull'"));
    CHECK_THROWS_WITH(discrete_law(std::vector{1.0, 2.0}, std::vector{0.5, 0.4}), Contains("sum to 0.9"));
}
