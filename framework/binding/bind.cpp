#include "binding/bind.hpp"

#include <fmt/core.h>

#include <map>
#include <mutex>

#include "binding/conform.hpp"
#include "text/scalar.hpp"

namespace pipeworth {
namespace {

[[noreturn]] void wrong_shape(const Node& node, const Field& field) {
    const std::string found = node.is_list() ? "a list" : node.is_map() ? "a map" : "'" + node.text + "'";
    const std::string hint =
        field.accepts(PW_LAW) ? "; a law is written as {law: weibull, scale: 40, shape: 2}" : "";
    throw InputError(node.place, fmt::format("'{}' takes {}, not {}{}", field.name,
                                             describe_kinds(field.kinds), found, hint));
}

/// Where a field takes a word or a number as well as a table, a path is what cannot be those.
bool names_table(const Node& node, const Field& field, const Study& study) {
    if (!field.accepts(PW_TABLE)) return false;
    if (!field.accepts(scalar_kinds)) return true;
    if (field.accepts(PW_TEXT) && !choice_fault(node.text, field)) return false;
    if (read_quantity(node.text, study.units)) return false;
    const bool has_extension = node.text.find('.') != std::string::npos &&
                               node.text.find_first_not_of("0123456789.,+- ") != std::string::npos;
    return has_extension || study.files.exists(node.text);
}

/// `pipes: net.pipes` lacks its `=`, unless there is such a file.
void refuse_unmarked_reference(const Node& path, const Study& study) {
    const auto found = study.index.find(path.text.substr(0, path.text.find('.')));
    if (found == study.index.end() || study.files.exists(path.text)) return;
    const Definition& named = study.definitions[found->second];
    const bool is_output =
        named.type && find_field(named.type->outputs, path.text.substr(path.text.find('.') + 1)) != nullptr;
    if (!is_output && !(named.is_parameter() && path.text == named.name)) return;
    throw InputError(
        path.place,
        fmt::format("there is no such file as '{0}'; to refer to what the study calls so, write '={0}'",
                    path.text));
}

Value read_file_input(const Node& node, const Field& field) {
    if (node.is_scalar()) return {std::make_shared<const File>(File{node.text, node.place})};
    Faults faults;
    check_keys(node, {"file", "encoding", "name", "text"}, "a file", faults);
    faults.throw_if_any();
    const auto entry = [&](const char* key, const std::string& otherwise) {
        const Node* found = node.find(key);
        if (found != nullptr && !found->is_scalar())
            throw InputError(found->place, fmt::format("'{}' must be a text", key));
        return found == nullptr ? otherwise : found->text;
    };
    if ((node.find("file") == nullptr) == (node.find("text") == nullptr)) {
        throw InputError(
            node.place,
            fmt::format("'{}' needs either 'file', its path, or 'text', what it holds", field.name));
    }
    File file{entry("file", entry("name", field.name)), node.place, entry("encoding", "")};
    if (node.find("text") != nullptr)
        file.inlined = std::make_shared<Source>(Source{file.name, entry("text", "")});
    return {std::make_shared<const File>(std::move(file))};
}

Binding bind_record(const Node& node, const Field& field, const Study& study) {
    Faults faults;
    check_keys(node, field_names(field.columns), "'" + field.name + "'", faults);
    const bool keys_known = faults.count() == 0;
    std::vector<Binding> members;
    for (const Field& member : field.columns) {
        const Node* written = node.find(member.name);
        if (written == nullptr && keys_known && !member.has(PW_OPTIONAL)) {
            faults.add(node.place, fmt::format("'{}' needs '{}': {}", field.name, member.name, member.help));
        }
        faults.attempt([&] {
            members.push_back(written != nullptr ? bind_input(*written, member, study)
                                                 : constant(default_value(member, study.units)));
        });
    }
    faults.throw_if_any();
    return [members = std::move(members), names = field_names(field.columns)](const Scope& scope) {
        Record record{names, {}};
        for (const Binding& member : members) record.members.push_back(member(scope));
        return Value{std::move(record)};
    };
}

/// What is written in a parameter is bound when it first reaches the input, since an analysis may vary it.
class ParameterBindings {
public:
    const Binding& of(const Node& written, const Field& field, const Study& study) {
        const std::lock_guard lock(mutex_);
        const auto known = bound_.find(&written);
        return known != bound_.end()
                   ? known->second
                   : bound_.emplace(&written, bind_input(written, field, study)).first->second;
    }

private:
    std::mutex mutex_;
    std::map<const Node*, Binding> bound_;
};

/// A scalar parameter's fault shows where it is used, as that decides how it is read, and where it is
/// written.
Value read_parameter(const Node& written, const Field& field, const Units& units, const Place& use) {
    try {
        return read_scalar(written.text, field, units, use);
    } catch (const InputError& error) {
        throw InputError(use, error.what(), written.place);
    }
}

Binding bind_reference(const Node& node, const Field& field, const Study& study) {
    const Expression& expression = study.expression(node);
    const Formula formula{node.text, node.place};
    if (expression.is_reference() && expression.reference.field != nullptr) {
        check_match(*expression.reference.field, field, formula);
    }
    const bool takes_scalars_only = (field.kinds & ~scalar_kinds) == 0;
    return [&, formula, takes_scalars_only,
            bindings = std::make_shared<ParameterBindings>()](const Scope& scope) {
        const Meaning meaning = evaluate(expression, scope);
        if (meaning.written == nullptr) return conform(meaning.value, field, study.units, formula);
        if (takes_scalars_only && meaning.written->is_scalar()) {
            return read_parameter(*meaning.written, field, study.units, formula.place);
        }
        return bindings->of(*meaning.written, field, study)(scope);
    };
}

Binding bind_single(const Node& node, const Field& field, const Study& study) {
    if (node.is_reference()) return bind_reference(node, field, study);
    if (node.is_scalar()) {
        if (names_table(node, field, study)) {
            refuse_unmarked_reference(node, study);
            return bind_table(node, field, study);
        }
        if (field.accepts(PW_FILE)) return constant(read_file_input(node, field));
        if (field.accepts(scalar_kinds))
            return constant(read_scalar(node.text, field, study.units, node.place));
    } else if (field.accepts(PW_LAW) && node.find("law") != nullptr) {
        return bind_law(node, field.dimension, study);
    } else if (field.accepts(PW_RECORD) && node.is_map() &&
               !(field.accepts(PW_TABLE) && node.find("file") != nullptr)) {
        return bind_record(node, field, study);
    } else if (field.accepts(PW_TABLE)) {
        return bind_table(node, field, study);
    } else if (field.accepts(PW_FILE) && node.is_map()) {
        if (!holds_reference(node)) return constant(read_file_input(node, field));
        return [&](const Scope& scope) { return read_file_input(substitute(node, scope), field); };
    }
    wrong_shape(node, field);
}

Binding bind_list(const Node& node, const Field& field, const Study& study) {
    auto item_field = std::make_shared<Field>(field);
    item_field->kinds &= ~Kinds{PW_LIST};
    Faults faults;
    std::vector<Binding> items;
    for (const Node& item : node.is_list() ? std::span(node.items) : std::span(&node, 1)) {
        faults.attempt([&] { items.push_back(bind_single(item, *item_field, study)); });
    }
    faults.throw_if_any();
    return [item_field, items = std::move(items)](const Scope& scope) {
        List list;
        for (const Binding& item : items) list.items.push_back(item(scope));
        return Value{std::move(list)};
    };
}

}  // namespace

Binding bind_input(const Node& node, const Field& field, const Study& study) {
    return field.accepts(PW_LIST) && !node.is_reference() ? bind_list(node, field, study)
                                                          : bind_single(node, field, study);
}

Value default_value(const Field& field, const Units& units) {
    if (field.fallback.empty()) return {};
    Study context("");
    context.units = units;
    context.units.time.stated = context.units.length.stated = true;
    const Place place{std::make_shared<Source>(Source{"the default of '" + field.name + "'", field.fallback}),
                      0};
    if ((field.kinds & ~scalar_kinds) == 0) return read_scalar(field.fallback, field, context.units, place);
    Faults faults;
    const Node written = read_yaml(place.source, faults);
    if (holds_reference(written) || (field.accepts(PW_TABLE) && written.is_list())) {
        faults.add(place, "a default can be neither a reference nor a table");
    }
    faults.throw_if_any();
    return bind_input(written, field, context)({context, {}});
}

}  // namespace pipeworth
