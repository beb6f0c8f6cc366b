#include "arz/runs.hpp"

#include <algorithm>
#include <cmath>
#include <queue>

namespace arz {
namespace {

class Runner {
public:
    Runner(LiveNetwork network, const Zones& zones, const Fleet& fleet, double horizon,
           const pw::Runtime& runtime)
        : network_(std::move(network)),
          zones_(zones),
          fleet_(fleet),
          horizon_(horizon),
          runtime_(runtime),
          outages_(zones.outlet_count()) {}

    Observations observe(std::size_t first_run, std::size_t last_run) {
        Observations seen{std::vector<Totals>(zones_.outlet_count())};
        for (std::size_t run = first_run; run < last_run; ++run) {
            pw::Random random = runtime_.random(run);
            start(random);
            play(random, seen);
            finish(seen);
        }
        seen.work = static_cast<double>(network_.work());
        return seen;
    }

private:
    using Repair = std::pair<double, Index>;

    struct Outage {
        double since = 0;
        double duration = 0;
        bool listed = false;
    };

    void start(pw::Random& random) {
        fleet_.draw_state(random, drawn_);
        for (const Index member : drawn_) fail(member, 0, random);
        for (const Index outlet : network_.settle()) begin_outage(outlet, 0);
    }

    /// Failures are proposed as if all parts worked, and one that falls on a failed part is ignored.
    void play(pw::Random& random, Observations& seen) {
        double next_failure = random.exponential(fleet_.failure_rate());
        while (true) {
            const double now = repairs_.empty() ? next_failure : std::min(next_failure, repairs_.top().first);
            if (now >= horizon_) return;
            if (now < next_failure) {
                network_.repair(repairs_.top().second);
                repairs_.pop();
                for (const Index outlet : network_.settle())
                    outages_[outlet].duration += now - outages_[outlet].since;
            } else {
                const Index member = fleet_.draw_failure(random);
                next_failure += random.exponential(fleet_.failure_rate());
                if (!network_.has_failed(member)) fail(member, now, random);
                for (const Index outlet : network_.settle()) {
                    begin_outage(outlet, now);
                    ++seen.outlets[outlet].interruptions;
                }
            }
            report_progress();
        }
    }

    /// Leaves everything working, for the next run.
    void finish(Observations& seen) {
        for (; !repairs_.empty(); repairs_.pop()) network_.repair(repairs_.top().second);
        for (const Index outlet : network_.settle())
            outages_[outlet].duration += horizon_ - outages_[outlet].since;
        double unavailability = 0;
        for (const Index outlet : interrupted_) {
            const double share = std::exchange(outages_[outlet], {}).duration / horizon_;
            seen.outlets[outlet].time_cut_off.add(share);
            unavailability += zones_.shares[outlet] * share;
        }
        seen.unavailabilities.push_back(unavailability);
        interrupted_.clear();
        report_progress();
    }

    void fail(Index member, double now, pw::Random& random) {
        network_.fail(member, random);
        const Part& part = fleet_[member].part;
        repairs_.emplace(part.failure_rate > 0 ? now + random.exponential(1 / part.repair_time) : HUGE_VAL,
                         member);
    }

    void begin_outage(Index outlet, double now) {
        outages_[outlet].since = now;
        if (!std::exchange(outages_[outlet].listed, true)) interrupted_.push_back(outlet);
    }

    void report_progress() {
        if (network_.work() < reported_work_ + 1'000'000) return;
        reported_work_ = network_.work();
        runtime_.progress();
    }

    LiveNetwork network_;
    const Zones& zones_;
    const Fleet& fleet_;
    double horizon_;
    const pw::Runtime& runtime_;
    std::priority_queue<Repair, std::vector<Repair>, std::greater<>> repairs_;
    std::vector<Outage> outages_;
    std::vector<Index> interrupted_, drawn_;
    std::size_t reported_work_ = 0;
};

}  // namespace

Observations observe_runs(const LiveNetwork& sound, const Zones& zones, const Fleet& fleet, double horizon,
                          std::size_t first, std::size_t last, const pw::Runtime& runtime) {
    return Runner(sound, zones, fleet, horizon, runtime).observe(first, last);
}

}  // namespace arz
