#include "writers/spreadsheet.hpp"

#include <fmt/core.h>
#include <xlsxwriter.h>
#include <zip.h>

#include <cerrno>
#include <cmath>
#include <pipeworth/calendar.hpp>

#include "base/on_demand.hpp"
#include "text/utf8.hpp"
#include "writers/characters.hpp"
#include "writers/figures.hpp"
#include "writers/output.hpp"

namespace pipeworth::writers {
namespace {

PIPEWORTH_ON_DEMAND("xlsx_writer", format_set_bg_color, format_set_bold, format_set_bottom,
                    format_set_font_color, format_set_font_size, format_set_num_format, lxw_workbook_free,
                    workbook_add_format, workbook_add_worksheet, workbook_close, workbook_new_opt,
                    workbook_set_properties, worksheet_autofilter, worksheet_freeze_panes,
                    worksheet_set_column, worksheet_write_boolean, worksheet_write_number,
                    worksheet_write_string, zip_discard, zip_fclose, zip_fopen_index, zip_fread,
                    zip_get_num_entries, zip_open)

/// The format spells a character as _xHHHH_. That serves for those that XML cannot hold or would change, and
/// an underscore that would be read as the start of such a spelling must itself be spelt.
std::string cell_text(std::string_view bytes) {
    const std::string valid = valid_utf8(bytes);
    const std::string_view text = valid;
    constexpr std::size_t longest = 32760;  // A cell holds 32767 characters.
    std::string spelt;
    std::size_t i = 0;
    for (; i < text.size() && spelt.size() < longest; ++i) {
        const std::string_view rest = text.substr(i);
        const auto byte = static_cast<unsigned char>(text[i]);
        if (rest.starts_with("\uFFFE") || rest.starts_with("\uFFFF")) {
            spelt += "\uFFFD";
            i += 2;
        } else if ((byte < ' ' && byte != '\t' && byte != '\n') ||
                   (rest.starts_with("_x") && rest.size() > 6 && rest[6] == '_')) {
            spelt += fmt::format("_x{:04X}_", byte);
        } else {
            spelt += text[i];
        }
    }
    return i == text.size() ? spelt : std::string(first_bytes(spelt, longest - 1)) + "…";
}

/// Whether a part of the archive ends by closing the element that it opens.
bool part_is_whole(zip_t* archive, zip_uint64_t index) {
    const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> part(zip_fopen_index(archive, index, 0),
                                                                 zip_fclose);
    if (!part) return false;
    constexpr std::size_t margin = 200;
    std::string head;
    std::string tail;
    std::string block(1 << 16, '\0');
    for (zip_int64_t bytes = 0; (bytes = zip_fread(part.get(), block.data(), block.size())) != 0;) {
        if (bytes < 0) return false;
        tail.append(block, 0, static_cast<std::size_t>(bytes));
        if (head.empty()) head = tail.substr(0, margin);
        tail.erase(0, tail.size() - std::min(tail.size(), margin));
    }
    const std::size_t root = head.find('<', 1) + 1;
    return root > 0 &&
           tail.find("</" + head.substr(root, head.find(' ', root) - root) + ">") != std::string::npos;
}

/// The library does not check what it writes to its temporary files. On a full disk it packs them cut short.
bool is_whole(const std::string& path) {
    const std::unique_ptr<zip_t, void (*)(zip_t*)> archive(zip_open(path.c_str(), ZIP_RDONLY, nullptr),
                                                           zip_discard);
    if (!archive) return false;
    for (zip_int64_t i = 0; i < zip_get_num_entries(archive.get(), 0); ++i) {
        if (!part_is_whole(archive.get(), static_cast<zip_uint64_t>(i))) return false;
    }
    return true;
}

}  // namespace

Spreadsheet::Spreadsheet(std::string path, std::string scratch, std::string name)
    : path_(std::move(path)), name_(std::move(name)), workbook_(nullptr, lxw_workbook_free) {
    lxw_workbook_options options{};
    options.constant_memory = LXW_TRUE;
    options.tmpdir = scratch.data();
    workbook_.reset(workbook_new_opt(path_.c_str(), &options));
    check(workbook_ != nullptr);

    // A fixed date, the earliest that a zip file knows, makes the same results the same bytes.
    lxw_doc_properties properties{};
    properties.created = static_cast<time_t>(pw::date_of_year(1980));
    workbook_set_properties(workbook_.get(), &properties);

    const auto add = [&](Style style) {
        return formats_[static_cast<std::size_t>(style)] = workbook_add_format(workbook_.get());
    };
    lxw_format* title = add(Style::title);
    format_set_bold(title);
    format_set_font_size(title, 14);
    lxw_format* heading = add(Style::heading);
    format_set_bold(heading);
    format_set_bg_color(heading, 0xE8EEF4);
    format_set_bottom(heading, LXW_BORDER_THIN);
    lxw_format* note = add(Style::note);
    format_set_bold(note);
    format_set_font_color(note, 0xB34700);
    format_set_num_format(add(Style::nines), "0.0##############");
    format_set_num_format(add(Style::date), "yyyy-mm-dd");
    format_set_num_format(add(Style::date_and_time), "yyyy-mm-dd hh:mm:ss");
}

void Spreadsheet::add_sheet(const std::string& name, const std::vector<double>& widths,
                            std::size_t frozen_rows) {
    sheet_ = workbook_add_worksheet(workbook_.get(), name.c_str());
    check(sheet_ != nullptr);
    row_ = 0;
    column_ = 0;
    for (std::size_t i = 0; i < widths.size(); ++i) worksheet_set_column(sheet_, i, i, widths[i], nullptr);
    worksheet_freeze_panes(sheet_, frozen_rows, 0);
}

void Spreadsheet::add_filter(std::size_t rows, std::size_t columns) {
    if (columns > 0) worksheet_autofilter(sheet_, 0, 0, rows, columns - 1);
}

void Spreadsheet::add_text(std::string_view text, Style style) {
    lxw_format* format = formats_[static_cast<std::size_t>(style)];
    check(worksheet_write_string(sheet_, row_, column_++, cell_text(text).c_str(), format) == LXW_NO_ERROR);
}

void Spreadsheet::add_number(double number, Kinds kind, Style style) {
    // Excel counts days from 1900, and takes that year for a leap year: it is right from 1 March on.
    constexpr double days_before_1970 = 25569;
    constexpr double first_sound_day = 61;
    const double day = number / pw::seconds_per_day + days_before_1970;
    if (std::isinf(number) || (kind == PW_DATE && day < first_sound_day)) {
        std::string text;
        append_exact(text, number, kind);
        add_text(text);
    } else if (kind == PW_BOOLEAN) {
        check(worksheet_write_boolean(sheet_, row_, column_++, number != 0 ? 1 : 0, nullptr) == LXW_NO_ERROR);
    } else {
        if (kind == PW_DATE) style = day == std::floor(day) ? Style::date : Style::date_and_time;
        lxw_format* format = formats_[static_cast<std::size_t>(style)];
        check(worksheet_write_number(sheet_, row_, column_++, kind == PW_DATE ? day : number, format) ==
              LXW_NO_ERROR);
    }
}

void Spreadsheet::end_row() {
    check(std::ferror(sheet_->optimize_tmpfile) == 0);
    ++row_;
    column_ = 0;
}

void Spreadsheet::close() {
    errno = 0;
    check(workbook_close(workbook_.release()) == LXW_NO_ERROR);
    if (!is_whole(path_)) cannot_write(name_, ENOSPC);
}

void Spreadsheet::check(bool succeeded) const {
    if (!succeeded) cannot_write(name_, errno);
}

}  // namespace pipeworth::writers
