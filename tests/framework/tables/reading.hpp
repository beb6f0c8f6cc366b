// Reads a table for a model that has one column of each kind.
#pragma once

#include <catch2/catch.hpp>
#include <deque>
#include <random>

#include "support/folders.hpp"
#include "tables/read_table.hpp"
#include "text/dates.hpp"

namespace reading {

using namespace pipeworth;
using Texts = std::vector<std::string>;
using Catch::Contains;

inline Field pipes() {
    const Bounds positive{.lower = 0, .upper_included = true};
    return {
        .name = "pipes",
        .kinds = PW_TABLE,
        .columns = {{.name = "id", .kinds = PW_TEXT, .aliases = {"link"}},
                    {.name = "length",
                     .kinds = PW_NUMBER,
                     .flags = PW_OPTIONAL,
                     .dimension = {0, 1},
                     .bounds = positive},
                    {.name = "failure_rate", .kinds = PW_NUMBER, .flags = PW_OPTIONAL, .dimension = {-1, -1}},
                    {.name = "value", .kinds = PW_NUMBER, .flags = PW_OPTIONAL},
                    {.name = "count", .kinds = PW_INTEGER, .flags = PW_OPTIONAL},
                    {.name = "failed", .kinds = PW_BOOLEAN, .flags = PW_OPTIONAL},
                    {.name = "laid", .kinds = PW_DATE, .flags = PW_OPTIONAL},
                    {.name = "seen", .kinds = PW_DATE, .flags = PW_OPTIONAL | PW_LENIENT | PW_MID_YEAR},
                    {.name = "time", .kinds = PW_DATE | PW_NUMBER, .flags = PW_OPTIONAL, .dimension = {1, 0}},
                    {.name = "standby", .kinds = PW_TEXT, .flags = PW_OPTIONAL, .choices = {"hot", "cold"}}}};
}

class Dice {
public:
    explicit Dice(unsigned seed) : engine_(seed) {}
    int below(int limit) { return static_cast<int>(engine_() % static_cast<unsigned>(limit)); }
    std::string one_of(const Texts& choices) { return choices[engine_() % choices.size()]; }

private:
    std::mt19937 engine_;
};

/// Bare numbers are in hours and kilometres.
class Reading {
public:
    Field field = pipes();
    Units units{{"h", 3600, true}, {"km", 1000, true}};
    std::vector<std::string> further{};
    support::Scratch folder;

    const Table& study(const std::string& yaml) {
        Faults faults;
        const Node& root = nodes_.emplace_back(
            read_yaml(std::make_shared<Source>(Source{"study.yaml", "pipes: " + yaml}), faults));
        faults.throw_if_any();
        table_ = read_table(root.items[0], field, units, Files(folder.path()), further);
        return *table_;
    }

    /// The file's name says nothing of its form.
    const Table& file(std::string_view bytes, const std::string& settings = "") {
        folder.write("t.dat", bytes);
        return study(settings.empty() ? "t.dat" : "{file: t.dat, " + settings + "}");
    }

    std::string study_faults(const std::string& yaml) {
        return faults_of([&] { study(yaml); });
    }
    std::string file_faults(std::string_view bytes, const std::string& settings = "") {
        return faults_of([&] { file(bytes, settings); });
    }

    template <class Step>
    static std::string faults_of(const Step& step) {
        try {
            step();
        } catch (const InputError& error) {
            std::string shown;
            for (const Diagnostic& fault : error.faults()) shown += render(fault, "error") + "\n";
            return shown;
        }
        return "no fault";
    }

private:
    std::deque<Node> nodes_;
    TableValue table_;
};

inline Texts texts(const Column& column) {
    Texts cells(column.cells->codes.size() + column.cells->numbers.size());
    for (std::size_t row = 0; row < cells.size(); ++row) {
        const bool is_date = column.kind == PW_DATE && column.has(row);
        cells[row] = is_date ? format_date(column.cells->numbers[row]) : column.text(row);
    }
    return cells;
}

inline Texts texts(const Table& table, std::string_view name) {
    const Column* column = table.find(name);
    return column != nullptr ? texts(*column) : Texts{"no such column"};
}

}  // namespace reading
