#include "writers/json.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "base/law.hpp"
#include "writers/characters.hpp"
#include "writers/figures.hpp"
#include "writers/outline.hpp"
#include "writers/writers.hpp"

namespace pipeworth::writers {
namespace {

bool stands_for_itself(char byte) {
    return byte >= ' ' && byte <= '~' && byte != '"' && byte != '\\';
}

void append_escaped(std::string& json, std::string_view text) {
    for (std::size_t i = 0; i < text.size(); ++i) {
        const auto byte = static_cast<unsigned char>(text[i]);
        if (byte == '"' || byte == '\\') {
            json += {'\\', text[i]};
        } else if (byte == '\n') {
            json += "\\n";
        } else if (byte < 0x20 || byte == 0x7F) {
            json += fmt::format("\\u{:04x}", byte);
        } else if (byte == 0xC2 && static_cast<unsigned char>(text[i + 1]) < 0xA0) {  // U+0080 to U+009F.
            json += fmt::format("\\u{:04x}", static_cast<unsigned char>(text[++i]));
        } else {
            json += text[i];
        }
    }
}

void append_numbers(std::string& json, const double* numbers, std::size_t count) {
    json += '[';
    for (std::size_t i = 0; i < count; ++i) {
        if (i > 0) json += ", ";
        append_number(json, numbers[i]);
    }
    json += ']';
}

void append_law(std::string& json, const Law& law) {
    const pw_law& contract = law.contract;
    if (contract.value_count > 0) {
        json += R"({"law": "discrete", "values": )";
        append_numbers(json, contract.values, contract.value_count);
        json += R"(, "probabilities": )";
        append_numbers(json, contract.probabilities, contract.value_count);
    } else {
        json += R"({"law": )" + json_string(contract.name);
        for (const auto& [name, number] : law.parameters) {
            json += ", " + json_string(name) + ": ";
            append_number(json, number);
        }
        if (law.parameters.empty()) {
            json += R"(, "mean": )";
            append_number(json, contract.mean(contract.state));
        }
    }
    json += '}';
}

/// With an indent each row has a line of its own, one step further in.
void put_table(Output& output, const Table& table, const std::string& indent) {
    std::vector<std::string> keys;
    keys.reserve(table.columns.size());
    for (const Column& column : table.columns) {
        keys.push_back((keys.empty() ? "" : ", ") + json_string(column.name) + ": ");
    }
    const std::string first = indent.empty() ? "{" : "\n" + indent + "  {";
    const std::string next = (indent.empty() ? ", " : ",") + first;
    std::string& json = output.text();
    json += '[';
    for (std::size_t row = 0; row < table.rows; ++row) {
        json += row == 0 ? first : next;
        for (std::size_t i = 0; i < keys.size(); ++i) {
            json += keys[i];
            append_cell(json, table.columns[i], row);
        }
        json += '}';
        output.spill();
    }
    if (table.rows > 0 && !indent.empty()) json += "\n" + indent;
    json += ']';
}

void put_value(Output& output, const Value& value, const std::string& indent = {}) {
    std::string& json = output.text();
    if (const auto* number = value.as<Number>()) {
        append_number(json, number->value, number->kind);
    } else if (const auto* text = value.as<std::string>()) {
        append_string(json, *text);
    } else if (const auto* law = value.as<LawValue>()) {
        append_law(json, *law->law);
    } else if (const auto* table = value.as<TableValue>()) {
        put_table(output, **table, indent);
    } else if (const auto* file = value.as<FileValue>()) {
        append_string(json, (*file)->name);
    } else if (const auto* list = value.as<List>()) {
        json += '[';
        for (std::size_t i = 0; i < list->items.size(); ++i) {
            if (i > 0) json += ", ";
            put_value(output, list->items[i]);
        }
        json += ']';
    } else if (const auto* record = value.as<Record>()) {
        json += '{';
        for (std::size_t i = 0; i < record->names.size(); ++i) {
            json += (i > 0 ? ", " : "") + json_string(record->names[i]) + ": ";
            put_value(output, record->members[i]);
        }
        json += '}';
    } else {
        json += "null";
    }
    output.spill();
}

void put_group(Output& output, const std::vector<Result>& group) {
    std::string& json = output.text();
    const std::string indent(8, ' ');
    json += '{';
    for (const Result& result : group) {
        json += fmt::format("{}\n    {}: {{\n      \"type\": {},\n      \"outputs\": {{",
                            &result == group.data() ? "" : ",", json_string(result.name),
                            json_string(result.type->name));
        for (std::size_t i = 0; i < result.outputs.size(); ++i) {
            json += (i > 0 ? ",\n" : "\n") + indent + json_string(result.type->outputs[i].name) + ": ";
            put_value(output, result.outputs[i], indent);
        }
        json += "\n      }\n    }";
    }
    json += group.empty() ? "}" : "\n  }";
}

void append_warnings(std::string& json, const Results& results) {
    const auto or_null = [](const std::string& text) { return text.empty() ? "null" : json_string(text); };
    json += '[';
    for (const Diagnostic& warning : results.warnings) {
        const std::size_t line = line_of(warning.place);
        json += &warning == results.warnings.data() ? "\n    " : ",\n    ";
        json += fmt::format(R"({{"model": {}, "message": {}, "file": {}, "line": {}, "column": {}}})",
                            or_null(warning.model), json_string(warning.message),
                            or_null(file_of(warning.place, results)),
                            line == 0 ? "null" : std::to_string(line), or_null(warning.place.column));
    }
    json += results.warnings.empty() ? "]" : "\n  ]";
}

void append_provenance(std::string& json, const Results& results) {
    json += "{\n    \"version\": " + json_string(results.version) + ",\n    \"plugins\": ";
    append_texts(json, results.plugins);
    json += fmt::format(",\n    \"seed\": {},\n    \"files\": ", results.seed);
    append_texts(json, results.files);
    if (!results.settings.empty()) {
        json += ",\n    \"set\": ";
        append_texts(json, results.settings);
    }
    json += "\n  }";
}

}  // namespace

void append_string(std::string& json, std::string_view text) {
    json += '"';
    if (std::all_of(text.begin(), text.end(), stands_for_itself)) {
        json += text;
    } else {
        append_escaped(json, valid_utf8(text));
    }
    json += '"';
}

std::string json_string(std::string_view text) {
    std::string json;
    append_string(json, text);
    return json;
}

void append_number(std::string& json, double number, Kinds kind) {
    if (std::isnan(number)) {
        json += "null";
        return;
    }
    const bool is_text = kind == PW_DATE || std::isinf(number);
    if (is_text) json += '"';
    append_exact(json, number, kind);
    if (is_text) json += '"';
}

void append_cell(std::string& json, const Column& column, std::size_t row) {
    const Cells& cells = *column.cells;
    if (column.kind != PW_TEXT) {
        append_number(json, cells.numbers[row], column.kind);
    } else if (cells.codes[row] != PW_NO_CODE) {
        append_string(json, (*cells.words)[cells.codes[row]]);
    } else {
        json += "null";
    }
}

void append_texts(std::string& json, const std::map<std::string, std::string>& texts) {
    json += '{';
    const char* separator = "";
    for (const auto& [key, text] : texts) {
        json += separator + json_string(key) + ": " + json_string(text);
        separator = ", ";
    }
    json += '}';
}

void put_results(Output& output, const Results& results) {
    std::string& json = output.text();
    json +=
        fmt::format("{{\n  \"format\": 1,\n  \"title\": {},\n  \"units\": {{\"time\": {}, \"length\": {}}}",
                    json_string(results.title), json_string(results.units.time.name),
                    json_string(results.units.length.name));
    json += ",\n  \"models\": ";
    put_group(output, results.models);
    json += ",\n  \"analyses\": ";
    put_group(output, results.analyses);
    json += ",\n  \"warnings\": ";
    append_warnings(json, results);
    json += ",\n  \"provenance\": ";
    append_provenance(json, results);
    json += "\n}\n";
}

}  // namespace pipeworth::writers

namespace pipeworth {

void write_json(const Results& results, std::FILE* stream) {
    writers::Output output(stream, "the results");
    writers::put_results(output, results);
    output.flush();
}

void write_json(const Value& value, std::FILE* stream) {
    writers::Output output(stream, "the results");
    writers::put_value(output, value);
    output.text() += '\n';
    output.flush();
}

}  // namespace pipeworth
