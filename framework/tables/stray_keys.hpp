// The keys of a study's own rows that were likely meant for a column of the model.
//
// Any other key is carried along, so a slip in an optional one is no fault, and would silently change the
// answer.
#pragma once

#include "base/model_type.hpp"
#include "yaml/node.hpp"

namespace pipeworth::tables {

/// Warns once of each undeclared key that, in some row, looks like a column which that row lacks: by its
/// name, or by a value that is a time, a rate, or yes or no. The model may ask for those in `further`, so
/// they are passed over.
void warn_of_stray_keys(const Node& rows, const Field& table, const std::vector<std::string>& further,
                        Faults& faults);

}  // namespace pipeworth::tables
