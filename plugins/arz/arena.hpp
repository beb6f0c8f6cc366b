// Memory for many arrays that all go at once.
#pragma once

#include <cstdlib>
#include <memory>
#include <span>
#include <vector>

namespace arz {

class Arena {
public:
    /// How much has been handed out.
    std::size_t bytes() const { return bytes_; }

    /// Room for plain numbers, or structs of them, which the caller must set.
    template <class T>
    std::span<T> allocate(std::size_t count) {
        static_assert(std::is_trivially_destructible_v<T> && alignof(T) <= alignment);
        const std::size_t size = (count * sizeof(T) + alignment - 1) / alignment * alignment;
        if (size > free_.size()) add_block(size);
        void* const first = free_.data();
        free_ = free_.subspan(size);
        bytes_ += size;
        return {static_cast<T*>(first), count};
    }

    template <class T>
    std::span<const T> copy(const std::vector<T>& items) {
        const std::span<T> room = allocate<T>(items.size());
        std::uninitialized_copy(items.begin(), items.end(), room.begin());
        return room;
    }

private:
    static constexpr std::size_t alignment = 8;

    struct Free {
        void operator()(void* block) const { std::free(block); }
    };

    void add_block(std::size_t least);

    std::vector<std::unique_ptr<void, Free>> blocks_;
    std::span<std::byte> free_;
    std::size_t bytes_ = 0;
};

}  // namespace arz
