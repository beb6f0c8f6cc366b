// The parts of the C++ layer that need no host.
#include <algorithm>
#include <bit>
#include <catch2/catch.hpp>
#include <clocale>
#include <ctime>
#include <cwctype>
#include <pipeworth/integrate.hpp>
#include <pipeworth/pipeworth.hpp>
#include <set>

namespace {

double new_year(int year) {
    std::tm day{};
    day.tm_year = year - 1900;
    day.tm_mday = 1;
    return static_cast<double>(timegm(&day));
}

/// xoshiro256++ as its authors state it, one assignment after another.
std::uint64_t xoshiro(pw::Random::State& s) {
    const std::uint64_t result = std::rotl(s[0] + s[3], 23) + s[0];
    const std::uint64_t shifted = s[1] << 17;
    for (const auto& [to, from] : {std::pair{2, 0}, {3, 1}, {1, 2}, {0, 3}}) s[to] ^= s[from];
    s[2] ^= shifted;
    s[3] = std::rotl(s[3], 45);
    return result;
}

/// The edit distance by its definition.
std::size_t distance_by_recursion(std::string_view a, std::string_view b) {
    if (a.empty() || b.empty()) return a.size() + b.size();
    std::size_t least =
        std::min({distance_by_recursion(a.substr(1), b) + 1, distance_by_recursion(a, b.substr(1)) + 1,
                  distance_by_recursion(a.substr(1), b.substr(1)) + (a[0] == b[0] ? 0 : 1)});
    if (a.size() > 1 && b.size() > 1 && a[0] == b[1] && a[1] == b[0]) {
        least = std::min(least, distance_by_recursion(a.substr(2), b.substr(2)) + 1);
    }
    return least;
}

struct Ramp {
    std::shared_ptr<int> token;

    double mean() const { return 2.0 / 3; }
    double survival(double x) const { return 1 - x * x; }
    double distribution(double x) const { return x * x; }
    double density(double) const { throw std::runtime_error("no density"); }
    double quantile(double p) const { return std::sqrt(p); }
    double variance() const { return 1.0 / 18; }
};

pw::Texts text_column(const std::vector<const char*>& words) {
    return pw::Texts({sizeof(pw_column), PW_TEXT, 0, 0, nullptr, nullptr, words.data(), words.size()});
}

}  // namespace

TEST_CASE("years begin when the C library says they do") {
    for (int year = 1500; year <= 2500; ++year) {
        REQUIRE(pw::date_of_year(year) == new_year(year));
        REQUIRE(pw::year_of_date(new_year(year)) == year);
        REQUIRE(std::floor(pw::year_of_date(new_year(year) - 1)) == year - 1);
    }
}

TEST_CASE("a decimal year is a share of its own year's length") {
    CHECK(pw::date_of_year(2024.5) - new_year(2024) == 183 * 86400.0);
    CHECK(pw::date_of_year(1900.5) - new_year(1900) == 182.5 * 86400.0);
    pw::Random random(1, 0);
    for (int trial = 0; trial < 1000; ++trial) {
        const double year = 1800 + 400 * random.uniform();
        REQUIRE(std::abs(pw::year_of_date(pw::date_of_year(year)) - year) < 1e-12);
    }
}

TEST_CASE("random bits are xoshiro256++") {
    // By hand: rotl(1 + 4, 23) + 1.
    CHECK(pw::Random({1, 2, 3, 4}).bits() == 5 * (1U << 23) + 1);
    pw::Random random(2024, 5);
    pw::Random::State state = random.state();
    for (int step = 0; step < 1000; ++step) REQUIRE(random.bits() == xoshiro(state));
}

TEST_CASE("each seed and index has a stream of its own") {
    std::set<std::uint64_t> first;
    for (std::uint64_t seed = 0; seed < 50; ++seed) {
        for (std::uint64_t index = 0; index < 50; ++index) first.insert(pw::Random(seed, index).bits());
    }
    CHECK(first.size() == 2500);
    CHECK(pw::Runtime(9).random(4).bits() == pw::Random(9, 4).bits());
}

TEST_CASE("variates stay in range at the extreme bits, and have the right means") {
    CHECK(pw::Random({0, 1, 0, 0}).uniform() > 0);
    const pw::Random::State all_ones{0, 0, 0, UINT64_MAX};
    REQUIRE(pw::Random(all_ones).bits() == UINT64_MAX);
    CHECK(pw::Random(all_ones).uniform() < 1);
    CHECK(pw::Random(all_ones).below(7) == 6);

    constexpr int draws = 40000;
    pw::Random random(3, 0);
    double waits = 0;
    double picks = 0;
    for (int draw = 0; draw < draws; ++draw) {
        waits += random.exponential(4);
        picks += static_cast<double>(random.below(7));
    }
    const double four_errors = 4 / std::sqrt(draws);
    CHECK(waits / draws == Approx(0.25).margin(0.25 * four_errors));
    CHECK(picks / draws == Approx(3).margin(2 * four_errors));
    CHECK(std::isinf(random.exponential(0)));
}

TEST_CASE("the edit distance agrees with its definition") {
    pw::Random random(4, 0);
    const auto word = [&] {
        std::string letters(random.below(6), ' ');
        for (char& letter : letters) letter = "abc"[random.below(3)];
        return letters;
    };
    for (int trial = 0; trial < 300; ++trial) {
        const std::string a = word();
        const std::string b = word();
        REQUIRE(pw::edit_distance(a, b) == distance_by_recursion(a, b));
    }
}

