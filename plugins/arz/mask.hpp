// A set of up to 64 things, as the bits of one word.
#pragma once

#include <bit>
#include <cstdint>

namespace arz {

using Mask = std::uint64_t;

inline Mask bit(unsigned number) {
    return Mask{1} << number;
}

/// Calls `visit(number)` for each bit that is set, the lowest first.
template <class Visit>
void for_each_bit(Mask set, const Visit& visit) {
    for (; set != 0; set &= set - 1) visit(static_cast<unsigned>(std::countr_zero(set)));
}

}  // namespace arz
