// Writes computed values back as a study would write them.
#include <fmt/core.h>

#include "binding/bind.hpp"
#include "text/dates.hpp"

namespace pipeworth {
namespace {

std::string number_text(const Number& number, const Units& units) {
    if (number.kind == PW_DATE) return format_date(number.value);
    if (number.kind == PW_BOOLEAN) return number.value != 0 ? "true" : "false";
    const std::string unit = units.label(number.dimension);
    return fmt::format("{}{}{}", number.value, unit.empty() ? "" : " ", unit);
}

Node written_form(const Value& value, const Node& formula, const Units& units) {
    Node node{.place = formula.place};
    if (const auto* number = value.as<Number>()) {
        node.text = number_text(*number, units);
    } else if (const auto* text = value.as<std::string>()) {
        node.text = *text;
    } else if (const auto* list = value.as<List>()) {
        node.kind = Node::Kind::list;
        for (const Value& item : list->items) node.items.push_back(written_form(item, formula, units));
    } else if (const auto* record = value.as<Record>()) {
        node.kind = Node::Kind::map;
        for (std::size_t i = 0; i < record->names.size(); ++i) {
            if (record->members[i].is_null()) continue;
            node.keys.push_back({.text = record->names[i], .place = formula.place});
            node.items.push_back(written_form(record->members[i], formula, units));
        }
    } else {
        throw InputError(formula.place, fmt::format("'{}' is {}, but a number or a text is needed here",
                                                    formula.text, describe_kinds(value.kind())));
    }
    return node;
}

}  // namespace

Node substitute(const Node& node, const Scope& scope) {
    if (node.is_reference()) {
        const Meaning meaning = evaluate(scope.study.expression(node), scope);
        if (meaning.written == nullptr) return written_form(meaning.value, node, scope.study.units);
        return substitute(*meaning.written, scope);
    }
    Node result{node.kind, node.text, {}, node.keys, node.place};
    for (const Node& item : node.items) result.items.push_back(substitute(item, scope));
    return result;
}

}  // namespace pipeworth