TEST_CASE("case is folded as the C library lowers it") {
    const locale_t unicode = newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr);
    REQUIRE(unicode != nullptr);
    const auto encoded = [](wint_t code) {
        return std::string{static_cast<char>(0xC0 | code >> 6), static_cast<char>(0x80 | (code & 0x3F))};
    };
    for (const auto& [first, last] : {std::pair<wint_t, wint_t>{0x80, 0x12F},
                                      {0x131, 0x17F},
                                      {0x218, 0x21B},
                                      {0x386, 0x3C1},
                                      {0x3C3, 0x3CE},
                                      {0x400, 0x58F}}) {
        for (wint_t code = first; code <= last; ++code) {
            REQUIRE(pw::fold_case(encoded(code)) == encoded(towlower_l(code, unicode)));
        }
    }
    freelocale(unicode);
    CHECK(pw::fold_case("ΟΔΌΣ") == pw::fold_case("οδός"));
    CHECK(pw::fold_case("Z№ \xD0 \xFF\xD0") == "z№ \xD0 \xFF\xD0");
}

TEST_CASE("integrals of smooth functions, steps and steep ends meet their tolerance") {
    const auto check = [](const pw::Integral& integral, double expected) {
        CHECK(integral.converged);
        CHECK(integral.value == Approx(expected).epsilon(1e-11));
    };
    check(pw::integrate([](double x) { return std::sin(x); }, 0, std::numbers::pi), 2);
    check(pw::integrate([](double x) { return x < 0.99999 ? 0.0 : 1.0; }, 0, 2), 1.00001);
    check(pw::integrate([](double x) { return std::pow(x, 0.05); }, 0, 1), 1 / 1.05);
    check(pw::integrate([](double x) { return std::exp(-x); }, std::array{0.0, 1.0, 50.0, 1e6}), 1);
    check(pw::integrate([](double x) { return x; }, 3, 3), 0);
}

TEST_CASE("an integral that is not reached says so") {
    CHECK_FALSE(pw::integrate([](double x) { return 1 / x; }, 0, 1).converged);
    const auto staircase = [](double x) { return std::floor(997 * x * x); };
    CHECK_FALSE(pw::integrate(staircase, 0, 1).converged);
    CHECK(pw::integrate(staircase, 0, 1, {.absolute = 1}).converged);
}

TEST_CASE("a parallel loop throws what a plain one would, in whatever order the host runs it") {
    pw_host backwards{};
    backwards.parallel_for = [](pw_call*, std::size_t count, pw_status (*body)(void*, std::size_t),
                                void* data) {
        pw_status status = PW_OK;
        while (count > 0 && status == PW_OK) status = body(data, --count);
        return status;
    };
    const auto body = [](std::size_t index) {
        if (index % 3 == 2) throw pw::Failure(std::to_string(index));
    };
    CHECK_THROWS_WITH(pw::Runtime(&backwards, nullptr).parallel_for(10, body), "2");
}

TEST_CASE("the nearest name is offered") {
    CHECK(pw::edit_distance("Труба", "турба") == 1);
    const std::vector<std::string> known{"repair_cost", "repair_time", "rate"};
    CHECK(pw::nearest("REPAIR_TMIE", known) == "repair_time");
    CHECK(pw::did_you_mean("rtae", known) == "; did you mean 'rate'?");
    CHECK(pw::did_you_mean("rate", std::vector<std::string>{}).empty());
}

TEST_CASE("a law of one's own crosses the contract, but its exceptions do not") {
    const auto token = std::make_shared<int>();
    const pw_law contract = pw::detail::to_contract("ramp", Ramp{token});
    const pw::Law law(&contract);
    CHECK(law.survival(0.5) == 0.75);
    CHECK(law.quantile(0.25) == 0.5);
    CHECK(law.variance() == 1.0 / 18);
    CHECK(contract.survival_integral == nullptr);
    CHECK(std::isnan(contract.density(contract.state, 0.5)));
    CHECK_THROWS_AS(law.density(0.5), pw::Failure);
    CHECK(token.use_count() == 2);
    contract.release(contract.state);
    CHECK(token.use_count() == 1);
}

TEST_CASE("text columns are joined by their words") {
    const std::vector<const char*> ours{"a", "b", "c"};
    const std::vector<const char*> theirs{"c", "a"};
    CHECK(text_column(ours).codes_in(text_column(theirs)) == std::vector<std::uint32_t>{1, PW_NO_CODE, 0});
    CHECK(text_column(ours).codes_in(text_column(ours)) == std::vector<std::uint32_t>{0, 1, 2});
    CHECK(text_column(ours).codes_in(pw::Texts()) == std::vector<std::uint32_t>(3, PW_NO_CODE));
    CHECK(pw::Texts()[3].empty());
    CHECK(pw::Numbers().value_or(3, 7) == 7);
}

TEST_CASE("a join finds every word of a large dictionary, and no other") {
    std::vector<std::string> numbers(3000);
    std::vector<const char*> all, even;
    for (std::size_t number = 0; number < numbers.size(); ++number) {
        numbers[number] = std::to_string(number);
        all.push_back(numbers[number].c_str());
        if (number % 2 == 0) even.push_back(all.back());
    }
    const std::vector<std::uint32_t> codes = text_column(all).codes_in(text_column(even));
    for (std::uint32_t number = 0; number < codes.size(); ++number) {
        REQUIRE(codes[number] == (number % 2 == 0 ? number / 2 : PW_NO_CODE));
    }
}
