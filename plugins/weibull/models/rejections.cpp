#include "weibull/models/rejections.hpp"

#include <algorithm>

namespace weibull {
namespace {

/// The first row that was rejected for a reason, and how many were.
struct Reason {
    const Rejection* first = nullptr;
    std::size_t count = 0;
};

std::vector<Reason> reasons_of(std::span<const Rejection> rejected) {
    std::vector<Reason> reasons;
    for (const Rejection& rejection : rejected) {
        const auto known = std::find_if(reasons.begin(), reasons.end(), [&](const Reason& reason) {
            return std::string_view(reason.first->reason) == rejection.reason;
        });
        (known == reasons.end() ? reasons.emplace_back(Reason{&rejection}) : *known).count += 1;
    }
    return reasons;
}

std::string remedy_for(const Rejection& rejection, const pw::Call& call, std::size_t sample_section) {
    if (!rejection.detail.empty()) return rejection.detail;
    if (std::string_view(rejection.reason) == unknown_section) {
        return fmt::format(
            "'{}' is no `id` of `sections`, as '{}' is; name the matching columns in `columns`",
            call.table("damages").texts("section")[rejection.row],
            call.table("sections").texts("id")[sample_section]);
    }
    return fmt::format("fill in `{}`, or name the column that holds it in `columns`", rejection.column);
}

}  // namespace

void check_damages_as_a_whole(const pw::Call& call, std::span<const Rejection> rejected, std::size_t used,
                              std::size_t sample_section) {
    const std::size_t rows = used + rejected.size();
    for (const auto& [first, count] : reasons_of(rejected)) {
        const std::string_view reason = first->reason;
        const bool of_a_column =
            !first->detail.empty() || reason == unknown_section || reason == no_section || reason == no_date;
        if (!of_a_column || count < 2 || 2 * count <= rows) continue;
        const pw::Place place{first->table, first->row, first->column};
        const std::string cause = fmt::format("{} in {} of the {} rows: {}", reason, count, rows,
                                              remedy_for(*first, call, sample_section));
        if (used == 0) throw pw::InputError(place, "no damage can be used; " + cause);
        call.warn("most damages are left out, so the forecast may be far too low; " + cause, place);
    }
}

void report_rejections(pw::Call& call, const std::vector<Rejection>& rejected) {
    for (const auto& [first, count] : reasons_of(rejected)) {
        call.warn(fmt::format("{} of `{}` left out: {}; see `rejected`", counted(count, "row"), first->table,
                              first->reason),
                  {first->table, first->row, first->column});
    }
    if (!call.wants("rejected")) return;

    const pw::Texts ids = call.table("sections").texts("id"), names = call.table("damages").texts("section");
    const auto section = [&](std::size_t i) {
        return (std::string_view(rejected[i].table) == "sections" ? ids : names)[rejected[i].row];
    };
    call.set_table("rejected", rejected.size())
        .texts("table", [&](std::size_t i) { return rejected[i].table; })
        .numbers("row",
                 [&](std::size_t i) { return call.table(rejected[i].table).row_number(rejected[i].row); })
        .texts("reason", [&](std::size_t i) { return rejected[i].reason; })
        .texts("section", section)
        .texts("detail", [&](std::size_t i) { return rejected[i].detail; });
}

}  // namespace weibull
