#include "arz/pass.hpp"

#include "arz/limbs.hpp"

#include <atomic>

namespace arz {
namespace {

constexpr double most_foothold_bytes = 150e6;
constexpr std::size_t large_table_bytes = 6'000'000;

/// What all the limbs of a pass share.
struct Pass {
    const Problem& problem;
    const Limits& limits;
    Findings& findings;
    const pw::Runtime& runtime;
    std::atomic<double> cost_climbed = 0;  ///< Only for reporting progress.
};

struct Stretch {
    Foothold start;
    Index end = 0;
    std::unique_ptr<Tape> tape = std::make_unique<Tape>();  ///< Null once it has been dropped.
};

/// Goes up one limb and later down it, each time with those below it.
class Climber {
public:
    Climber(Pass& pass, const Limb& limb) : pass_(pass), limb_(limb) {
        below_.reserve(limb.below.size());
        for (const Limb& lower : limb.below) below_.emplace_back(pass, lower);
    }

    /// The foothold at the top, unless the limits cannot be kept.
    std::optional<Foothold> climb(bool is_root) {
        std::optional<Foothold> start = climb_below();
        if (!start) return std::nullopt;
        Ascent ascent(pass_.problem, pass_.limits, limb_.share, std::move(*start), book_, pass_.runtime);
        const Foothold& at = ascent.foothold();
        const auto room =
            static_cast<std::size_t>(static_cast<double>(pass_.limits.tape_bytes) * limb_.own_share);
        while (at.step < limb_.end) {
            foothold_bytes_ += at.bytes();
            if (static_cast<double>(foothold_bytes_) > most_foothold_bytes * share_of_memory(limb_.share))
                return std::nullopt;
            Stretch stretch{at};
            if (!climb_stretch(ascent, *stretch.tape, room / 2)) return std::nullopt;
            stretch.end = at.step;
            // The way down starts with the root's last tape, so to drop that would save nothing.
            const bool is_kept =
                tape_bytes_ + stretch.tape->bytes() <= room || (is_root && at.step == limb_.end);
            if (is_kept) tape_bytes_ += stretch.tape->bytes();
            if (!is_kept) stretch.tape.reset();
            stretches_.push_back(std::move(stretch));
        }
        return std::move(ascent.foothold());
    }

    void descend(Outlook top, double skipped) {
        Descent descent(pass_.problem, skipped, pass_.findings, limb_.end, std::move(top));
        for (; !stretches_.empty(); stretches_.pop_back()) {
            Stretch& stretch = stretches_.back();
            const Index first = stretch.start.step;
            if (!stretch.tape) climb_again(stretch);
            descent.descend_to(first, *stretch.tape, pass_.runtime);
        }
        pass_.runtime.parallel_for(below_.size(), [&](std::size_t side) {
            below_[side].descend(std::move(descent.stack()[side]), skipped);
        });
    }

private:
    std::optional<Foothold> climb_below() {
        std::vector<std::optional<Foothold>> tops(below_.size());
        pass_.runtime.parallel_for(tops.size(),
                                   [&](std::size_t side) { tops[side] = below_[side].climb(false); });
        Foothold start{limb_.first};
        for (std::optional<Foothold>& top : tops) {
            if (!top) return std::nullopt;
            start.stack.push_back(std::move(top->stack.back()));
            start.skipped += top->skipped;
            start.work += top->work;
            start.cost += top->cost;
        }
        for (const Climber& lower : below_) foothold_bytes_ += lower.foothold_bytes_;
        return start;
    }

    /// Advances until the tape outgrows its room. Returns false if the limits cannot be kept.
    bool climb_stretch(Ascent& ascent, Tape& tape, std::size_t room) {
        const Foothold& at = ascent.foothold();
        double reported_work = at.work, reported_cost = at.cost;
        while (at.step < limb_.end && tape.bytes() <= room) {
            if (!ascent.advance(tape)) return false;
            if (ascent.latest_bytes() > large_table_bytes) drop_tapes();
            if (at.work < reported_work + 50'000) continue;
            reported_work = at.work;
            const double climbed = pass_.cost_climbed += at.cost - std::exchange(reported_cost, at.cost);
            pass_.runtime.progress(0.8 * climbed / pass_.problem.plan.cost);
        }
        pass_.cost_climbed += at.cost - reported_cost;
        return true;
    }

    void climb_again(Stretch& stretch) {
        stretch.tape = std::make_unique<Tape>();
        Ascent ascent(pass_.problem, pass_.limits, limb_.share, std::move(stretch.start), book_,
                      pass_.runtime);
        const Foothold& at = ascent.foothold();
        double reported_work = at.work;
        while (at.step < stretch.end && ascent.advance(*stretch.tape)) {
            if (at.work < reported_work + 50'000) continue;
            reported_work = at.work;
            pass_.runtime.progress();
        }
    }

    /// Large tables need the room.
    void drop_tapes() {
        for (Stretch& stretch : stretches_) stretch.tape.reset();
        tape_bytes_ = 0;
        for (Climber& lower : below_) lower.drop_tapes();
    }

    Pass& pass_;
    const Limb& limb_;
    std::vector<Climber> below_;
    RecipeBook book_;
    std::vector<Stretch> stretches_;
    std::size_t tape_bytes_ = 0;
    std::size_t foothold_bytes_ = 0;  ///< With those below.
};

}  // namespace

std::optional<double> run_pass(const Problem& problem, const Limits& limits, Findings& findings,
                               const pw::Runtime& runtime) {
    Pass pass{problem, limits, findings, runtime};
    const Limb whole = cut_into_limbs(problem.plan);
    Climber climber(pass, whole);
    const std::optional<Foothold> top = climber.climb(true);
    if (!top) return std::nullopt;
    climber.descend(outlook_of_root(), top->skipped);
    return top->work;
}

}  // namespace arz
