#include <catch2/catch.hpp>
#include <pipeworth/random.hpp>

#include "weibull/probability_plot.hpp"
#include "weibull/rank_regression.hpp"

namespace weibull {
namespace {

using Catch::Contains;
using Catch::WithinRel;
using Lives = std::vector<Life>;

Life failure(double time, double count = 1) {
    return {0, time, time, count};
}
Life survivor(double time, double count = 1) {
    return {0, time, INFINITY, count};
}

Estimate most_likely_law(const Lives& lives, std::optional<double> shape = {}) {
    return fit_by_likelihood(lives, evidence_of(lives), shape, pw::Runtime());
}

/// The definition, term by term.
double plain_log_likelihood(const Lives& lives, double shape, double scale) {
    const auto survival = [&](double t) { return std::exp(-std::pow(t / scale, shape)); };
    double sum = 0;
    for (const Life& life : lives) {
        const double chance =
            life.failed_by == life.time
                ? shape / scale * std::pow(life.time / scale, shape - 1) * survival(life.time)
                : survival(life.time) - survival(life.failed_by);
        sum += life.count * std::log(chance / survival(life.entry));
    }
    return sum;
}

struct Watching {
    double latest_entry = 0;
    double years = 50;
    double share_inspected = 0;  ///< Whose failures are only found every five years.
};

Lives simulate_lives(pw::Random& random, std::size_t count, const PowerLaw& law, const Watching& watching) {
    Lives lives;
    while (lives.size() < count) {
        const double entry = random.uniform() * watching.latest_entry;
        const double age = law.scale * std::pow(law.up_to(entry) + random.exponential(1), 1 / law.shape);
        const double end = entry + watching.years;
        const double last_seen = entry + 5 * std::floor((age - entry) / 5);
        if (age > end) {
            lives.push_back({entry, end});
        } else if (random.uniform() < watching.share_inspected) {
            lives.push_back({entry, last_seen, last_seen + 5});
        } else {
            lives.push_back({entry, age, age});
        }
    }
    return lives;
}

TEST_CASE("the fit is the maximum of the likelihood, and its errors are the curvature there") {
    pw::Random random(7, GENERATE(range(0U, 12U)));
    const PowerLaw truth{0.6 + 3 * random.uniform(), 40};
    const Watching watching{30. * static_cast<double>(random.below(2)), 30,
                            0.5 * static_cast<double>(random.below(3))};
    const Lives lives = simulate_lives(random, 80, truth, watching);
    const auto [law, shape_error, scale_error] = most_likely_law(lives);

    constexpr double h = 1e-4;
    const auto at = [&, best = law](double i, double j) {
        return plain_log_likelihood(lives, best.shape * std::exp(i * h), best.scale * std::exp(j * h));
    };
    CHECK_THAT(log_likelihood(evidence_of(lives), law), WithinRel(at(0, 0), 1e-11));
    CHECK(std::abs(at(1, 0) - at(-1, 0)) / (2 * h) < 1e-5);
    CHECK(std::abs(at(0, 1) - at(0, -1)) / (2 * h) < 1e-5);
    const double a = (2 * at(0, 0) - at(1, 0) - at(-1, 0)) / (h * h);
    const double b = (2 * at(0, 0) - at(0, 1) - at(0, -1)) / (h * h);
    const double mixed = (at(1, 1) + at(-1, -1) - at(1, -1) - at(-1, 1)) / (4 * h * h);
    CHECK_THAT(shape_error, WithinRel(std::sqrt(b / (a * b - mixed * mixed)), 1e-4));
    CHECK_THAT(scale_error, WithinRel(std::sqrt(a / (a * b - mixed * mixed)), 1e-4));
}

TEST_CASE("two failures have the closed form, in any unit and at any steepness") {
    // The shape is 2u / ln(t2 / t1), where u tanh u = 1.
    constexpr double u = 1.1996786402577338;
    const double unit = GENERATE(0x1p-20, 1., 0x1p30, 0x1p-700);
    const double gap = GENERATE(0x1p100, 3., 0x1p-10, 0x1p-30);
    const double shape = 2 * u / std::log1p(gap);
    const PowerLaw law = most_likely_law({failure(unit), failure(unit * (1 + gap))}).law;
    CHECK_THAT(law.shape, WithinRel(shape, 1e-7));
    CHECK_THAT(law.scale, WithinRel(unit * std::pow((1 + std::exp(2 * u)) / 2, 1 / shape), 1e-11));
}

TEST_CASE("a fixed shape has the closed form") {
    const Estimate fit = most_likely_law({failure(3), failure(5), {2, 7}, survivor(4, 3)}, 2);
    CHECK_THAT(fit.law.scale, WithinRel(std::sqrt((9 + 25 + 49 - 4 + 3 * 16) / 2.), 1e-14));
    CHECK_THAT(fit.log_scale_error, WithinRel(1 / (2 * std::sqrt(2.)), 1e-14));
    CHECK(fit.log_shape_error == 0);
}

TEST_CASE("two inspections fix the law that passes through both shares") {
    const Lives lives{{0, 0, 10, 20}, survivor(10, 80), {0, 0, 30, 70}, survivor(30, 30)};
    const PowerLaw law = most_likely_law(lives).law;
    CHECK_THAT(law.up_to(10), WithinRel(-std::log(0.8), 1e-11));
    CHECK_THAT(law.up_to(30), WithinRel(-std::log(0.3), 1e-11));
}

TEST_CASE("a narrow interval is a failure at a known age") {
    const PowerLaw exact = most_likely_law({failure(4), failure(9), survivor(12)}).law;
    const PowerLaw narrow = most_likely_law({{0, 4, 4 + 1e-12}, {0, 9, 9 + 1e-12}, survivor(12)}).law;
    CHECK_THAT(narrow.shape, WithinRel(exact.shape, 1e-10));
    CHECK_THAT(narrow.scale, WithinRel(exact.scale, 1e-10));
}

TEST_CASE("counts stand for repeated rows") {
    const Lives counted{failure(2, 12000), failure(5, 9000), survivor(3, 7000), survivor(8, 11000)};
    Lives repeated;
    for (const Life& life : counted) {
        repeated.insert(repeated.end(), static_cast<std::size_t>(life.count), {0, life.time, life.failed_by});
    }
    CHECK_THAT(most_likely_law(repeated).law.shape, WithinRel(most_likely_law(counted).law.shape, 1e-11));
    CHECK(fit_by_ranks(repeated, {}).law.shape == fit_by_ranks(counted, {}).law.shape);
}

TEST_CASE("a likelihood without a maximum is refused with the reason") {
    const std::string steep = "shape grows without bound";
    CHECK_THROWS_WITH(most_likely_law({survivor(5), failure(9)}), Contains(steep));
    CHECK_THROWS_WITH(most_likely_law({failure(9, 4)}), Contains(steep));
    CHECK_THROWS_WITH(most_likely_law({{0, 1, 6}, {0, 4, 9}, survivor(5)}), Contains(steep));
    CHECK_THROWS_WITH(most_likely_law({survivor(5), survivor(9)}), Contains("no unit failed"));
    CHECK_THROWS_WITH(most_likely_law({{0, 0, 5}, {0, 0, 9}}), Contains("scale falls to zero"));
    CHECK_THROWS_WITH(most_likely_law({{10, 10.1, 10.1}, {10, 10.2, 10.2}, {10, 90}}),
                      Contains("shape falls to zero"));
    CHECK_THROWS_WITH(most_likely_law({{0, 0, 10, 7}, survivor(10, 3), {0, 0, 30, 2}, survivor(30, 8)}),
                      Contains("shape falls to zero"));
}

TEST_CASE("95 % bounds cover about 95 %") {
    const auto [by_ranks, watching] = GENERATE(table<bool, Watching>({{false, {0, 45, 0}},
                                                                      {false, {40, 20, 0}},
                                                                      {false, {20, 30, 1}},
                                                                      {true, {0, 45, 0}},
                                                                      {true, {0, 500, 0}}}));
    constexpr int samples = 600;
    const PowerLaw truth{2.5, 40};
    double shapes = 0, scales = 0;
    for (int sample = 0; sample < samples; ++sample) {
        pw::Random random(11, sample);
        const Lives lives = simulate_lives(random, 150, truth, watching);
        const Estimate fit = by_ranks ? fit_by_ranks(lives, {}) : most_likely_law(lives);
        shapes += std::abs(std::log(fit.law.shape / truth.shape)) < 1.96 * fit.log_shape_error ? 1 : 0;
        scales += std::abs(std::log(fit.law.scale / truth.scale)) < 1.96 * fit.log_scale_error ? 1 : 0;
    }
    CAPTURE(by_ranks, watching.years);
    // Three standard errors, and two points for the approximation behind the errors of rank regression.
    const double margin = by_ranks ? 0.047 : 0.027;
    CHECK(shapes / samples == Approx(0.95).margin(margin));
    CHECK(scales / samples == Approx(0.95).margin(margin));
}

TEST_CASE("survivors share out their ranks by Johnson's rule") {
    // Of five units the 1st, 3rd and 5th fail: ranks 1, 1 + 5/4 and 2.25 + 3.75/2.
    const Lives lives{failure(51), survivor(95), failure(150), survivor(220), failure(400)};
    const std::vector<PlotPoint> points = plot_points(lives, {});
    const std::array ranks{1., 2.25, 4.125};
    REQUIRE(points.size() == ranks.size());
    for (std::size_t i = 0; i < ranks.size(); ++i) {
        CHECK_THAT(-std::expm1(-points[i].hazard), WithinRel((ranks[i] - 0.3) / 5.4, 1e-14));
    }
}

TEST_CASE("rank regression finds the line that the median ranks lie on") {
    Lives lives;
    for (int rank = 1; rank <= 9; ++rank) {
        lives.push_back(failure(70 * std::pow(-std::log(1 - (rank - 0.3) / 9.4), 1 / 3.5)));
    }
    const PowerLaw law = fit_by_ranks(lives, {}).law;
    CHECK_THAT(law.shape, WithinRel(3.5, 1e-13));
    CHECK_THAT(law.scale, WithinRel(70., 1e-13));
    CHECK_THAT(fit_by_ranks(lives, 3.5).law.scale, WithinRel(70., 1e-13));
    CHECK_THROWS_WITH(fit_by_ranks(Lives{failure(3, 2), survivor(4)}, {}), Contains("two different ages"));
}

TEST_CASE("the plot of many late entrants is thinned and follows their law") {
    pw::Random random(3, 0);
    const PowerLaw truth{2.5, 40};
    const Lives lives = simulate_lives(random, 250000, truth, {40, 20, 0});
    const std::vector<PlotPoint> points = plot_points(lives, truth);
    CHECK(points.size() > 100);
    CHECK(points.size() <= 1002);
    for (const PlotPoint& point : points) {
        if (point.time > 20 && point.time < 50)
            REQUIRE_THAT(point.hazard, WithinRel(truth.up_to(point.time), 0.03));
    }
}

}  // namespace
}  // namespace weibull
