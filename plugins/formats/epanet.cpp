#include "formats/epanet.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <pipeworth/nearest.hpp>

namespace formats {
namespace {

constexpr std::string_view section_names[] = {
    "[JUNCTIONS]", "[RESERVOIRS]", "[TANKS]",       "[PIPES]",     "[PUMPS]",     "[VALVES]",
    "[DEMANDS]",   "[STATUS]",     "[COORDINATES]", "[OPTIONS]",   "[TITLE]",     "[CONTROLS]",
    "[RULES]",     "[SOURCES]",    "[EMITTERS]",    "[PATTERNS]",  "[CURVES]",    "[QUALITY]",
    "[ENERGY]",    "[MIXING]",     "[REPORT]",      "[REACTIONS]", "[TIMES]",     "[VERTICES]",
    "[LABELS]",    "[BACKDROP]",   "[TAGS]",        "[LEAKAGE]",   "[ROUGHNESS]", "[END]"};
constexpr std::string_view valve_types[] = {"PRV", "PSV", "PBV", "FCV", "TCV", "GPV", "PCV"};
constexpr std::string_view units_with_feet[] = {"CFS", "GPM", "MGD", "IMGD", "AFD"};
constexpr std::string_view units_with_metres[] = {"LPS", "LPM", "MLD", "CMH", "CMD", "CMS", "SI"};
constexpr double metres_per_foot = 0.3048;

/// The keyword that the word starts with, which is how EPANET matches them; empty if there is none.
template <std::size_t count>
std::string_view keyword_of(std::string_view word, const std::string_view (&keywords)[count]) {
    for (const std::string_view keyword : keywords) {
        if (starts_with_keyword(word, keyword)) return keyword;
    }
    return {};
}

struct Section {
    std::string_view name;
    std::string_view rows;
    std::size_t first_line = 0;
};

class InpReader {
public:
    InpReader(const Text& text, const EpanetOptions& options, const pw::Runtime& runtime)
        : options_(options), runtime_(runtime), builder_(text) {
        find_sections(text.content);
    }

    /// Sections are read in the order in which they depend on each other, whatever their order in the file.
    Network read() {
        each_row("[OPTIONS]", &InpReader::read_option);
        each_row("[JUNCTIONS]", &InpReader::read_junction);
        has_demand_rows_.resize(builder_.network().nodes.size());
        each_row("[RESERVOIRS]", &InpReader::read_storage);
        each_row("[TANKS]", &InpReader::read_storage);
        each_row("[PIPES]", &InpReader::read_pipe);
        each_row("[PUMPS]", &InpReader::read_pump);
        each_row("[VALVES]", &InpReader::read_valve);
        each_row("[DEMANDS]", &InpReader::read_demand);
        each_row("[STATUS]", &InpReader::read_status);
        each_row("[COORDINATES]", &InpReader::read_coordinates);

        Network network = builder_.finish();
        for (Node& node : network.nodes) {
            if (node.demand != 0) node.role = node.demand > 0 ? Role::consumer : Role::source;
        }
        return network;
    }

private:
    void find_sections(std::string_view rest) {
        std::vector<std::string_view> words;
        for (std::size_t number = 1; !rest.empty(); ++number) {
            const std::size_t from_here = rest.size();
            const std::string_view line = take_line(rest);
            if (line.find('[') == std::string_view::npos) continue;
            split_words(line, ';', words);
            if (words.empty() || !words[0].starts_with('[')) continue;
            const std::string_view name = keyword_of(words[0], section_names);
            if (name.empty() && !sections_.empty() && sections_.back().name == "[TITLE]" && words.size() > 1)
                continue;
            if (name.empty()) {
                builder_.fault(number, fmt::format("EPANET has no section {}{}", in_quotes(words[0]),
                                                   pw::did_you_mean(words[0], section_names)));
            }
            if (!sections_.empty()) sections_.back().rows.remove_suffix(from_here);
            if (name == "[END]") return;
            sections_.push_back({name, rest, number + 1});
        }
    }

