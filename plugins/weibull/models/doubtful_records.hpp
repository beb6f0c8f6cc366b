// Slips that leave every row of `damage-flow` sound and yet make the forecast wrong by a factor.
#pragma once

#include "weibull/models/models.hpp"

namespace weibull {

/// Warns of years without a damage at either end of the watched time, when they are far too many for chance.
/// The records were then probably not kept, and those years would count as good ones.
void warn_of_unrecorded_years(const pw::Call& call, const Records& records);

/// Warns if many damages repeat a section and a day, as where two exports overlap.
void warn_of_repeated_damages(const pw::Call& call, const Records& records);

}  // namespace weibull
