// The innermost loops. Each is compiled for more than one instruction set, and the loader picks one. All
// versions add in the same order and never fuse a multiplication with an addition, so they give the same
// bits.
#pragma once

#include <pipeworth/runtime.hpp>
#include <pipeworth/vectorised.hpp>

#include <cstddef>
#include <vector>

#if defined(__SSE2__)
#include <xmmintrin.h>
#endif

namespace markov {

/// Four doubles at any address.
using Lanes [[gnu::vector_size(32), gnu::aligned(8), gnu::may_alias]] = double;

inline Lanes& lanes_at(double* cells) {
    return *reinterpret_cast<Lanes*>(cells);
}

inline const Lanes& lanes_at(const double* cells) {
    return *reinterpret_cast<const Lanes*>(cells);
}

/// target += factor × source. The odd cells come first: elimination calls this on ever shorter ends of one
/// row, and a load is slow if it straddles two recent stores.
inline void add_multiple(double* target, double factor, const double* source, std::size_t count) {
    std::size_t at = 0;
    for (; at < count % 4; ++at) target[at] += factor * source[at];
    for (; at < count; at += 4) lanes_at(target + at) += factor * lanes_at(source + at);
}

/// From the far end, because in elimination the first cells are the last to be known.
inline double dot(const double* a, const double* b, std::size_t count) {
    double sum = 0;
    if (count >= 8) {
        Lanes low{};
        Lanes high{};
        for (; count >= 8; count -= 8) {
            low += lanes_at(a + count - 8) * lanes_at(b + count - 8);
            high += lanes_at(a + count - 4) * lanes_at(b + count - 4);
        }
        low += high;
        sum = (low[0] + low[1]) + (low[2] + low[3]);
    }
    for (; count > 0; --count) sum += a[count - 1] * b[count - 1];
    return sum;
}

/// The same two, on whole vectors of one length.
void add_multiple(std::vector<double>& target, double factor, const std::vector<double>& source);
double dot(const std::vector<double>& a, const std::vector<double>& b);

/// A view of part of a matrix that is stored row by row.
template <class Number>
struct Block {
    Number* cells;
    std::size_t stride;

    Number* operator[](std::size_t row) const { return cells + row * stride; }
    Block from(std::size_t row, std::size_t column) const { return {(*this)[row] + column, stride}; }
};

struct ProductShape {
    std::size_t rows;
    std::size_t depth;
    std::size_t columns;
};

/// target += left × right, with the bits of the schoolbook loop. Eigen's product is not used here because it
/// orders its sums by the sizes of the processor's caches, and fixes its instructions when it is compiled.
void add_product(Block<double> target, Block<const double> left, Block<const double> right,
                 ProductShape shape, const pw::Runtime& runtime);

/// While it lives, this thread rounds results below 2e-308 to zero. Such numbers are below every stated
/// bound, and a processor takes a hundred times as long over them.
class FlushSubnormals {
public:
#if defined(__SSE2__)
    FlushSubnormals() : before_(_MM_GET_FLUSH_ZERO_MODE()) { _MM_SET_FLUSH_ZERO_MODE(_MM_FLUSH_ZERO_ON); }
    ~FlushSubnormals() { _MM_SET_FLUSH_ZERO_MODE(before_); }
#else
    FlushSubnormals() = default;
#endif
    FlushSubnormals(const FlushSubnormals&) = delete;
    FlushSubnormals& operator=(const FlushSubnormals&) = delete;

private:
    [[maybe_unused]] unsigned before_ = 0;
};

}  // namespace markov
