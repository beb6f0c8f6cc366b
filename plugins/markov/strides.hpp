// A large, stiff chain in time, in steps that grow with the time.
//
// Some thousand jumps let the fastest changes die out. From there the probabilities are carried on in
// strides, each about as long as all the time before it, by the series of stride.hpp. Each term takes one
// leap.
//
// The rest of the series is a bounded multiple of its last term, and whatever the series has not resolved, a
// lasting oscillation too, stays in that term. So a stride is accepted once the term is a tiny share of every
// state's probability, however small, and is otherwise shortened. Later strides cannot magnify such an error,
// since the chain carries it along just as it does the probabilities.
#pragma once

#include "markov/leaper.hpp"
#include "markov/stride.hpp"

namespace markov {

class Strides {
public:
    /// The process must outlive this, and have a transition.
    Strides(const Process& process, double fastest_exit);

    /// Nothing if that takes more work, or the time is within the first jumps. The answer does not depend on
    /// what was asked before.
    std::optional<Reading> at(double time, double work, const pw::Runtime& runtime);

    /// About what this time takes on a chain that settles early.
    double least_work(double time) const;

private:
    void jump_to_start(const pw::Runtime& runtime);
    void try_stride(const pw::Runtime& runtime);
    std::vector<double> sum_series(Stride& stride, const pw::Runtime& runtime);
    void accept(Stride stride, const std::vector<double>& after);

    const Process* process_;
    double fastest_exit_;
    std::vector<State> members_;  ///< The live states.
    LivePart live_;
    Leaper leaper_;
    double first_jumps_;

    std::vector<double> probabilities_;  ///< At the start of the next stride, times `stride_scale`.
    Stride next_;
    double fall_rate_ = 0;  ///< The fastest at which a probability fell in the last stride, beside the decay.
    int failures_ = 0;      ///< Since the last stride that was accepted.
    double work_ = 0;
    std::vector<Stride> strides_;
    std::vector<double> work_before_;  ///< What had been spent before the last try at each.
};

}  // namespace markov
