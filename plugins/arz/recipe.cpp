#include "arz/recipe.hpp"

#include "arz/table.hpp"

#include <pipeworth/vectorised.hpp>

namespace arz {
namespace {

constexpr Index most_chunks = most_positions / chunk_size;
using Row = std::array<Chunk, most_chunks>;

/// A pair of states as one.
struct Merged {
    Row whole;  ///< With the positions that leave the boundary, by which the routes are found.
    Row kept;
    std::uint64_t hash;
};

/// What merging needs to know of a join. The count of chunks is fixed so that its loops unroll.
template <Index chunks>
class Merger {
public:
    Merger(const Operand& left, const Operand& right, const Seam& seam)
        : left_(left), right_(right), shared_(seam.shared()), width_(seam.width) {
        for (Index position = width_; position < chunks * chunk_size; ++position)
            leaving_[position / chunk_size][position % chunk_size] = absent;
    }

    void merge(const Product& pair, Merged& merged) const {
        std::array<Chunk, chunks> one, other;
        std::copy_n(left_.row(pair.left), chunks, one.begin());
        std::copy_n(right_.row(pair.right), chunks, other.begin());
        for_each_bit(shared_ & ~left_.marks[pair.left].shut, [&](unsigned position) {
            const Chunk its = Chunk{} + labels_of(one.data())[position];
            const Chunk others = Chunk{} + labels_of(other.data())[position];
            const Chunk lesser = its < others ? its : others, greater = its < others ? others : its;
            for (Index k = 0; k < chunks; ++k) {
                one[k] = one[k] == greater ? lesser : one[k];
                other[k] = other[k] == greater ? lesser : other[k];
            }
        });
        for (Index k = 0; k < chunks; ++k) {
            merged.whole[k] = one[k] < other[k] ? one[k] : other[k];
            merged.kept[k] = merged.whole[k] | leaving_[k];
        }
        merged.hash = hash_row(merged.kept.data(), chunks);
    }

    /// `leaders` are those of the resulting state. Returns the end of the routes.
    Route* write_routes(const Product& pair, const Merged& merged, Mask leaders, Route* routes) const {
        const auto write = [&](unsigned leader) {
            const Label label = labels_of(merged.whole.data())[leader];
            const int block = std::popcount(leaders << ((64 - label) & 63));  // The leaders up to its own.
            const int kept = label <= width_ ? block : 0;
            *routes++ = static_cast<Route>(label == fed ? to_source : kept);
        };
        for_each_bit(left_.marks[pair.left].leaders, write);
        for_each_bit(right_.marks[pair.right].leaders, write);
        return routes;
    }

private:
    const Operand& left_;
    const Operand& right_;
    Mask shared_;
    Index width_;
    Row leaving_{};
};

bool feeds_any(const Merged& merged, Mask positions) {
    bool found = false;
    for_each_bit(positions, [&](unsigned at) { found = found || labels_of(merged.whole.data())[at] == fed; });
    return found;
}

/// A join in the making.
struct Draft {
    const Operand& left;
    const Operand& right;
    const Seam& seam;
    Mask dropped_if_fed;
    States& result;
    HashIndex& known;
    Product* products;  ///< Where the next goes.
    Route* routes;
};

/// A few pairs are merged before any is looked up, so that the processor need not wait for memory.
template <Index chunks>
void add_products(std::span<const Product> pairs, Draft& draft) {
    const Merger<chunks> merger(draft.left, draft.right, draft.seam);
    const Index kept_chunks = std::min(chunks, chunks_for(draft.seam.width));
    std::array<Merged, 16> batch;
    for (std::size_t first = 0; first < pairs.size(); first += batch.size()) {
        const std::size_t count = std::min(batch.size(), pairs.size() - first);
        for (std::size_t k = 0; k < count; ++k) {
            merger.merge(pairs[first + k], batch[k]);
            draft.known.prefetch(batch[k].hash);
        }
        for (std::size_t k = 0; k < count; ++k) {
            const Merged& merged = batch[k];
            if (feeds_any(merged, draft.dropped_if_fed)) continue;
            Product product = pairs[first + k];
            product.result = draft.known.find_or_add(merged.hash, draft.result.size(), [&](Index state) {
                return same_rows(draft.result.row(state), merged.kept.data(), kept_chunks);
            });
            if (product.result == draft.result.size()) draft.result.add(merged.kept.data());
            draft.routes =
                merger.write_routes(product, merged, draft.result.leaders(product.result), draft.routes);
            *draft.products++ = product;
        }
    }
}

/// The draft must have room for the new states: with g++ 12 no exception can leave a vectorised function.
PW_VECTORISED void add_products(std::span<const Product> pairs, Draft& draft) {
    switch (draft.left.chunks) {
        case 1:
            return add_products<1>(pairs, draft);
        case 2:
            return add_products<2>(pairs, draft);
        case 3:
            return add_products<3>(pairs, draft);
        default:
            return add_products<most_chunks>(pairs, draft);
    }
}

}  // namespace

void Joiner::start(const States& left, const States& right, const Seam& seam) {
    left_states_ = &left;
    right_states_ = &right;
    seam_ = seam;
    left_.assign(left, seam, seam.left);
    right_.assign(right, seam, seam.right);
    products_.clear();
}

std::optional<Join> Joiner::finish(Mask dropped_if_fed, std::size_t most_bytes, Arena& arena,
                                   const pw::Runtime& runtime) {
    const std::vector<Index>& left_blocks = left_states_->first_blocks();
    const std::vector<Index>& right_blocks = right_states_->first_blocks();
    std::size_t route_count = 0;
    for (const Product& pair : products_) {
        route_count += left_blocks[pair.left + 1] - left_blocks[pair.left] + right_blocks[pair.right + 1] -
                       right_blocks[pair.right] - 2;
    }
    const std::span<Product> products = arena.allocate<Product>(products_.size());
    const std::span<Route> routes = arena.allocate<Route>(route_count);
    const std::size_t expected = std::min(products.size(), 2 * (left_.marks.size() + right_.marks.size()));
    const auto result = std::make_shared<States>(seam_.width);
    result->make_room(expected);
    known_.reset(expected);

    constexpr std::size_t longest_run = 1024;
    Draft draft{left_, right_, seam_, dropped_if_fed, *result, known_, products.data(), routes.data()};
    for (std::size_t first = 0; first < products_.size(); first += longest_run) {
        if (first % (64 * longest_run) == longest_run) runtime.progress();
        const std::size_t count = std::min(longest_run, products_.size() - first);
        result->make_room(count);
        known_.make_room(count);
        add_products(std::span(products_).subspan(first, count), draft);
        if (table_bytes(*result) > most_bytes) return std::nullopt;
    }
    const Recipe recipe{{products.data(), draft.products},
                        {routes.data(), draft.routes},
                        arena.copy(left_blocks),
                        arena.copy(right_blocks),
                        arena.copy(result->first_blocks())};
    return Join{std::construct_at(arena.allocate<Recipe>(1).data(), recipe), result};
}

}  // namespace arz
