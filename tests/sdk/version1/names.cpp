// Every public name of the C++ layer that tour.cpp does not use, as it was released. It need only compile.
#include <pipeworth/calendar.hpp>
#include <pipeworth/call.hpp>
#include <pipeworth/describe.hpp>
#include <pipeworth/entry.hpp>
#include <pipeworth/errors.hpp>
#include <pipeworth/fold_case.hpp>
#include <pipeworth/integrate.hpp>
#include <pipeworth/law.hpp>
#include <pipeworth/nearest.hpp>
#include <pipeworth/random.hpp>
#include <pipeworth/runtime.hpp>
#include <pipeworth/table.hpp>
#include <pipeworth/value.hpp>
#include <pipeworth/vectorised.hpp>

namespace released {

/// Takes values of exactly these types.
template <class... Types, class... Given>
    requires(std::is_same_v<Types, Given> && ...)
void are(const Given&... /*values*/) {}

using Size = std::size_t;
using Code = std::uint32_t;
using Text = std::string_view;
using Words = std::vector<std::string>;

void descriptions() {
    are<pw::Field>(pw::Field(PW_NUMBER, "x", "x").or_else(PW_LAW).within("[0, 1)").non_negative());
    are<pw::Field>(pw::date("x", "x").mid_year().detail().worst_high().worst_low());
    are<pw::Chart>(pw::Chart{.kind = "graph",
                             .title = "",
                             .table = "",
                             .x = "",
                             .y = "",
                             .series = "",
                             .line = "",
                             .mark_x = "",
                             .mark_y = "",
                             .links = "",
                             .colour = "",
                             .limit = 9,
                             .flags = PW_LOG_Y});
}

void calls(pw::Call& call, const pw::Value& value) {
    are<double, bool, Words>(call.year(), call.wants_any({"a", "b"}), call.texts("a"));
    are<bool, bool, Text>(static_cast<bool>(value), value.boolean(), value.text());
    are<pw::Table, pw::File, std::vector<pw::Value>>(value.table(), value.file(), value.items());
    are<std::string, bool, const pw_value*>(value.law().name(), value.law().is_discrete(), value.handle());
    call.set("a", "a literal");
    call.set("a", call.text("a"));
    call.progress(0.5);
    call.warn("of the model as a whole");
}

void from_c(const pw_host* host, pw_call* call, const pw_value* value, const pw_law* law, pw_column column) {
    are<pw::Call, pw::Runtime>(pw::Call(host, call), pw::Runtime(host, call));
    are<pw::Value, pw::Law>(pw::Value(host, call, value), pw::Law(law));
    are<pw::Numbers, pw::Texts>(pw::Numbers(column), pw::Texts(column));
}

void tables(const pw::Table& table, const pw::OutputTable& output) {
    const pw::Numbers numbers;
    const pw::Texts texts;
    are<bool, bool, const pw_value*>(table.has("a"), table.holds_texts("a"), table.handle());
    are<bool, bool, bool>(numbers.exists(), numbers.holds_dates(), pw::given(1));
    are<double, std::span<const double>>(numbers.value_or(0, 1), numbers.cells());
    are<bool, bool, Code, Text>(texts.exists(), texts.has(0), texts.code(0), texts[0]);
    are<std::span<const char* const>, std::vector<Code>>(texts.words(), texts.codes_in(texts));
    are<std::span<Code>, std::span<Code>>(output.codes("a", texts.words()), output.codes("b", output, "a"));
    output.numbers("a", numbers).numbers("b", std::vector<int>()).texts("c", texts).texts("d", Words());
}

void errors(pw::Faults& faults) {
    const pw::Place place{.input = "a", .row = 0, .column = "b", .file = nullptr, .line = 0};
    const pw::Fault fault{.place = place, .message = "why", .other = place};
    faults.add(place, "why", place);
    are<std::vector<pw::Fault>>(pw::InputError(std::vector{fault}).faults());
    are<std::runtime_error, std::runtime_error>(std::runtime_error(pw::InputError(place, "why", place)),
                                                std::runtime_error(pw::Failure("why")));
}

void randomness() {
    pw::Random random(1, 2);
    are<double, double, Size>(random.uniform(), random.exponential(2), random.below(3));
    are<pw::Random::State>(pw::Random(random.state()).state());
    are<Words, pw::Random>(pw::Runtime().warnings(), pw::Runtime(7).random(0));
}

void helpers() {
    are<double, double>(pw::seconds_per_day, pw::seconds_per_year);
    are<double, double>(pw::date_of_year(2000), pw::year_of_date(0));
    are<std::string, Size>(pw::fold_case("A"), pw::edit_distance("a", "b"));
    are<std::string, std::string>(pw::nearest("a", Words()), pw::did_you_mean("a", std::array{"b"}));
    const auto line = [](double x) { return x; };
    const pw::Integral integral = pw::integrate(line, 0, 1, pw::Tolerance{.relative = 1e-9, .absolute = 0});
    are<double, double, bool>(integral.value, integral.error, integral.converged);
    are<pw::Integral>(pw::integrate(line, std::vector<double>{0, 1, 2}));
}

PW_VECTORISED void halve(std::span<double> numbers) {
    for (double& number : numbers) number /= 2;
}

}  // namespace released
