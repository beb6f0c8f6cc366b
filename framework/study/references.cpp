#include "study/references.hpp"

#include <fmt/core.h>

#include <pipeworth/nearest.hpp>

namespace pipeworth {
namespace {

const Field& field_named(const std::vector<Field>& fields, const PathStep& step, const std::string& owner,
                         std::string_view noun) {
    if (const Field* field = find_field(fields, step.text)) return *field;
    throw InputError(step.place, fmt::format("'{}' has no {} '{}'{}", owner, noun, step.text,
                                             pw::did_you_mean(step.text, field_names(fields))));
}

/// Follows the steps after the output for as long as the description can. Null where it says nothing.
const Field* describe_path(const Field& output, const std::vector<PathStep>& steps) {
    const Field* field = &output;
    bool in_row = false;
    for (std::size_t i = 1; i < steps.size(); ++i) {
        const PathStep& step = steps[i];
        if (field->accepts(PW_LIST)) return nullptr;
        if (!field->accepts(PW_TABLE | PW_RECORD)) {
            throw InputError(step.place, fmt::format("'{}' is {}, and has no part '{}'", field->name,
                                                     describe_kinds(field->kinds), step.text));
        }
        if (field->columns.empty()) return nullptr;
        if (step.kind != PathStep::Kind::member) {
            in_row = true;
            continue;
        }
        const bool is_table = field->accepts(PW_TABLE);
        field = &field_named(field->columns, step, field->name, is_table ? "column" : "member");
        if (is_table && !in_row) return nullptr;  // A whole column, as a list.
        in_row = false;
    }
    return in_row ? nullptr : field;
}

std::size_t definition_named(const Study& study, const std::string& name, const Place& place) {
    if (const auto found = study.index.find(name); found != study.index.end()) return found->second;
    std::vector<std::string_view> known;
    known.reserve(study.definitions.size());
    for (const Definition& definition : study.definitions) known.push_back(definition.name);
    throw InputError(
        place, fmt::format("nothing in the study is named '{}'{}", name, pw::did_you_mean(name, known)));
}

void resolve(const Study& study, Reference& reference) {
    reference.definition = definition_named(study, reference.name, reference.place);
    const Definition& target = study.definitions[reference.definition];
    if (!target.type) return;
    const std::vector<Field>& outputs = target.type->outputs;
    if (reference.steps.empty() || reference.steps.front().kind != PathStep::Kind::member) {
        throw InputError(reference.place,
                         fmt::format("'{0}' is {1}; name one of its outputs, as in {0}.{2}", reference.name,
                                     target.is_model() ? "a model" : "an analysis",
                                     outputs.empty() ? "output" : outputs.front().name));
    }
    const Field& output = field_named(outputs, reference.steps.front(), reference.name, "output");
    reference.output = static_cast<std::size_t>(&output - outputs.data());
    reference.field = describe_path(output, reference.steps);
}

void resolve(const Study& study, Expression& expression, Faults& faults) {
    if (expression.is_reference()) faults.attempt([&] { resolve(study, expression.reference); });
    for (Expression& operand : expression.operands) resolve(study, operand, faults);
}

void parse_formulas(Study& study, const Node& node, Faults& faults) {
    for (const Node& item : node.items) parse_formulas(study, item, faults);
    if (!node.is_reference()) return;
    const std::size_t before = faults.count();
    faults.attempt([&] {
        Place start = node.place;
        if (start.offset != Place::nowhere) ++start.offset;  // Past the `=`.
        Expression expression = parse_expression(node.text, start, study.units);
        resolve(study, expression, faults);
        if (faults.count() == before) study.expressions.emplace(&node, std::move(expression));
    });
}

void gather(const Expression& expression, std::vector<const Reference*>& found) {
    if (expression.is_reference()) found.push_back(&expression.reference);
    for (const Expression& operand : expression.operands) gather(operand, found);
}

void gather(const Study& study, const Node& node, std::vector<const Reference*>& found) {
    if (node.is_reference() && study.expressions.contains(&node)) gather(study.expression(node), found);
    for (const Node& item : node.items) gather(study, item, found);
}

}  // namespace

void resolve_references(Study& study, Faults& faults) {
    for (Definition& definition : study.definitions) {
        const std::size_t before = faults.count();
        parse_formulas(study, *definition.node, faults);
        definition.references = references_in(study, *definition.node);
        if (faults.count() > before) definition.sound = false;
    }
}

Expression read_formula(const Study& study, const std::string& text, const std::string& option) {
    const std::size_t start = text.starts_with('=') ? 1 : 0;
    const Place place{std::make_shared<Source>(Source{option, text}), start};
    Expression expression = parse_expression(std::string_view(text).substr(start), place, study.units);
    Faults faults;
    resolve(study, expression, faults);
    faults.throw_if_any();
    return expression;
}

std::vector<const Reference*> references_in(const Expression& expression) {
    std::vector<const Reference*> found;
    gather(expression, found);
    return found;
}

std::vector<const Reference*> references_in(const Study& study, const Node& node) {
    std::vector<const Reference*> found;
    gather(study, node, found);
    return found;
}

}  // namespace pipeworth
