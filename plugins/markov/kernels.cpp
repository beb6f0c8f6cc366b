#include "markov/kernels.hpp"

#include <algorithm>
#include <vector>

namespace markov {
namespace {

constexpr std::size_t tile_rows = 4;
constexpr std::size_t tile_columns = 8;

/// One tile of the target stays in registers while a packed strip of the right factor streams past.
inline void add_tile(Block<double> target, Block<const double> left, const double* strip, std::size_t depth) {
    Lanes low[tile_rows];
    Lanes high[tile_rows];
#pragma GCC unroll 4
    for (std::size_t row = 0; row < tile_rows; ++row) {
        low[row] = lanes_at(target[row]);
        high[row] = lanes_at(target[row] + 4);
    }
    for (std::size_t k = 0; k < depth; ++k, strip += tile_columns) {
#pragma GCC unroll 4
        for (std::size_t row = 0; row < tile_rows; ++row) {
            low[row] += left[row][k] * lanes_at(strip);
            high[row] += left[row][k] * lanes_at(strip + 4);
        }
    }
#pragma GCC unroll 4
    for (std::size_t row = 0; row < tile_rows; ++row) {
        lanes_at(target[row]) = low[row];
        lanes_at(target[row] + 4) = high[row];
    }
}

/// The product for a right factor that fits in the cache.
PW_VECTORISED void add_panel(Block<double> target, Block<const double> left, Block<const double> right,
                             ProductShape shape) {
    const bool tiled = shape.rows >= 2 * tile_rows && shape.depth >= 4;
    const std::size_t columns = tiled ? shape.columns / tile_columns * tile_columns : 0;
    const std::size_t rows = tiled ? shape.rows / tile_rows * tile_rows : 0;
    std::vector<double> strips(columns * shape.depth);
    for (std::size_t k = 0; k < shape.depth; ++k) {
        for (std::size_t column = 0; column < columns; column += tile_columns) {
            std::copy_n(right[k] + column, tile_columns, &strips[column * shape.depth + k * tile_columns]);
        }
    }
    for (std::size_t row = 0; row < rows; row += tile_rows) {
        for (std::size_t column = 0; column < columns; column += tile_columns) {
            add_tile(target.from(row, column), left.from(row, 0), &strips[column * shape.depth], shape.depth);
        }
    }
    for (std::size_t row = 0; row < shape.rows; ++row) {
        const std::size_t done = row < rows ? columns : 0;
        for (std::size_t k = 0; k < shape.depth && done < shape.columns; ++k) {
            add_multiple(target[row] + done, left[row][k], right[k] + done, shape.columns - done);
        }
    }
}

PW_VECTORISED void add_whole(double* target, double factor, const double* source, std::size_t count) {
    add_multiple(target, factor, source, count);
}

PW_VECTORISED double dot_whole(const double* a, const double* b, std::size_t count) {
    return dot(a, b, count);
}

}  // namespace

void add_multiple(std::vector<double>& target, double factor, const std::vector<double>& source) {
    add_whole(target.data(), factor, source.data(), target.size());
}

double dot(const std::vector<double>& a, const std::vector<double>& b) {
    return dot_whole(a.data(), b.data(), a.size());
}

void add_product(Block<double> target, Block<const double> left, Block<const double> right,
                 ProductShape shape, const pw::Runtime& runtime) {
    constexpr std::size_t panel_columns = 256;
    constexpr std::size_t panel_depth = 64;
    const auto add_columns = [&](std::size_t panel) {
        const FlushSubnormals flush;
        const std::size_t column = panel * panel_columns;
        for (std::size_t k = 0; k < shape.depth; k += panel_depth) {
            add_panel(target.from(0, column), left.from(0, k), right.from(k, column),
                      {shape.rows, std::min(panel_depth, shape.depth - k),
                       std::min(panel_columns, shape.columns - column)});
        }
    };
    const std::size_t panels = (shape.columns + panel_columns - 1) / panel_columns;
    if (shape.rows * shape.depth * shape.columns < 1'000'000) {
        for (std::size_t panel = 0; panel < panels; ++panel) add_columns(panel);
        return;
    }
    runtime.parallel_for(panels, [&](std::size_t panel) {
        runtime.progress();
        add_columns(panel);
    });
}

}  // namespace markov
