#include "tables/workbook.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <pipeworth/nearest.hpp>

#include "tables/worksheet.hpp"
#include "text/words.hpp"

namespace pipeworth::tables {
namespace {

constexpr std::string_view save_as_xlsx = "save it as .xlsx or as CSV";

bool is_set(std::string_view flag) {
    return flag == "1" || flag == "true";
}

/// The other parts that one part points to.
class Relations final : public XmlListener {
public:
    /// The empty name stands for the archive as a whole.
    Relations(Archive& archive, const std::string& part) : folder_(part.substr(0, part.rfind('/') + 1)) {
        const std::string listed_in = folder_ + "_rels/" + part.substr(folder_.size()) + ".rels";
        if (archive.has(listed_in)) archive.parse(listed_in, *this);
    }

    void open(const Tag& tag) override {
        if (tag.name != "Relationship") return;
        std::string_view target = tag["Target"];
        if (target.starts_with("./")) target.remove_prefix(2);
        const std::string part =
            target.starts_with('/') ? std::string(target.substr(1)) : folder_ + std::string(target);
        const std::string_view type = tag["Type"].substr(tag["Type"].rfind('/') + 1);
        by_type_.emplace(type, part);
        if (type == "worksheet") sheets_.emplace(tag["Id"], part);
    }

    /// These are empty if there is no such part.
    std::string of_type(const std::string& type) const {
        return by_type_.contains(type) ? by_type_.at(type) : "";
    }
    std::string sheet(const std::string& id) const { return sheets_.contains(id) ? sheets_.at(id) : ""; }

private:
    std::string folder_;
    std::map<std::string, std::string> by_type_, sheets_;
};

struct SheetEntry {
    std::string name;
    std::string part;
    bool hidden = false;
};

struct WorkbookListener final : XmlListener {
    explicit WorkbookListener(const Relations& of_workbook) : relations(of_workbook) {}

    void open(const Tag& tag) override {
        if (tag.name == "fileVersion" && tag["appName"] == "Calc") commons.epoch = Epoch::calendar;
        if (tag.name == "workbookPr" && is_set(tag["date1904"])) commons.epoch = Epoch::from_1904;
        if (tag.name == "calcPr") commons.awaits_computing = is_set(tag["fullCalcOnLoad"]);
        if (tag.name != "sheet") return;
        const std::string part = relations.sheet(std::string(tag["id"]));
        const bool hidden = !tag["state"].empty() && tag["state"] != "visible";
        if (!part.empty()) sheets.push_back({std::string(tag["name"]), part, hidden});  // Else it is a chart.
    }

    const Relations& relations;
    WorkbookCommons commons;
    std::vector<SheetEntry> sheets;
};

class StylesListener final : public XmlListener {
public:
    explicit StylesListener(std::vector<NumberFormat>& by_style) : by_style_(by_style) {}

    void open(const Tag& tag) override {
        if (tag.name == "numFmts" || tag.name == "cellXfs") list_ = tag.name;
        if (list_ == "numFmts" && tag.name == "numFmt") own_[id(tag)] = parse_format(tag["formatCode"]);
        if (list_ == "cellXfs" && tag.name == "xf") {
            by_style_.push_back(own_.contains(id(tag)) ? own_[id(tag)] : built_in_format(id(tag)));
        }
    }
    void close(std::string_view name) override {
        if (name == list_) list_.clear();
    }

private:
    static unsigned id(const Tag& tag) {
        return static_cast<unsigned>(std::clamp(parse_number(tag["numFmtId"]).value_or(0), 0.0, 1e9));
    }

    std::vector<NumberFormat>& by_style_;
    std::map<unsigned, NumberFormat> own_;
    std::string list_;  ///< Elements of the same names stand in other lists too.
};

std::vector<std::string> sheet_names(const std::vector<SheetEntry>& sheets) {
    std::vector<std::string> names;
    names.reserve(sheets.size());
    for (const SheetEntry& sheet : sheets) names.push_back(sheet.name);
    return names;
}

const SheetEntry& choose_sheet(const std::vector<SheetEntry>& sheets, const Node* wanted) {
    for (const SheetEntry& sheet : sheets) {
        if (wanted != nullptr ? sheet.name == wanted->text : !sheet.hidden) return sheet;
    }
    if (wanted == nullptr) return sheets[0];
    for (const SheetEntry& sheet : sheets) {
        if (name_key(sheet.name) == name_key(wanted->text)) return sheet;
    }
    const std::vector<std::string> names = sheet_names(sheets);
    throw InputError(wanted->place,
                     fmt::format("the workbook has no sheet '{}'; it has {}{}", abridge(wanted->text),
                                 quoted_list(names), pw::did_you_mean(wanted->text, names)));
}

std::string find_workbook_part(Archive& archive) {
    std::string part = Relations(archive, "").of_type("officeDocument");
    if (part.ends_with(".bin"))
        archive.refuse(fmt::format("this is a binary .xlsb workbook; {}", save_as_xlsx));
    if (!part.empty()) return part;
    if (archive.has("content.xml"))
        archive.refuse(fmt::format("this is an OpenDocument file; {}", save_as_xlsx));
    archive.refuse("this is a zip archive, not a workbook; unpack it, and name the table inside");
}

}  // namespace

bool is_workbook(const Source& head) {
    const auto refuse = [&](std::string_view what) {
        throw InputError({std::make_shared<Source>(Source{head.name, {}})},
                         fmt::format("this is {}; {}", what, save_as_xlsx));
    };
    const std::string_view text = head.text;
    if (text.starts_with("\xD0\xCF\x11\xE0")) refuse("an old .xls workbook, or one with a password");
    const std::string start = fold_case(trim(text));
    for (const std::string_view markup : {"<?xml", "<html", "<!doctype", "<table"}) {
        if (start.starts_with(markup)) refuse("a web page or XML, which some programs export as .xls");
    }
    return text.starts_with("PK\3\4") || text.starts_with("PK\5\6");
}

Listing open_workbook(const std::shared_ptr<const Source>& bytes, const Settings& settings,
                      const Field& table) {
    Archive archive(bytes);
    const std::string part = find_workbook_part(archive);
    const Relations relations(archive, part);
    WorkbookListener workbook(relations);
    archive.parse(part, workbook);
    if (workbook.sheets.empty()) archive.refuse("this document is not a workbook, or has no sheet of cells");
    const SheetEntry& sheet = choose_sheet(workbook.sheets, settings.sheet);

    if (const std::string styles = relations.of_type("styles"); archive.has(styles)) {
        StylesListener listener(workbook.commons.formats);
        archive.parse(styles, listener);
    }
    if (const std::string strings = relations.of_type("sharedStrings"); archive.has(strings)) {
        workbook.commons.strings_part = strings;
    }
    Listing listing{.form = Listing::Form::workbook,
                    .grid = read_worksheet(archive, sheet.part, workbook.commons),
                    .title = fmt::format("sheet '{}'", abridge(sheet.name))};
    listing.header = find_header(*listing.grid, table, settings);
    listing.most_rows = listing.grid->most_rows();
    if (settings.sheet == nullptr && workbook.sheets.size() > 1) {
        listing.title +=
            fmt::format(" (`sheet` chooses among {})", quoted_list(sheet_names(workbook.sheets)));
    }
    if (listing.header.headings.empty()) {
        archive.refuse(listing.title + " is empty; a table needs a header that names its columns");
    }
    return listing;
}

}  // namespace pipeworth::tables
