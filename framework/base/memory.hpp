// Room for large arrays.
#pragma once

#include <sys/mman.h>

#include <cstddef>
#include <cstdint>

namespace pipeworth {

/// Reserves room in a vector or string, and asks for huge pages if it is large. Touching ordinary pages for
/// the first time costs about as much as parsing the text that fills them.
template <class Container>
void reserve_large(Container& container, std::size_t size) {
    container.reserve(size);
#ifdef MADV_HUGEPAGE
    constexpr std::size_t huge_page = 2 << 20;
    char* const start = reinterpret_cast<char*>(container.data());
    const std::size_t bytes = size * sizeof *container.data();
    const std::size_t unaligned = -reinterpret_cast<std::uintptr_t>(start) % huge_page;
    if (bytes >= unaligned + huge_page) madvise(start + unaligned, bytes - unaligned, MADV_HUGEPAGE);
#endif
}

}  // namespace pipeworth
