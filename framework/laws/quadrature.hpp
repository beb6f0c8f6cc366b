// The SDK's integrator, on the pieces of a law's support, of which the outer ones may be infinite.
#pragma once

#include <functional>

namespace pipeworth {

/// The integral of a bounded function that is nowhere negative, to about 1e-11 of itself, or NaN if that is
/// not reached. One limit may be infinite. `scale` is then the distance over which the function changes, and
/// once it is 0 out there it stays so, as a tail does.
double integrate_piece(const std::function<double(double)>& function, double from, double to, double scale);

}  // namespace pipeworth
