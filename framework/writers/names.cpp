#include "writers/names.hpp"

#include <algorithm>
#include <set>

#include "text/utf8.hpp"
#include "text/words.hpp"
#include "writers/characters.hpp"
#include "writers/outline.hpp"

namespace pipeworth::writers {
namespace {

/// Of ASCII, only letters, digits and `_` stay.
std::string plain_name(std::string_view name) {
    std::string plain = printable(valid_utf8(name));
    const auto is_odd = [](unsigned char c) {
        return c < 0x80 && !is_digit(c) && !(c >= 'a' && c <= 'z') && !(c >= 'A' && c <= 'Z');
    };
    std::replace_if(plain.begin(), plain.end(), is_odd, '_');
    return plain.empty() ? "_" : plain;
}

std::size_t file_name_length(std::string_view name) {
    return name.size();
}

/// Hands out names of the form "model.table", each once.
class Namer {
public:
    Namer(std::size_t (*length)(std::string_view), std::size_t longest)
        : length_(length), longest_(longest) {}

    std::string name(const std::string& model, const std::string& table) {
        for (std::size_t copy = 1;; ++copy) {
            std::string candidate = fitted(model, table, copy == 1 ? "" : "-" + std::to_string(copy));
            if (taken_.insert(fold_case(candidate)).second) return candidate;
        }
    }

private:
    /// The longer part gives way first.
    std::string fitted(std::string_view model, std::string_view table, const std::string& suffix) const {
        model = first_bytes(model, 4 * longest_);
        table = first_bytes(table, 4 * longest_);
        while (length_(model) + 1 + length_(table) + suffix.size() > longest_) {
            std::string_view& longer = length_(model) >= length_(table) ? model : table;
            longer = first_bytes(longer, longer.size() - 1);
        }
        return std::string(model) + "." + std::string(table) + suffix;
    }

    std::size_t (*length_)(std::string_view);
    std::size_t longest_;
    std::set<std::string> taken_;
};

}  // namespace

std::vector<NamedTable> name_tables(const Results& results) {
    Namer files(file_name_length, 200);
    Namer sheets(utf16_length, 31);
    std::vector<NamedTable> tables;
    for (const Result* result : all_results(results)) {
        for (std::size_t i = 0; i < result->outputs.size(); ++i) {
            if (result->outputs[i].kind() != PW_TABLE) continue;
            const std::string model = plain_name(result->name);
            const std::string table = plain_name(result->type->outputs[i].name);
            tables.push_back(
                {&result->outputs[i], files.name(model, table) + ".csv", sheets.name(model, table)});
        }
    }
    return tables;
}

const NamedTable& find_names(const std::vector<NamedTable>& tables, const Value& output) {
    return *std::find_if(tables.begin(), tables.end(),
                         [&](const NamedTable& table) { return table.output == &output; });
}

}  // namespace pipeworth::writers
