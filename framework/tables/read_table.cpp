#include "tables/read_table.hpp"

#include <algorithm>

#include "tables/stray_keys.hpp"
#include "tables/study_rows.hpp"
#include "tables/table_reader.hpp"

namespace pipeworth {

namespace {

TableValue read_any_form(const Node& node, const Field& field, const Units& units, const Files& files,
                         const std::vector<std::string>& further) {
    using namespace tables;
    const Settings settings = node.is_list() ? Settings{} : read_settings(node, field);
    Listing listing = node.is_list() ? open_rows(node, field) : open_file(settings, field, files);
    Faults faults;
    if (listing.doubt) faults.warn(*listing.doubt);
    if (node.is_list()) warn_of_stray_keys(node, field, further, faults);
    const Bindings bindings = bind_columns(listing, settings, field, units, further, faults);
    // A wrong guess of the encoding is a likely reason why a column is not found.
    if (listing.doubt && faults.count() > 0) faults.add(listing.doubt->place, listing.doubt->message);
    // Without all of `where` there is no telling which rows matter.
    if (std::count(bindings.where.begin(), bindings.where.end(), no_column) > 0) faults.throw_if_any();

    const Faults of_header = faults;
    auto reader = std::make_shared<TableReader>(listing, settings, bindings, units);
    auto table = std::make_shared<Table>(reader->read(faults));
    if (const auto totals = reader->totals_position(*table)) {
        faults = of_header;
        faults.warn({listing.place(*totals, no_column),
                     "the last row holds the totals of those above, so it is left out"});
        listing.end = *totals;
        *table = {};
        reader = std::make_shared<TableReader>(listing, settings, bindings, units);
        *table = reader->read(faults);
    }
    faults.throw_if_any();
    table->origin = std::move(reader);
    table->warnings = faults.warnings();
    return table;
}

}  // namespace

TableValue read_table(const Node& node, const Field& field, const Units& units, const Files& files,
                      const std::vector<std::string>& further) {
    try {
        return read_any_form(node, field, units, files, further);
    } catch (const std::bad_alloc&) {
        const Node* file = node.is_map() ? node.find("file") : &node;
        const std::string& name = file != nullptr && file->is_scalar() ? file->text : field.name;
        throw InputError(node.place, "cannot read '" + name + "': it is too large for the limit on memory");
    }
}

}  // namespace pipeworth
