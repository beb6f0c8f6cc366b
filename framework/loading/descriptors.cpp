#include "loading/descriptors.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstring>

#include "loading/descriptor_rules.hpp"
#include "text/utf8.hpp"

namespace pipeworth {
namespace {

/// Beyond these, a number is taken for memory that was never set.
constexpr std::size_t largest_struct = 4096;
constexpr std::size_t most_items = 10000;
constexpr int deepest_nesting = 8;

std::size_t stated_size(const void* item) {
    std::size_t size = 0;
    std::memcpy(&size, item, sizeof size);
    return size;
}

template <class T>
std::vector<T> copy_structs(const T* first, std::size_t count, const char* noun, const Part& owner) {
    if (count == 0) return {};
    if (first == nullptr) owner.reject(fmt::format("its {} count is {}, but the array is NULL", noun, count));
    if (count > most_items)
        owner.reject(fmt::format("its {} count is {}; the most is {}", noun, count, most_items));
    const std::size_t stride = stated_size(first);
    std::vector<T> items(count);
    for (std::size_t i = 0; i < count; ++i) {
        const char* item = reinterpret_cast<const char*>(first) + i * stride;
        const std::size_t size = stated_size(item);
        if (size != stride || size <= sizeof size || size > largest_struct || size % alignof(T) != 0) {
            owner.reject(fmt::format("{} {} states its size as {}; set `size` to the struct's sizeof{}", noun,
                                     i + 1, size, i > 0 ? ", and check the count" : ""));
        }
        std::memcpy(&items[i], item, std::min(size, sizeof(T)));
    }
    return items;
}

std::string copy_text(const char* text, const Part& owner) {
    const std::string_view view = text != nullptr ? text : "";
    if (find_invalid_utf8(view) != view.npos) owner.reject("one of its texts is not UTF-8");
    return std::string(view);
}

std::vector<std::string> copy_list(const char* text, const Part& owner) {
    const std::string list = copy_text(text, owner);
    std::vector<std::string> words;
    for (std::size_t start = 0; !list.empty() && start <= list.size();) {
        const std::size_t end = std::min(list.find(',', start), list.size());
        std::string word = list.substr(start, end - start);
        word.erase(word.find_last_not_of(' ') + 1).erase(0, word.find_first_not_of(' '));
        if (word.empty()) owner.reject(fmt::format("the list '{}' has an empty item", list));
        words.push_back(std::move(word));
        start = end + 1;
    }
    return words;
}

Dimension copy_dimension(const std::string& text, const Part& part) {
    if (const auto dimension = parse_dimension(text)) return *dimension;
    part.reject(fmt::format(
        "'{}' is no dimension; join 1, time, length, money, flow, volume or probability with * and /", text));
}

Bounds copy_bounds(const std::string& text, const Part& part) {
    if (text.empty()) return {};
    const auto bounds = parse_bounds(text);
    if (bounds && (bounds->lower < bounds->upper || bounds->hold(bounds->lower))) return *bounds;
    part.reject(fmt::format("the bounds '{}' are no interval; write them as [0, 1] or (0, inf)", text));
}

std::vector<Field> copy_fields(const pw_field* first, std::size_t count, const char* noun, const Part& owner,
                               int depth = 0) {
    if (depth > deepest_nesting) owner.reject("its members are nested too deeply, or contain themselves");
    std::vector<Field> fields;
    fields.reserve(std::min(count, most_items));
    for (const pw_field& given : copy_structs(first, count, noun, owner)) {
        Field& field = fields.emplace_back();
        field.name = copy_text(given.name, owner);
        if (field.name.empty()) owner.reject(fmt::format("{} {} has no name", noun, fields.size()));
        const Part part{&owner, noun, field.name};
        field.help = copy_text(given.help, part);
        field.kinds = given.kinds;
        field.measure = copy_text(given.dimension, part);
        field.dimension = copy_dimension(field.measure, part);
        field.bounds = copy_bounds(copy_text(given.bounds, part), part);
        field.fallback = copy_text(given.fallback, part);
        field.flags = given.flags | (field.fallback.empty() ? 0 : PW_OPTIONAL);
        field.choices = copy_list(given.choices, part);
        field.aliases = copy_list(given.aliases, part);
        field.columns = copy_fields(given.columns, given.column_count,
                                    field.accepts(PW_TABLE) ? "column" : "member", part, depth + 1);
    }
    return fields;
}

Chart copy_chart(const pw_chart& given, const Part& owner) {
    return {.kind = copy_text(given.kind, owner),
            .title = copy_text(given.title, owner),
            .table = copy_text(given.table, owner),
            .x = copy_text(given.x, owner),
            .y = copy_list(given.y, owner),
            .series = copy_text(given.series, owner),
            .line = copy_list(given.line, owner),
            .mark_x = copy_text(given.mark_x, owner),
            .mark_y = copy_text(given.mark_y, owner),
            .links = copy_text(given.links, owner),
            .colour = copy_list(given.colour, owner),
            .limit = given.limit,
            .flags = given.flags};
}

ModelType copy_model(const pw_model& given, const Plugin& plugin) {
    ModelType model{.name = copy_text(given.name, {}), .plugin = plugin.name, .file = plugin.file};
    if (model.name.empty()) Part{}.reject(fmt::format("model {} has no name", plugin.models.size() + 1));
    const Part part{nullptr, "model", model.name};
    model.version = given.version != nullptr ? copy_text(given.version, part) : plugin.version;
    model.summary = copy_text(given.summary, part);
    model.inputs = copy_fields(given.inputs, given.input_count, "input", part);
    model.outputs = copy_fields(given.outputs, given.output_count, "output", part);
    for (const pw_chart& chart : copy_structs(given.charts, given.chart_count, "chart", part)) {
        model.charts.push_back(copy_chart(chart, part));
    }
    model.example = copy_text(given.example, part);
    model.flags = given.flags;
    model.run = given.run;
    model.check = given.check;
    model.data = given.data;
    return model;
}

}  // namespace

Plugin read_descriptors(const pw_plugin* described, const std::string& file) {
    const Part whole;
    const pw_plugin given = copy_structs(described, 1, "pw_plugin", whole).front();
    if (given.abi_version > PW_ABI_VERSION) {
        throw UnusablePlugin(
            fmt::format("it needs the newer ABI {}, and this Pipeworth offers ABI {}; update Pipeworth",
                        given.abi_version, PW_ABI_VERSION));
    }
    if (given.abi_version == 0) whole.reject("it states no ABI version; set `abi_version` to PW_ABI_VERSION");
    Plugin plugin{file, copy_text(given.name, whole), copy_text(given.version, whole), given.abi_version, {}};
    for (const pw_model& model : copy_structs(given.models, given.model_count, "model", whole)) {
        plugin.models.push_back(std::make_shared<const ModelType>(copy_model(model, plugin)));
    }
    require_sound(plugin);
    return plugin;
}

}  // namespace pipeworth
