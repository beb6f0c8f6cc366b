// The keys and outputs of each type of analysis. Their tables' columns depend on the study, and are not
// listed.
#pragma once

#include <memory>
#include <vector>

#include "loading/catalog.hpp"

namespace pipeworth {

const std::vector<std::shared_ptr<const ModelType>>& analysis_types();

/// The same as Catalog::type(), but it says so if the name is that of an analysis.
std::shared_ptr<const ModelType> model_type(const Catalog& catalog, std::string_view name,
                                            const Place& place);

}  // namespace pipeworth
