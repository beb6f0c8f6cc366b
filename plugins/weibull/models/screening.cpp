#include "weibull/models/screening.hpp"

#include <algorithm>

namespace weibull {
namespace {

constexpr std::uint32_t not_listed = UINT32_MAX, not_used = UINT32_MAX - 1;

struct Flaw {
    const char* column = nullptr;
    const char* reason = nullptr;
};

/// A column that may be empty or unreadable in any row.
class DirtyColumn {
public:
    DirtyColumn(const pw::Table& table, const char* name)
        : table_(table), name_(name), cells_(table.numbers(name)) {}

    const char* name() const { return name_; }
    bool has(std::size_t row) const { return cells_.has(row); }
    double operator[](std::size_t row) const { return cells_[row]; }
    double year(std::size_t row) const { return pw::year_of_date(cells_[row]); }
    bool unreadable(std::size_t row) const {
        return cells_.exists() && !cells_.has(row) && table_.cell_fault(name_, row).has_value();
    }

private:
    pw::Table table_;
    const char* name_;
    pw::Numbers cells_;
};

class SectionRows {
public:
    explicit SectionRows(const pw::Table& table)
        : ids(table.texts("id")),
          installed_(table, "installed"),
          removed_(table, "removed"),
          length_(table, "length") {
        for (const CostNames& cost : cost_names) {
            if (table.has(cost.name)) costs_.emplace_back(table, cost.name);
        }
    }

    std::optional<Flaw> flaw(std::size_t row, const Records& records) const {
        constexpr double oldest_credible = 300;  // Exports write year 0 or 1 for "not known".
        if (!ids.has(row)) return Flaw{"id", "no id"};
        if (installed_.unreadable(row)) return Flaw{"installed", "unreadable installation date"};
        if (!installed_.has(row)) return Flaw{"installed", "no installation date"};
        if (removed_.unreadable(row)) return Flaw{"removed", "unreadable removal date"};
        if (length_.unreadable(row)) return Flaw{"length", "unreadable length"};
        if (!length_.has(row)) return Flaw{"length", "no length"};
        if (length_[row] <= 0) return Flaw{"length", "length is zero or negative"};
        const double age = records.observed_until - installed_.year(row);
        if (age <= 0) return Flaw{"installed", "installed on or after observed_until"};
        if (age > oldest_credible) return Flaw{"installed", "installed over 300 years ago"};
        if (removed_[row] < installed_[row]) return Flaw{"removed", "removed before installation"};
        for (const DirtyColumn& cost : costs_) {
            if (cost.unreadable(row)) return Flaw{cost.name(), "unreadable or negative cost"};
        }
        return std::nullopt;
    }

    Section section(std::size_t row) const {
        return {installed_.year(row), removed_.has(row) ? removed_.year(row) : INFINITY, length_[row]};
    }

    const pw::Texts ids;

private:
    DirtyColumn installed_, removed_, length_;
    std::vector<DirtyColumn> costs_;
};

class DamageRows {
public:
    /// `sections` gives the section for each code of `ids`.
    DamageRows(const pw::Table& table, const pw::Texts& ids, const std::vector<std::uint32_t>& sections)
        : names_(table.texts("section")),
          date_(table, "date"),
          winter_(table, "winter"),
          insert_(table, "insert_length"),
          sections_(names_.codes_in(ids)) {
        for (std::uint32_t& code : sections_) code = code == PW_NO_CODE ? not_listed : sections[code];
    }

    std::optional<Flaw> flaw(std::size_t row, const Records& records) const {
        if (!names_.has(row)) return Flaw{"section", no_section};
        const std::uint32_t index = sections_[names_.code(row)];
        if (index == not_listed) return Flaw{"section", unknown_section};
        if (index == not_used) return Flaw{"section", "its section was rejected"};
        if (date_.unreadable(row)) return Flaw{"date", "unreadable date"};
        if (!date_.has(row)) return Flaw{"date", no_date};
        if (winter_.unreadable(row)) return Flaw{"winter", "unreadable winter mark"};
        if (insert_.unreadable(row)) return Flaw{"insert_length", "unreadable insert length"};
        if (insert_[row] < 0) return Flaw{"insert_length", "negative insert length"};
        return flaw_of_date(date_.year(row), records.sections[index], records);
    }