    void each_row(std::string_view name, void (InpReader::*read_row)(const Lines&)) {
        builder_.enter(name);
        for (const Section& section : sections_) {
            if (section.name != name) continue;
            for (Lines row(section.rows, ';', section.first_line); row.next();) {
                (this->*read_row)(row);
                if (row.number() % 50'000 == 0) runtime_.progress();
            }
        }
    }

    bool has_words(const Lines& row, std::size_t least, std::string_view form) {
        if (row.size() < least) builder_.fault(row.number(), fmt::format("a row needs {}", form));
        return row.size() >= least;
    }

    /// 0 if the row ends before it.
    double number(const Lines& row, std::size_t index, std::string_view what) {
        const auto value = index < row.size() ? to_number(row[index]) : 0.0;
        if (!value) builder_.fault(row.number(), not_a_number(what, row[index]));
        return value.value_or(0);
    }

    void read_option(const Lines& row) {
        if (!starts_with_keyword(row[0], "UNIT") || row.size() < 2) return;
        in_metres_ = !keyword_of(row[1], units_with_metres).empty();
        if (in_metres_ || !keyword_of(row[1], units_with_feet).empty()) return;
        builder_.fault(row.number(),
                       fmt::format("{} is not a unit of flow; use CFS, GPM, MGD, IMGD, AFD, LPS, LPM, "
                                   "MLD, CMH or CMD",
                                   in_quotes(row[1])));
    }

    void read_junction(const Lines& row) {
        number(row, 1, "the elevation");
        const double demand = number(row, 2, "the demand");
        if (Node* node = builder_.add_node(row[0], row.number())) node->demand = demand;
    }

    /// In either section, a row without levels or of zero diameter is a reservoir.
    void read_storage(const Lines& row) {
        const bool has_levels = row.size() > 3;
        has_words(row, has_levels ? 6 : 2,
                  has_levels ? "an id, an elevation, three levels and a diameter" : "an id and a head");
        number(row, 1, "the elevation");
        const bool tank = has_levels && number(row, 5, "the diameter") != 0;
        Node* node = builder_.add_node(row[0], row.number());
        if (node != nullptr && (!tank || options_.tanks_supply)) node->role = Role::source;
    }

    Link* add_link(const Lines& row, std::string_view kind) {
        Link* link = builder_.add_link(row[0], row[1], row[2], row.number());
        if (link != nullptr) link->kind = kind;
        return link;
    }

    void read_pipe(const Lines& row) {
        if (!has_words(row, 6, "an id, two nodes, a length, a diameter and a roughness")) return;
        Link* link = add_link(row, "pipe");
        if (link == nullptr) return;
        link->length = number(row, 3, "the length") * (in_metres_ ? 1 : metres_per_foot);
        if (link->length <= 0 && to_number(row[3])) {
            builder_.fault(row.number(), "the length must be above 0, but is " + in_quotes(row[3]));
        }
        number(row, 4, "the diameter");
        number(row, 5, "the roughness");
        // The coefficient of minor loss before the status may be left out.
        const std::string_view status = to_number(row[6]) ? row[7] : row[6];
        link->closed = starts_with_keyword(status, "CLOSED");
        if (!status.empty() && keyword_of(status, {"OPEN", "CLOSED", "CV"}).empty()) {
            builder_.fault(row.number(),
                           fmt::format("a pipe's status is OPEN, CLOSED or CV, not {}", in_quotes(status)));
        }
    }

    /// Its nodes are followed by pairs of a keyword and a value, of which only a speed of 0 matters.
    void read_pump(const Lines& row) {
        Link* link = has_words(row, 3, "an id and two nodes") ? add_link(row, "pump") : nullptr;
        for (std::size_t word = 3; link != nullptr && word + 1 < row.size(); word += 2) {
            if (starts_with_keyword(row[word], "SPEE"))
                link->closed = number(row, word + 1, "the speed") == 0;
        }
    }

    void read_valve(const Lines& row) {
        if (!has_words(row, 5, "an id, two nodes, a diameter and a type")) return;
        const std::string_view type = keyword_of(row[4], valve_types);
        if (type.empty()) {
            builder_.fault(row.number(),
                           fmt::format("{} is not a type of valve; use PRV, PSV, PBV, FCV, TCV or GPV",
                                       in_quotes(row[4])));
        }
        const auto& isolating = options_.isolation_valves;
        Link* link = add_link(row, type);
        if (link != nullptr)
            link->isolates = std::find(isolating.begin(), isolating.end(), type) != isolating.end();
    }

    /// A junction's first row replaces the demand in [JUNCTIONS], and further rows add to it.
    void read_demand(const Lines& row) {
        if (!has_words(row, 2, "a junction and a demand")) return;
        const double demand = number(row, 1, "the demand");
        if (starts_with_keyword(row[0], "MULT") && builder_.node(row[0]) == nullptr)
            return;  // A global factor.
        Node* node = builder_.node(row[0], row.number());
        if (node == nullptr) return;
        const auto index = static_cast<std::size_t>(node - builder_.network().nodes.data());
        if (index >= has_demand_rows_.size()) return;  // EPANET ignores a demand on a tank.
        node->demand = demand + (has_demand_rows_[index] ? node->demand : 0);
        has_demand_rows_[index] = true;
        if (std::isinf(node->demand)) builder_.fault(row.number(), "the demands add up past any number");
    }

    /// A row is a link and its status, or the first and last of a range of links and theirs.
    void read_status(const Lines& row) {
        if (!has_words(row, 2, "a link and its status or setting")) return;
        const std::string_view status = row[row.size() - 1];
        const auto setting = to_number(status);
        if (!setting && keyword_of(status, {"OPEN", "CLOSED", "ACTIVE"}).empty()) {
            builder_.fault(row.number(),
                           fmt::format("a status is OPEN, CLOSED or a number, not {}", in_quotes(status)));
        }
        const auto apply = [&](Link& link) {
            if (setting && link.kind == "pipe") return;
            link.closed =
                setting ? link.kind == "pump" && *setting == 0 : starts_with_keyword(status, "CLOSED");
        };
        if (row.size() == 2) {
            if (Link* link = builder_.link(row[0], row.number())) apply(*link);
            return;
        }
        runtime_.progress();
        const std::size_t first = to_count(row[0]).value_or(0);
        const std::size_t last = to_count(row[1]).value_or(0);
        for (Link& link : builder_.network().links) {
            const std::size_t id = std::strtoul(link.id.c_str(), nullptr, 10);
            if (first > 0 && last > 0 ? first <= id && id <= last : row[0] <= link.id && link.id <= row[1])
                apply(link);
        }
    }

    void read_coordinates(const Lines& row) {
        Node* node = builder_.node(row[0]);
        const auto x = to_number(row[1]);
        const auto y = to_number(row[2]);
        if (node == nullptr || !x || !y) return;
        node->x = *x;
        node->y = *y;
    }

    const EpanetOptions& options_;
    const pw::Runtime& runtime_;
    NetworkBuilder builder_;
    std::vector<Section> sections_;
    bool in_metres_ = false;             ///< EPANET's default unit of flow, GPM, goes with feet.
    std::vector<bool> has_demand_rows_;  ///< For each junction; they are the first nodes.
};

}  // namespace

Network read_epanet(const Text& text, const EpanetOptions& options, const pw::Runtime& runtime) {
    Network network = InpReader(text, options, runtime).read();
    if (network.links.empty()) {
        throw pw::InputError(text.place,
                             "this file has no [PIPES]; it must be an EPANET input file, which EPANET "
                             "writes with File > Export > Network");
    }
    return network;
}

}  // namespace formats
