#include "markov/head_start.hpp"

#include "markov/jumps.hpp"
#include "markov/kernels.hpp"
#include "markov/work.hpp"

#include <boost/math/distributions/poisson.hpp>

namespace markov {

HeadStart head_start(const Process& process, const LivePart& live, double fastest_exit, double mean_jumps,
                     const pw::Runtime& runtime) {
    // The chance of more is below 1e-300.
    const auto last_jump = static_cast<int>(mean_jumps + 37.2 * std::sqrt(mean_jumps) + 230);
    const boost::math::poisson jump_count(mean_jumps);
    const Jumps jumps(process.chain, fastest_exit);
    const std::vector<std::vector<double>> weights = jumps.arranged(live.weights);
    const std::size_t count = live.absorbed.size();

    std::vector<double> probabilities = jumps.arranged(process.start);
    std::vector<double> products = weighed(probabilities, weights);
    std::vector<double> spare(probabilities.size());
    Gathered so_far{live.absorbed, std::vector<double>(count)};
    HeadStart mean{spare, {std::vector<double>(count), std::vector<double>(count)}};
    Pulse pulse;
    for (int jump = 0; jump <= last_jump; ++jump) {
        pulse.count(pass_work(process.chain), runtime);
        const FlushSubnormals flush;
        const double chance = pdf(jump_count, jump);
        add_multiple(mean.probabilities, chance, probabilities);
        add_multiple(mean.gathered.absorbed, chance, so_far.absorbed);
        add_multiple(mean.gathered.integrals, chance, so_far.integrals);
        for (std::size_t at = 0; at < count; ++at) {
            so_far.integrals[at] += (products[2 * at] + so_far.absorbed[at]) / fastest_exit;
            so_far.absorbed[at] += products[2 * at + 1] / fastest_exit;
        }
        products = jumps.jump(probabilities, spare, weights, runtime);
        probabilities.swap(spare);
    }
    mean.probabilities = jumps.by_state(mean.probabilities);
    return mean;
}

}  // namespace markov
