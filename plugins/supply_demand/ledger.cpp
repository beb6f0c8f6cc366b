#include "supply_demand/ledger.hpp"

#include <algorithm>

namespace supply_demand {

Needs::Needs(std::span<const Row> rows, double reserve) {
    rows_.reserve(rows.size());
    long double end = 0;
    for (const Row& row : rows) {
        end += row.duration;
        const double firm = row.supply + reserve;
        rows_.push_back({static_cast<double>(end), row.demand - firm, enough_for(row.demand) - firm, 0});
    }
    for (std::size_t row = rows_.size(); row-- > 0;) {
        std::size_t next = row + 1;
        while (next < rows_.size() && rows_[next].enough <= rows_[row].enough) next = rows_[next].next_higher;
        rows_[row].next_higher = next;
    }
    rows_per_time_ = static_cast<double>(rows_.size()) / rows_.back().end;
}

std::size_t Needs::row_at(double time) const {
    // Rows are mostly even, so their share of the time is a good guess.
    const auto guess = static_cast<std::size_t>(time * rows_per_time_);
    if (guess > 0 && guess < rows_.size() && rows_[guess - 1].end <= time && time < rows_[guess].end)
        return guess;
    return std::ranges::partition_point(rows_, [&](const Need& need) { return need.end <= time; }) -
           rows_.begin();
}

std::vector<double> Needs::peaks(std::size_t parts) const {
    std::vector<double> highest(parts);
    std::size_t row = 0;
    for (std::size_t part = 0; part < parts; ++part) {
        const double part_end = end() / static_cast<double>(parts) * static_cast<double>(part + 1);
        highest[part] = rows_[row].enough;
        while (rows_[row].end < part_end && row + 1 < rows_.size())
            highest[part] = std::max(highest[part], rows_[++row].enough);
    }
    return highest;
}

[[gnu::flatten]] void Ledger::advance(double to, double capacity) {
    const auto& rows = needs_.rows();
    if (now_ >= to) return;
    if (rows[row_].end <= now_) row_ = needs_.row_at(now_);
    while (now_ < to) {
        if (is_full() && capacity >= rows[row_].enough) {
            // Nothing changes before the next row that asks for more than there is.
            std::size_t next = rows[row_].next_higher;
            while (rows[next - 1].end < to && capacity >= rows[next].enough) next = rows[next].next_higher;
            pass(std::min(to, rows[next - 1].end));
            if (now_ < to) row_ = next;
            continue;
        }
        serve(std::min(to, rows[row_].end), capacity);
        if (now_ < rows[row_].end) continue;
        if (!by_row_.empty()) by_row_[row_].drawn += storage_.volume - stored_;
        if (now_ < to) ++row_;
    }
}

/// Goes on to a time within the present row.
void Ledger::serve(double to, double capacity) {
    const Needs::Need& need = needs_.rows()[row_];
    const double gap = need.flow - capacity;
    if (capacity >= need.enough) {
        stored_ =
            std::min(storage_.volume, stored_ + std::clamp(-gap, 0.0, storage_.injection) * (to - now_));
        pass(to);
        return;
    }
    const double draw = stored_ > 0 ? std::min(gap, storage_.withdrawal) : 0;
    // A storage that holds just enough must not be found empty, nor left with a drop, through rounding.
    const double rounding = tie * storage_.volume;
    const double left = stored_ - draw * (to - now_);
    const double runs_out = left >= -rounding ? to : std::min(to, now_ + stored_ / draw);
    if (draw > 0) stored_ = left > rounding ? left : 0;
    if (capacity + draw >= need.enough) {
        pass(runs_out);
    } else {
        fall_short(runs_out, gap - draw);
    }
    if (runs_out < to) fall_short(to, gap);
}

void Ledger::fall_short(double to, double flow) {
    if (!is_short_) starts_ += 1;
    if (now_ == 0) began_short_ = true;
    is_short_ = true;
    const double time = to - now_;
    now_ = to;
    losses_.time += time;
    losses_.volume += flow * time;
    if (by_row_.empty()) return;
    by_row_[row_].time += time;
    by_row_[row_].volume += flow * time;
}

double Ledger::events(double first_capacity, double last_capacity) const {
    const double help = stored_ > 0 ? storage_.withdrawal : 0;
    const bool ends_short =
        first_capacity == last_capacity ? is_short_ : first_capacity + help < needs_.rows().back().enough;
    return began_short_ && ends_short ? starts_ - 1 : starts_;
}

}  // namespace supply_demand
