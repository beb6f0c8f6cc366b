#include "arz/simulation.hpp"

#include "arz/probing.hpp"
#include "arz/runs.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <cmath>

namespace arz {
namespace {

constexpr std::size_t usual_runs = 10'000;
constexpr std::size_t fewest_runs = 32;
constexpr double most_failures = 1e12;

/// One event can cost as much as the whole network, so a large network gets fewer of them in a run.
double usual_horizon(const Zones& zones, const Fleet& fleet, double year) {
    const double failures = std::clamp(5e6 / zones.count, 10.0, 1000.0);
    return std::min(year, failures / fleet.failure_rate());
}

/// The share of a run that one outage may last.
double longest_outage(const Fleet& fleet, double horizon) {
    double longest = 0;
    for (Index member = 0; member < fleet.size(); ++member) {
        const Part& part = fleet[member].part;
        longest = std::max(longest, part.has_rate() ? part.repair_time / horizon : 1);
    }
    return std::min(longest, 1.0);
}

/// The sums over all runs so far, always added in the order of the runs.
class Record {
public:
    Record(const Zones& zones, double unseen)
        : zones_(zones), unseen_(unseen), outlets_(zones.outlet_count()) {
        for (Index zone = 0; zone < zones.count; ++zone)
            unreachable_ += zones.reachable[zone] ? 0 : zones.shares[zone];
    }

    std::size_t runs() const { return runs_; }
    double work() const { return work_; }

    void add(const Observations& seen) {
        work_ += seen.work;
        for (std::size_t outlet = 0; outlet < outlets_.size(); ++outlet) {
            outlets_[outlet].time_cut_off += seen.outlets[outlet].time_cut_off;
            outlets_[outlet].interruptions += seen.outlets[outlet].interruptions;
        }
        for (const double unavailability : seen.unavailabilities) {
            unavailabilities_.add(unavailability);
            ++runs_;
            if (runs_ > 1 && std::has_single_bit(runs_)) convergence_.push_back(estimate());
        }
    }

    Answer answer(double horizon) const {
        Answer answer{.outlets = std::vector<Supply>(outlets_.size()), .convergence = convergence_};
        if (convergence_.empty() || convergence_.back().runs < runs_)
            answer.convergence.push_back(estimate());
        const Interval interval(runs_, unseen_);
        for (Index outlet = 0; outlet < outlets_.size(); ++outlet) {
            if (!zones_.is_reachable(outlet)) continue;
            const auto& [time_cut_off, interruptions] = outlets_[outlet];
            answer.outlets[outlet] = {1 - interval.mean(time_cut_off), interval.mean(time_cut_off),
                                      interval.half_width(time_cut_off),
                                      interruptions / static_cast<double>(runs_) / horizon};
        }
        return answer;
    }

private:
    Estimate estimate() const {
        const Interval interval(runs_, unseen_);
        return {runs_, std::max(1 - unreachable_ - interval.mean(unavailabilities_), 0.0),
                interval.half_width(unavailabilities_)};
    }

    const Zones& zones_;
    double unseen_;
    double unreachable_ = 0;  ///< The share of demand that is never supplied.
    std::vector<Totals> outlets_;
    Sums unavailabilities_;
    std::vector<Estimate> convergence_;
    std::size_t runs_ = 0;
    double work_ = 0;
};

}  // namespace

Answer simulate(const Network& network, const Zones& zones, const SimulationSettings& settings,
                const pw::Runtime& runtime) {
    const Fleet fleet(network, zones);
    const LiveNetwork sound(network, zones, fleet);
    const double horizon = settings.horizon.value_or(usual_horizon(zones, fleet, settings.year));
    const std::size_t runs = settings.runs.value_or(usual_runs);
    const double failures = fleet.failure_rate() * horizon;
    if (!(failures * static_cast<double>(runs) <= most_failures)) {
        throw pw::InputError(
            {settings.horizon ? "horizon" : "runs"},
            fmt::format("{} runs of this length hold about {:.2g} failures, and at most {:g} can "
                        "be simulated; lower `runs` or `horizon`",
                        runs, failures * static_cast<double>(runs), most_failures));
    }

    // Runs go in chunks and chunks in waves, all of sizes that depend on the work alone and not on the
    // threads. Each chunk copies the network, and is made long enough to be worth that.
    const double chunk_work = 2e5 + 20.0 * zones.outlet_count();
    const auto widest_wave = static_cast<std::size_t>(std::clamp(4e6 / zones.outlet_count(), 8.0, 256.0));
    Record record(zones, longest_outage(fleet, horizon));
    std::vector<Observations> wave;
    while (record.runs() < runs) {
        const std::size_t first = record.runs();
        const double work_of_run = first == 0 ? chunk_work : record.work() / static_cast<double>(first);
        const auto chunk = static_cast<std::size_t>(std::ceil(chunk_work / work_of_run));
        std::size_t last = std::min({runs, first + widest_wave * chunk, std::max<std::size_t>(8 * first, 4)});
        if (!settings.runs && first > 0) {
            last =
                std::min(last, std::max(fewest_runs, static_cast<std::size_t>(settings.work / work_of_run)));
            if (last <= first) break;
        }
        wave.assign((last - first + chunk - 1) / chunk, {});
        runtime.parallel_for(wave.size(), [&](std::size_t index) {
            const std::size_t begin = first + index * chunk;
            wave[index] =
                observe_runs(sound, zones, fleet, horizon, begin, std::min(begin + chunk, last), runtime);
        });
        for (const Observations& seen : wave) record.add(seen);
        runtime.progress(std::max(static_cast<double>(last) / static_cast<double>(runs),
                                  settings.runs ? 0 : std::min(record.work() / settings.work, 1.0)));
    }

    Answer answer = record.answer(horizon);
    if (settings.wants_importance) {
        const std::vector<Importance> members =
            probe_importance(sound, zones, fleet, record.runs(), settings.work / 4, runtime);
        if (members.empty()) return answer;
        const auto first_valve = members.begin() + static_cast<std::ptrdiff_t>(network.pipes.size());
        answer.pipes.assign(members.begin(), first_valve);
        answer.valves.assign(first_valve, first_valve + static_cast<std::ptrdiff_t>(network.valves.size()));
    }
    return answer;
}

}  // namespace arz
