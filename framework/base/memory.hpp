// Room for large arrays.
#pragma once

#include <sys/mman.h>

#include <cstddef>
#include <cstdint>
#include <vector>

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

/// Gives the start of the heap huge pages, which saves a tenth of a study that takes milliseconds. The GNU C
/// library maps the first large block apart. Once that is freed, it takes the next from its heap, and keeps
/// the room afterwards.
inline void prepare_heap() {
    for (int round = 0; round < 2; ++round) {
        std::vector<char> block;
        reserve_large(block, std::size_t{8} << 20);
    }
}

}  // namespace pipeworth
