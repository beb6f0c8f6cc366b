#include "tables/read_rows.hpp"

#include <algorithm>
#include <utility>

#include "base/threads.hpp"
#include "tables/row_shape.hpp"

namespace pipeworth::tables {
namespace {

/// Regular lines of data that follow one another: first some that the filter leaves out, then some it keeps.
struct LineRun {
    std::size_t position = 0;
    std::size_t end = 0;
    std::size_t left_out = 0;
    std::size_t kept = 0;
};

/// All that can be made of a block before the rows above it are read. It serves one block after another.
struct Batch {
    Block block;
    Filter filter;
    std::vector<Draft> drafts;  ///< For each reader.
    std::vector<LineRun> runs{};
    std::vector<Block::Line> kept{};

    void find_runs(const Listing& listing) {
        runs.clear();
        kept.clear();
        for (auto [line, end] : block.regular_lines()) {
            for (; line < end; line += block.width()) {
                const Block::Line data_end = listing.end_of_data(block, {line, end});
                for (Block::Line from = std::exchange(line, data_end); from != data_end;) {
                    const Block::Line first_kept = pass_over(from, data_end, false);
                    const Block::Line after = pass_over(first_kept, data_end, true);
                    add_run(std::exchange(from, after), first_kept, after);
                }
            }
        }
    }

    /// The end of the lines, from `line` on, that all pass the filter or all do not.
    Block::Line pass_over(Block::Line line, Block::Line end, bool passing) {
        if (filter.empty()) return passing ? end : line;
        const auto cell = [&](std::size_t column) { return block.cell(line, column); };
        while (line != end && filter.passes(cell) == passing) line += block.width();
        return line;
    }

    void add_run(Block::Line first, Block::Line first_kept, Block::Line end) {
        const Block::Line width = block.width();
        runs.push_back({block.position(first), block.position(end), (first_kept - first) / width,
                        (end - first_kept) / width});
        kept.resize(kept.size() + runs.back().kept);
        std::generate(kept.end() - static_cast<std::ptrdiff_t>(runs.back().kept), kept.end(),
                      [&] { return std::exchange(first_kept, first_kept + width); });
    }
};

class RowPass {
public:
    RowPass(const Listing& listing, Filter filter, std::vector<ColumnReader>& readers, Faults& faults)
        : listing_(listing),
          filter_(std::move(filter)),
          readers_(readers),
          faults_(faults),
          shape_(listing),
          next_(listing.header.body) {}

    RowIndex run() && {
        const std::string_view text = listing_.text.substr(0, listing_.end);
        if (Block::suits(text, listing_.separator) && next_ < text.size()) read_blocks(text);
        read_singly(listing_.end);
        std::size_t needed = 0;
        for (const ColumnReader& reader : readers_) needed = std::max(needed, reader.column() + 1);
        shape_.finish(needed, faults_);
        return std::move(index_);
    }

private:
    void read_blocks(std::string_view text) {
        // Threads pay for their start from about this many blocks, and taking blocks in order keeps up with
        // no more than about this many threads.
        constexpr std::size_t fewest_blocks = 16;
        constexpr std::size_t most_threads = 4;
        const std::size_t body = next_;
        const std::size_t blocks = (text.size() - body) / Block::span + 1;
        const std::size_t threads = blocks < fewest_blocks ? 1 : std::min(thread_count(), most_threads);
        std::vector<Batch> batches;
        while (batches.size() < (threads == 1 ? 1 : 2 * threads)) {
            batches.push_back({Block(text, listing_.separator, listing_.header.headings.size()), filter_,
                               std::vector<Draft>(readers_.size())});
            note_routines(batches.back());
        }
        parallel_in_order(
            blocks, batches.size(),
            [&](std::size_t block) { prepare(batches[block % batches.size()], body + block * Block::span); },
            [&](std::size_t block) { take(batches[block % batches.size()]); });
    }

    /// It runs beside take(), so it uses nothing that changes but the batch.
    void prepare(Batch& batch, std::size_t begin) const {
        batch.block.cut(begin);
        batch.find_runs(listing_);
        for (std::size_t i = 0; i < readers_.size(); ++i)
            batch.drafts[i].fill(batch.block, batch.kept, readers_[i].column());
    }

    void take(Batch& batch) {
        std::size_t first = 0;
        for (const LineRun& run : batch.runs) {
            read_singly(run.position);
            // Otherwise the run starts inside a cell of several lines.
            if (next_ == run.position) {
                index_.mark(run.position);
                index_.leave_out(run.left_out);
                index_.keep(run.kept);
                shape_.admit_whole(run.left_out + run.kept);
                for (std::size_t i = 0; i < readers_.size(); ++i)
                    readers_[i].add(batch.drafts[i], batch.block, batch.kept, first, first + run.kept);
                next_ = run.end;
            }
            first += run.kept;
        }
        note_routines(batch);
    }

    void note_routines(Batch& batch) const {
        for (std::size_t i = 0; i < readers_.size(); ++i) batch.drafts[i].routine = readers_[i].routine();
    }

    /// Reads the rows that start before a position.
    void read_singly(std::size_t until) {
        for (std::size_t position = next_; position < until && listing_.grid->read(next_, row_);
             position = next_) {
            if (!listing_.is_data(row_)) continue;
            index_.mark(position);
            if (shape_.admit(row_, position, faults_) &&
                filter_.passes([&](std::size_t column) { return row_[column].text; })) {
                index_.keep(1);
                for (ColumnReader& reader : readers_) reader.add(row_[reader.column()]);
            } else {
                index_.leave_out(1);
            }
        }
    }

    const Listing& listing_;
    Filter filter_;
    std::vector<ColumnReader>& readers_;
    Faults& faults_;
    RowShape shape_;
    RowIndex index_;
    Row row_;
    std::size_t next_;  ///< The position of the first row that is not yet read.
};

}  // namespace

RowIndex read_rows(const Listing& listing, const Filter& filter, std::vector<ColumnReader>& readers,
                   Faults& faults) {
    return RowPass(listing, filter, readers, faults).run();
}

}  // namespace pipeworth::tables
