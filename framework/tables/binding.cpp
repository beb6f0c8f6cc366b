#include "tables/binding.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <pipeworth/nearest.hpp>

#include "text/words.hpp"

namespace pipeworth::tables {
namespace {

/// Whether the heading is the name, followed by brackets that hold no known unit.
bool has_unknown_unit(const Heading& heading, std::string_view name) {
    const std::size_t bracket = heading.text.find_first_of("([,");
    return bracket != std::string::npos && name_key(heading.text.substr(0, bracket)) == name_key(name);
}

class Binder {
public:
    Binder(const Listing& listing, const Units& units, Faults& faults)
        : listing_(listing), headings_(listing.header.headings), units_(units), faults_(faults) {}

    /// The column that the study names. One that is written the same comes before one that is only alike.
    std::size_t named(const Node& name) {
        const std::string key = name_key(name.text);
        auto found = all([&](const Heading& heading) { return heading.text == trim(name.text); });
        if (found.empty()) found = all([&](const Heading& heading) { return name_key(heading.text) == key; });
        if (found.empty()) found = all([&](const Heading& heading) { return heading.key == key; });
        if (!found.empty()) return only(found, name.text);
        faults_.add(name.place,
                    fmt::format("{} has no column '{}'; it has {}{}", listing_.title, abridge(name.text),
                                quoted_list(listing_.names()), pw::did_you_mean(name.text, listing_.names())),
                    heading_place(no_column));
        return no_column;
    }

    /// The column that has the field's name, or else one of its aliases.
    std::size_t matching(const Field& field) {
        auto found = all([key = name_key(field.name)](const Heading& heading) { return heading.key == key; });
        for (std::size_t i = 0; found.empty() && i < field.aliases.size(); ++i) {
            found = all(
                [key = name_key(field.aliases[i])](const Heading& heading) { return heading.key == key; });
        }
        if (!found.empty()) return only(found, field.name);
        (field.has(PW_OPTIONAL) ? absent_ : missing_).push_back(&field);
        return no_column;
    }

    void bind(Binding binding, const Mapping* mapping, std::vector<Binding>& bindings) {
        if (binding.column == no_column) return;
        const std::size_t before = faults_.count();
        const Node* stated = mapping != nullptr ? mapping->unit : nullptr;
        binding.unit = stated != nullptr ? std::string(trim(stated->text)) : headings_[binding.column].unit;
        if (mapping != nullptr) binding.values = mapping->values;
        binding.unit.empty() ? check_no_unit(binding) : check_unit(binding, stated);
        if (faults_.count() == before) bindings.push_back(std::move(binding));
    }

    /// Tells of the columns that were not found, pointing among the spare ones to any that may have been
    /// meant.
    void report_unmatched(const std::vector<Binding>& spare) {
        for (const Field* field : missing_) report_missing(*field, spare);
        for (const Field* field : absent_) {
            for (const Binding& other : spare) warn_if_meant(*field, other.column);
        }
    }

    Place heading_place(std::size_t column) const { return listing_.place(listing_.header.position, column); }

private:
    template <class Test>
    std::vector<std::size_t> all(const Test& test) const {
        std::vector<std::size_t> found;
        for (std::size_t column = 0; column < headings_.size(); ++column) {
            if (test(headings_[column])) found.push_back(column);
        }
        return found;
    }

    std::size_t only(const std::vector<std::size_t>& found, std::string_view name) {
        if (found.size() == 1) return found[0];
        const bool same = headings_[found[0]].text == headings_[found[1]].text;
        faults_.add(heading_place(found[1]),
                    fmt::format("columns {} and {} could both be '{}'; rename one{}", found[0] + 1,
                                found[1] + 1, abridge(name), same ? "" : ", or choose with `columns`"),
                    heading_place(found[0]));
        return no_column;
    }

    void check_unit(const Binding& binding, const Node* stated) {
        const Place place = stated != nullptr ? stated->place : heading_place(binding.column);
        const WrittenUnit unit = *parse_unit(binding.unit);
        if (const Field* field = binding.field; field != nullptr && field->accepts(PW_NUMBER | PW_INTEGER)) {
            if (auto fault = unit_fault(binding.unit, unit, *field, units_)) faults_.add(place, *fault);
        } else if (field != nullptr && stated != nullptr) {
            faults_.add(place, fmt::format("'{}' is {}, so it takes no unit", field->name,
                                           describe_kinds(field->kinds)));
        }
        const std::string& written = headings_[binding.column].unit;
        const std::optional<WrittenUnit> in_header = parse_unit(written);
        if (in_header && in_header->dimension == unit.dimension && in_header->size(1) != unit.size(1)) {
            faults_.add(place,
                        fmt::format("the unit is '{}' here but '{}' in the header; make them agree",
                                    binding.unit, written),
                        heading_place(binding.column));
        }
    }

    /// Brackets that hold no known unit are part of the name, unless they hold a word that is two units.
    void check_no_unit(const Binding& binding) {
        const Heading& heading = headings_[binding.column];
        if (binding.field == nullptr || binding.field->dimension.none() || !is_ambiguous_unit(heading.suffix))
            return;
        faults_.add(heading_place(binding.column),
                    unknown_unit(heading.suffix) + " there, or as the column's `unit`");
    }

