// Applies --set to a study's tree before anything reads it.
#pragma once

#include "study/study.hpp"

namespace pipeworth {

/// `setting` is NAME=VALUE, where NAME is a parameter, or MODEL.INPUT, and VALUE is YAML. Throws InputError.
void apply_setting(Study& study, const std::string& setting);

}  // namespace pipeworth
