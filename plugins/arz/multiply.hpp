// The arithmetic of a join on the way up. Each product adds to its resulting state the product of its two
// weights, and hands the demand on its blocks along their routes.
#pragma once

#include "arz/recipe.hpp"
#include "arz/table.hpp"

namespace arz {

Table multiply(const Join& join, const Table& left, const Table& right);

}  // namespace arz
