#include "markov/elimination.hpp"

#include "markov/kernels.hpp"
#include "markov/work.hpp"

#include <algorithm>
#include <span>

namespace markov {
namespace {

void add_multiple(Wide* target, Wide factor, const Wide* source, std::size_t count) {
    if (!(Wide() < factor)) return;
    for (std::size_t at = 0; at < count; ++at) target[at] += factor * source[at];
}

void add_product(Block<Wide> target, Block<const Wide> left, Block<const Wide> right, ProductShape shape,
                 const pw::Runtime& runtime) {
    for (std::size_t row = 0; row < shape.rows; ++row) {
        if (row % 64 == 63) runtime.progress();
        for (std::size_t k = 0; k < shape.depth; ++k) {
            add_multiple(target[row], left[row][k], right[k], shape.columns);
        }
    }
}

using markov::add_multiple;
using markov::add_product;

/// Eliminates the pivots from `begin` to `end` from their own rows and columns. A row has `width` rates, the
/// last of which leaves the class. A pivot's row ends as the chances of where it leads, and its diagonal cell
/// as the pivot; until then that cell gathers self-loops, which mean nothing.
template <class Number>
void eliminate_panel(Block<Number> rates, std::size_t width, std::size_t begin, std::size_t end) {
    for (std::size_t k = begin; k < end; ++k) {
        Number* row = rates[k];
        for (std::size_t j = begin; j < k; ++j)
            add_multiple(row + j + 1, row[j], rates[j] + j + 1, width - j - 1);
        row[k] = std::accumulate(row + k + 1, row + width, Number());
        if (!(Number() < row[k])) continue;
        const Number inverse = Number(1) / row[k];
        for (std::size_t j = k + 1; j < width; ++j) row[j] = row[j] * inverse;
    }
    for (std::size_t i = end; i + 1 < width; ++i) {
        Number* row = rates[i];
        for (std::size_t j = begin; j + 1 < end; ++j)
            add_multiple(row + j + 1, row[j], rates[j] + j + 1, end - j - 1);
    }
}

PW_VECTORISED void eliminate_panel(Block<double> rates, std::size_t width, std::size_t begin,
                                   std::size_t end) {
    const FlushSubnormals flush;
    eliminate_panel<double>(rates, width, begin, end);
}

/// Eliminates front after front; each hands the rates among its boundary on to its parent.
///
/// For each pivot, with m later states in its front, the factor holds the m chances of going to them, the
/// pivot, and the m rates of coming from them.
template <class Number>
class Eliminator {
public:
    /// Each state also leaves its class at the rate of its loss. Empty losses are zeros.
    Eliminator(const Plan& plan, std::span<const double> losses)
        : plan_(plan), losses_(losses), local_(plan.order.size()) {}

    std::vector<Number> factor(const pw::Runtime& runtime) {
        constexpr std::size_t panel = 32;
        std::vector<Number> result(plan_.entries);
        Pulse pulse;
        for (const Front& front : plan_.fronts) {
            const std::size_t size = front.size();
            const Block<Number> rates = assemble(front);
            const Block<const Number> known{rates.cells, rates.stride};
            for (std::size_t begin = 0; begin < front.pivots; begin += panel) {
                const std::size_t end = std::min<std::size_t>(begin + panel, front.pivots);
                eliminate_panel(rates, size + 1, begin, end);
                if (end == size) break;
                add_product(rates.from(end, end), known.from(end, begin), known.from(begin, end),
                            {size - end, end - begin, size + 1 - end}, runtime);
            }
            store(front, known, &result[front.offset]);
            pulse.count(static_cast<double>(size * size * front.pivots + 100), runtime);
        }
        return result;
    }

private:
    Block<Number> assemble(const Front& front) {
        const std::size_t size = front.size();
        cells_.assign(size * (size + 1), Number());
        const Block<Number> rates{cells_.data(), size + 1};
        std::iota(&local_[front.first], &local_[front.first] + front.pivots, 0);
        for (State at = 0; at < front.boundary.size(); ++at) local_[front.boundary[at]] = front.pivots + at;
        for (State k = 0; k < front.pivots; ++k) {
            plan_.onward.for_each_exit(front.first + k,
                                       [&](State to, double rate) { rates[k][local_[to]] += rate; });
            plan_.inward.for_each_exit(front.first + k,
                                       [&](State from, double rate) { rates[local_[from]][k] += rate; });
            rates[k][size] = losses_.empty() ? 0 : losses_[front.first + k];
            plan_.crossing.for_each_exit(front.first + k,
                                         [&](State, double rate) { rates[k][size] += rate; });
        }
        for (std::uint32_t child = 0; child < front.children; ++child) claim(rates, size);
        return rates;
    }

    void claim(Block<Number> rates, std::size_t size) {
        const std::vector<State>& boundary = unclaimed_.back()->boundary;
        const std::size_t start = handed_on_.size() - boundary.size() * (boundary.size() + 1);
        const Number* cell = &handed_on_[start];
        for (const State from : boundary) {
            Number* row = rates[local_[from]];
            for (const State to : boundary) row[local_[to]] += *cell++;
            row[size] += *cell++;
        }
        handed_on_.resize(start);
        unclaimed_.pop_back();
    }

