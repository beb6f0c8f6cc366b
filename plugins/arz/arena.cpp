#include "arz/arena.hpp"

#include <sys/mman.h>

#include <algorithm>
#include <new>

namespace arz {

// Blocks grow with the arena. Large ones ask for huge pages, because memory that is written once and read
// once costs more in page faults than in all else.
void Arena::add_block(std::size_t least) {
    constexpr std::size_t page = 4096, huge_page = 2 << 20;
    const std::size_t wanted = std::max(least, std::clamp(2 * bytes_, 2 * page, 4 * huge_page));
    const std::size_t unit = wanted >= huge_page / 2 ? huge_page : page;
    const std::size_t size = (wanted + unit - 1) / unit * unit;
    std::unique_ptr<void, Free> block(unit == huge_page ? std::aligned_alloc(unit, size) : std::malloc(size));
    if (!block) throw std::bad_alloc();
#ifdef MADV_HUGEPAGE
    if (unit == huge_page) madvise(block.get(), size, MADV_HUGEPAGE);
#endif
    free_ = {static_cast<std::byte*>(blocks_.emplace_back(std::move(block)).get()), size};
}

}  // namespace arz