    void report_missing(const Field& field, const std::vector<Binding>& spare) {
        std::vector<std::string> names;
        for (const Binding& other : spare) {
            const Heading& heading = headings_[other.column];
            const bool holds_name =
                ("_" + heading.key + "_").find("_" + field.name + "_") != std::string::npos;
            if (holds_name || has_unknown_unit(heading, field.name)) {
                names = {heading.text};
                break;
            }
            names.push_back(heading.text);
        }
        std::string remedy = "add it";
        if (listing_.form != Listing::Form::study && !names.empty()) {
            remedy = fmt::format("say which it is beside `file`, as in `columns: {{{}: \"{}\"}}`", field.name,
                                 abridge(pw::nearest(field.name, names)));
        }
        faults_.add(heading_place(no_column),
                    fmt::format("{} has no column '{}'; it has {}; {}", listing_.title, field.name,
                                quoted_list(listing_.names()), remedy));
    }

    /// An optional column that is misspelt is no fault, but would silently change the answer. A study's rows
    /// need not all have the same keys, so their spelling is left to stray_keys.hpp.
    void warn_if_meant(const Field& field, std::size_t column) const {
        const Heading& heading = headings_[column];
        const bool in_study = listing_.form == Listing::Form::study;
        const bool misspelt =
            !in_study && field.name.size() >= 5 && pw::edit_distance(abridge(heading.key), field.name) == 1;
        if (!misspelt && !has_unknown_unit(heading, field.name)) return;
        const std::string cause = misspelt ? "" : ", as it ends in no known unit";
        const std::string remedy = in_study ? "" : " or name it in `columns`";
        faults_.warn(
            {heading_place(column), fmt::format("'{}' is not read as '{}'{}; if it should be, rename it{}",
                                                abridge(heading.text), field.name, cause, remedy)});
    }

    const Listing& listing_;
    const std::vector<Heading>& headings_;
    const Units& units_;
    Faults& faults_;
    std::vector<const Field*> missing_, absent_;  ///< Required and optional.
};

/// The entry of `columns` for a declared column, which may use an alias.
const Mapping* mapping_of(const Field& field, const Field& table, const Settings& settings, Faults& faults) {
    const Mapping* found = nullptr;
    for (const Mapping& mapping : settings.columns) {
        const Heading name(mapping.name->text);
        if (!name.unit.empty() || declared_column(name, table) != &field) continue;
        if (found != nullptr) {
            faults.add(mapping.name->place, fmt::format("'columns' gives '{}' twice; keep one", field.name),
                       found->name->place);
        }
        found = &mapping;
    }
    return found;
}

void bind_further(Binder& binder, const Settings& settings, const Field& table,
                  const std::vector<std::string>& further, Bindings& bindings, Faults& faults) {
    for (const Mapping& mapping : settings.columns) {
        const Heading name(mapping.name->text);
        if (name.unit.empty() && declared_column(name, table) != nullptr) continue;
        if (std::any_of(further.begin(), further.end(),
                        [&](const auto& each) { return name_key(each) == name.key; })) {
            binder.bind({.name = name.text, .column = binder.named(*mapping.from)}, &mapping,
                        bindings.others);
            continue;
        }
        const std::vector<std::string> known = field_names(table.columns);
        faults.add(
            mapping.name->place,
            fmt::format("'{}' has no column '{}': `columns` reads \"model's column: file's column\", and the "
                        "model's are {}{}",
                        table.name, abridge(name.text), quoted_list(known),
                        pw::did_you_mean(name.text, known)));
    }
}

}  // namespace

Bindings bind_columns(const Listing& listing, const Settings& settings, const Field& table,
                      const Units& units, const std::vector<std::string>& further, Faults& faults) {
    const std::vector<Heading>& headings = listing.header.headings;
    Binder binder(listing, units, faults);
    Bindings bindings;
    std::vector<bool> taken(headings.size());
    for (const Field& field : table.columns) {
        const Mapping* mapping = mapping_of(field, table, settings, faults);
        const bool renamed = mapping != nullptr && mapping->from != mapping->name;
        const std::size_t column = mapping != nullptr ? binder.named(*mapping->from) : binder.matching(field);
        if (column != no_column) taken[column] = !renamed || taken[column];
        binder.bind({&field, field.name, column}, mapping, bindings.declared);
    }
    bind_further(binder, settings, table, further, bindings, faults);
    for (const Condition& condition : settings.where)
        bindings.where.push_back(binder.named(*condition.column));

    const auto uses = [&](std::size_t column) {
        return std::any_of(bindings.declared.begin(), bindings.declared.end(),
                           [&](const Binding& binding) { return binding.column == column; });
    };
    std::vector<Binding> spare;
    const std::size_t renamed_others = bindings.others.size();
    for (std::size_t column = 0; column < headings.size(); ++column) {
        const Heading& heading = headings[column];
        const bool hidden =
            std::any_of(bindings.others.begin(), bindings.others.begin() + renamed_others,
                        [&](const Binding& other) { return heading.is(name_key(other.name)); });
        if (heading.text.empty() || taken[column] || hidden || declared_column(heading, table) != nullptr)
            continue;
        bindings.others.push_back({.name = heading.name, .column = column, .unit = heading.unit});
        if (!uses(column)) spare.push_back(bindings.others.back());
    }
    binder.report_unmatched(spare);
    if (listing.form != Listing::Form::study && bindings.declared.empty() && !table.columns.empty() &&
        faults.count() == 0) {
        faults.add(binder.heading_place(no_column),
                   fmt::format("{} has none of the columns {}; it has {}; say which is which with `columns`",
                               listing.title, quoted_list(field_names(table.columns)),
                               quoted_list(listing.names())));
    }
    return bindings;
}

}  // namespace pipeworth::tables
