// Finds what each reference names, and checks its path against the models' descriptions.
#pragma once

#include "study/study.hpp"

namespace pipeworth {

/// Parses and resolves every formula of every definition.
void resolve_references(Study& study, Faults& faults);

/// A formula given on the command line by `option`, with or without its `=`. Throws InputError.
Expression read_formula(const Study& study, const std::string& text, const std::string& option);

/// The references in a formula, in the order written.
std::vector<const Reference*> references_in(const Expression& expression);

/// The references in a part of the study.
std::vector<const Reference*> references_in(const Study& study, const Node& node);

}  // namespace pipeworth
