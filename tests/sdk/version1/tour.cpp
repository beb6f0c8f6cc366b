// The plugin of tour.c, written with the C++ layer as it was released. It gives the same answers.
#include <pipeworth/pipeworth.hpp>

#include <algorithm>
#include <array>

namespace {

pw::Value list_of(pw::Call& call, const std::vector<double>& numbers) {
    std::vector<pw::Value> items;
    items.reserve(numbers.size());
    for (const double number : numbers) items.push_back(call.make(number));
    return call.make_list(items);
}

void tour_scalars(pw::Call& call) {
    const pw::Value limits = call.input("limits");
    call.set("numbers", list_of(call, {call.number("span"), call.number_or("crews", 0),
                                       call.boolean("buried") ? 1.0 : 0.0, call.number("opened"),
                                       limits.member("low").number(), limits.member("high").number(),
                                       call.numbers("weights").back()}));
    const pw_units& units = call.units();
    const auto whole = [](double number) { return " " + std::to_string(std::lround(number)); };
    const std::string words = std::string(call.text("label")) +
                              whole(call.input("opened").is(PW_DATE) ? 8 : 0) +
                              whole(call.has("absent") ? 1 : 0) + " " + units.time + whole(units.seconds) +
                              " " + units.length + whole(units.metres);
    call.set("record", call.make_record({{"words", call.make(words)}, {"crews", call.input("crews")}}));
}

void tour_table(pw::Call& call) {
    const pw::Table pipes = call.table("pipes");
    const pw::Texts ids = pipes.texts(pipes.column_names().front().c_str());
    const pw::Numbers lengths = pipes.numbers("length");
    const pw::OutputTable rows = call.set_table("rows", pipes.rows());
    std::ranges::copy(ids.codes(), rows.codes("id", pipes, "id").begin());
    const std::span<double> doubled = rows.numbers("doubled");
    for (std::size_t row = 0; row < pipes.rows(); ++row) {
        doubled[row] = lengths.has(row) ? 2 * lengths[row] : pw::missing();
    }
    rows.texts("cell", [&](std::size_t row) { return pipes.cell_fault("length", row) ? "faulty" : "sound"; })
        .numbers("number", [&](std::size_t row) { return pipes.row_number(row); });
    call.warn("look at this cell", {"pipes", 1, "length"});
}

void tour_files(pw::Call& call) {
    const pw::File notes = call.file("notes");
    const std::optional<pw::File> more = notes.beside(".more");
    if (!more) throw pw::InputError(notes.line(0), "there is no more beside " + std::string(notes.name()));
    call.set("read", std::string(notes.text()).append(more->bytes()));
}

/// Its functions are of each sort that may be called as `law.survival(x)`.
struct Flat {
    double end;

    static double mean() { return 6; }
    double distribution(double x) const noexcept { return std::clamp(x / end, 0.0, 1.0); }
    double survival(const double& x) const { return 1 - distribution(x); }
    double density(double x, double outside = 0) const { return x >= 0 && x <= end ? 1 / end : outside; }
    auto quantile(auto p) const { return p * end; }
};
static_assert(pw::OwnLaw<Flat>);

void tour_laws(pw::Call& call) {
    const pw::Value own = call.own_law("flat", Flat{12});
    call.set("own", own);
    const pw::Law standard = call.standard_law("exponential", {{"rate", 0.25}}).law();
    const pw::Law discrete = call.discrete_law(std::array{5.0, 1.0, 5.0}, std::vector{0.25, 0.5, 0.25}).law();
    const pw::Law life = call.law("life");
    call.set("answers",
             list_of(call, {life.mean(), life.survival(2), life.distribution(2), life.density(2),
                            life.quantile(0.25), life.survival_quantile(0.25), life.distribution_integral(2),
                            life.survival_integral(2), life.variance(), standard.mean(), own.law().variance(),
                            static_cast<double>(discrete.values().size()), discrete.values()[1],
                            discrete.probabilities()[1]}));
}

double luck(const pw::Runtime& runtime) {
    std::array<std::uint64_t, 8> draws{};
    runtime.parallel_for(draws.size(), [&](std::size_t index) {
        pw::Random random = runtime.random(index);
        random.bits();
        draws[index] = random.bits() >> 40;
        runtime.progress();
    });
    double sum = 0;
    for (std::size_t i = 0; i < draws.size(); ++i) sum += static_cast<double>((i + 1) * draws[i]);
    return sum;
}

void run(pw::Call& call) {
    call.set("data", 42);
    tour_scalars(call);
    tour_table(call);
    tour_files(call);
    tour_laws(call);
    if (call.wants("luck")) call.set("luck", luck(call));
}

void check(pw::Call& call) {
    pw::Faults faults;
    if (call.number("crews") == 13) faults.add({"crews"}, "thirteen is unlucky");
    faults.throw_if_any();
}

pw::Model tour() {
    return {
        .name = "frozen.tour",
        .version = "1.0.0",
        .summary = "A tour of the host",
        .inputs = {pw::number("span", "span").in("time").positive(),
                   pw::integer("crews", "crews").fallback("3"), pw::boolean("buried", "buried"),
                   pw::date("opened", "opened"), pw::text("label", "label").choices("hot,cold"),
                   pw::number("absent", "absent").optional(), pw::law("life", "life").in("time"),
                   pw::number("weights", "weights").list(),
                   pw::record("limits", "limits",
                              {pw::number("low", "low"), pw::probability("high", "high").fallback("50 %")}),
                   pw::table("pipes", "pipes",
                             {pw::text("id", "id").aliases("main"),
                              pw::number("length", "length").in("length").lenient()}),
                   pw::file("notes", "notes")},
        .outputs = {pw::number("data", "data").headline(), pw::number("numbers", "numbers").list(),
                    pw::record("record", "record",
                               {pw::text("words", "words"), pw::integer("crews", "crews")}),
                    pw::table("rows", "rows",
                              {pw::text("id", "id"), pw::text("cell", "cell"),
                               pw::number("doubled", "doubled").in("length").optional(),
                               pw::integer("number", "number")}),
                    pw::text("read", "read"), pw::law("own", "own").in("time"),
                    pw::number("answers", "answers").list(), pw::integer("luck", "luck")},
        .charts = {{.kind = "bar", .title = "Lengths", .table = "rows", .x = "id", .y = "doubled"}},
        .example = nullptr,
        .run = run,
        .check = check,
        .flags = 0};
}

}  // namespace

PW_PLUGIN("frozen", "1.0.0", tour())