    void store(const Front& front, Block<const Number> rates, Number* out) {
        const std::size_t size = front.size();
        for (std::size_t k = 0; k < front.pivots; ++k) {
            out = std::copy(rates[k] + k + 1, rates[k] + size, out);
            for (std::size_t i = k; i < size; ++i) *out++ = rates[i][k];
        }
        for (std::size_t i = front.pivots; i < size; ++i) {
            handed_on_.insert(handed_on_.end(), rates[i] + front.pivots, rates[i] + size + 1);
        }
        if (!front.boundary.empty()) unclaimed_.push_back(&front);
    }

    const Plan& plan_;
    std::span<const double> losses_;
    std::vector<State> local_;  ///< Each position's row in the present front.
    std::vector<Number> cells_;
    std::vector<const Front*> unclaimed_;
    std::vector<Number> handed_on_;
};

/// The last state has weight 1, and each earlier one the flow into it divided by its pivot.
template <class Number>
std::vector<Wide> weights_from(const Plan& plan, const std::vector<Number>& factor) {
    std::vector<Wide> weights(plan.order.size());
    std::vector<Wide> local;
    const Number* next = factor.data() + factor.size();
    for (auto front = plan.fronts.rbegin(); front != plan.fronts.rend(); ++front) {
        local.resize(front->size());
        for (State at = 0; at < front->boundary.size(); ++at) {
            local[front->pivots + at] = weights[plan.order[front->boundary[at]]];
        }
        for (std::size_t k = front->pivots; k-- > 0;) {
            const std::size_t later = local.size() - k - 1;
            const Number* pivot = next - later - 1;
            Wide flow;
            for (std::size_t i = 1; i <= later; ++i) flow += local[k + i] * pivot[i];
            weights[plan.order[front->first + k]] = local[k] = later == 0 ? Wide(1) : flow / *pivot;
            next = pivot - later;
        }
    }
    return weights;
}

/// Passes the probability that arrives at a front's pivots on to later states.
inline void pass_on(const Front& front, const double* next, double* x, double* local) {
    const std::size_t size = front.size();
    for (std::size_t k = 0; k < size; ++k) local[k] = k < front.pivots ? x[front.first + k] : 0;
    for (std::size_t k = 0; k < front.pivots; ++k) {
        const std::size_t later = size - k - 1;
        add_multiple(local + k + 1, x[front.first + k] = local[k], next, later);
        next += 2 * later + 1;
    }
    for (std::size_t k = front.pivots; k < size; ++k) x[front.boundary[k - front.pivots]] += local[k];
}

/// Turns what arrives at the pivots into the time spent in them, given the times in later states.
inline void find_times(const Front& front, const double* next, double* x, double* local) {
    const std::size_t size = front.size();
    next += front.pivots * (size + front.boundary.size());
    for (std::size_t k = front.pivots; k < size; ++k) local[k] = x[front.boundary[k - front.pivots]];
    for (std::size_t k = front.pivots; k-- > 0;) {
        const std::size_t later = size - k - 1;
        const double* pivot = next - later - 1;
        double& time = x[front.first + k];
        time = local[k] = (time + dot(local + k + 1, pivot + 1, later)) * (1 / *pivot);
        next = pivot - later;
    }
}

/// Solves x (L − Q) = b in place, one class at a time.
PW_VECTORISED void solve(const Plan& plan, const double* factor, double* x, double* local) {
    const Front* first = plan.fronts.data();
    for (const Front& last : plan.fronts) {
        pass_on(last, factor + last.offset, x, local);
        if (!last.boundary.empty()) continue;
        for (const Front* front = &last + 1; front != first;) {
            --front;
            find_times(*front, factor + front->offset, x, local);
        }
        for (State from = first->first; from < last.first + last.pivots; ++from) {
            plan.crossing.for_each_exit(from, [&](State to, double rate) { x[to] += x[from] * rate; });
        }
        first = &last + 1;
    }
}

}  // namespace

std::vector<Wide> balance_by_elimination(const Plan& plan, const pw::Runtime& runtime) {
    // Every product is of two numbers in the factor, so if none of those is extreme, none has underflowed.
    const auto ordinary = [](double number) { return number == 0 || (number > 1e-140 && number < 1e20); };
    if (const auto factor = Eliminator<double>(plan, {}).factor(runtime);
        std::all_of(factor.begin(), factor.end(), ordinary) &&
        std::all_of(plan.onward.rate.begin(), plan.onward.rate.end(), ordinary)) {
        return weights_from(plan, factor);
    }
    return weights_from(plan, Eliminator<Wide>(plan, {}).factor(runtime));
}

Resolvent::Resolvent(const Plan& plan, const std::vector<double>& losses, const pw::Runtime& runtime)
    : plan_(&plan), factor_(Eliminator<double>(plan, losses).factor(runtime)) {}

void Resolvent::leap(std::vector<double>& probabilities, double rate) const {
    const FlushSubnormals flush;
    std::vector<double> local(plan_->widest);
    solve(*plan_, factor_.data(), probabilities.data(), local.data());
    for (double& time : probabilities) time *= rate;
}

}  // namespace markov