    Damage damage(std::size_t row) const {
        return {sections_[names_.code(row)], date_.year(row), winter_[row] == 1,
                insert_.has(row) ? insert_[row] : 0};
    }

private:
    static std::optional<Flaw> flaw_of_date(double date, const Section& section, const Records& records) {
        if (date < section.installed) return Flaw{"date", "before installation"};
        if (date == section.installed) return Flaw{"date", "at the moment of installation"};
        if (date < records.observed_from) return Flaw{"date", "before observed_from"};
        if (date > records.observed_until) return Flaw{"date", "after observed_until"};
        if (date > section.removed || section.removed <= records.observed_from)
            return Flaw{"date", "after removal"};
        return std::nullopt;
    }

    pw::Texts names_;
    DirtyColumn date_, winter_, insert_;
    std::vector<std::uint32_t> sections_;  ///< By the code of a name.
};

void reject(Screened& screened, const pw::Call& call, const char* table, std::size_t row, const Flaw& flaw) {
    const std::string_view fault = call.table(table).cell_fault(flaw.column, row).value_or("");
    screened.rejected.push_back({table, row, flaw.column, flaw.reason, std::string(fault)});
}

/// Returns the section for each code of the ids.
std::vector<std::uint32_t> screen_sections(Screened& screened, const pw::Call& call) {
    const pw::Table table = call.table("sections");
    const SectionRows rows(table);
    std::vector<std::uint32_t> sections(rows.ids.words().size(), not_listed);
    for (std::size_t row = 0, count = table.rows(); row < count; ++row) {
        std::optional<Flaw> flaw = rows.flaw(row, screened.records);
        if (!flaw && sections[rows.ids.code(row)] < not_used)
            flaw = {"id", "repeats the id of an earlier row"};
        if (flaw) {
            reject(screened, call, "sections", row, *flaw);
            if (rows.ids.has(row))
                sections[rows.ids.code(row)] = std::min(sections[rows.ids.code(row)], not_used);
            continue;
        }
        sections[rows.ids.code(row)] = static_cast<std::uint32_t>(screened.rows.size());
        screened.rows.push_back(row);
        screened.records.sections.push_back(rows.section(row));
    }
    if (!screened.rows.empty()) return sections;
    if (screened.rejected.empty())
        throw pw::InputError({"sections"}, "there are no sections; add a row for each");
    const Rejection& first = screened.rejected.front();
    throw pw::InputError({first.table, first.row, first.column},
                         fmt::format("no section can be used; mend this one first: {}",
                                     first.detail.empty() ? first.reason : first.detail));
}

}  // namespace

void check_dates(const pw::Call& call) {
    const double from = call.number("observed_from"), until = call.number("observed_until");
    if (until <= from) {
        throw pw::InputError(
            {"observed_until"},
            "`observed_until` must be after `observed_from`; a bare year means its 1 January",
            pw::Place{"observed_from"});
    }
    if (const double cut = call.number("backtest_from"); cut <= from || cut >= until) {
        throw pw::InputError(
            {"backtest_from"},
            "`backtest_from` must lie between `observed_from` and `observed_until`, to leave "
            "records on both sides",
            pw::Place{cut <= from ? "observed_from" : "observed_until"});
    }
}

Screened screen_rows(const pw::Call& call) {
    Screened screened;
    screened.records.observed_from = pw::year_of_date(call.number("observed_from"));
    screened.records.observed_until = pw::year_of_date(call.number("observed_until"));
    const std::vector<std::uint32_t> sections = screen_sections(screened, call);
    const std::size_t rejected_sections = screened.rejected.size();

    const pw::Table table = call.table("damages");
    const DamageRows rows(table, call.table("sections").texts("id"), sections);
    for (std::size_t row = 0, count = table.rows(); row < count; ++row) {
        if (const std::optional<Flaw> flaw = rows.flaw(row, screened.records)) {
            reject(screened, call, "damages", row, *flaw);
        } else {
            screened.records.damages.push_back(rows.damage(row));
        }
    }
    check_damages_as_a_whole(call, std::span(screened.rejected).subspan(rejected_sections),
                             screened.records.damages.size(), screened.rows.front());
    return screened;
}

}  // namespace weibull
