// One passage through the timeline with a given capacity at each moment: the storage covers all the shortfall
// that it can until it is empty, perhaps within a row, and refills from any surplus.
#pragma once

#include "supply_demand/system.hpp"

#include <span>
#include <vector>

namespace supply_demand {

/// What is asked of the machines in each row.
class Needs {
public:
    Needs(std::span<const Row> rows, double reserve);

    struct Need {
        double end;  ///< Of the row, from the start of the timeline.
        double flow;
        double enough;            ///< The least capacity that meets it.
        std::size_t next_higher;  ///< The next row that asks for more, or the number of rows.
    };

    const std::vector<Need>& rows() const { return rows_; }
    /// The highest `enough` in each of so many even parts of the time.
    std::vector<double> peaks(std::size_t parts) const;
    double end() const { return rows_.back().end; }
    /// The row that holds a time before the end.
    std::size_t row_at(double time) const;

private:
    std::vector<Need> rows_;
    double rows_per_time_ = 0;
};

struct Losses {
    double time = 0;    ///< Spent short.
    double volume = 0;  ///< Not delivered.
    double drawn = 0;   ///< For a row: what the storage lacks at its end.
};

class Ledger {
public:
    /// Each row's losses are added to `by_row`, unless that is empty.
    Ledger(const Needs& needs, const Storage& storage, std::span<Losses> by_row)
        : needs_(needs), storage_(storage), by_row_(by_row), stored_(storage.initial) {}

    /// Goes on to a later time, at most the timeline's end, with one capacity all the while.
    void advance(double to, double capacity);

    /// Goes on to a later time without a shortfall. The storage stays as it is.
    void pass(double to) {
        time_met_ += to - now_;
        now_ = to;
        is_short_ = false;
    }

    double now() const { return now_; }
    bool is_full() const { return stored_ == storage_.volume; }
    const Losses& losses() const { return losses_; }
    double time_met() const { return time_met_; }

    /// The starts of a shortfall, once the end is reached. The timeline is a cycle, so a shortfall at time 0
    /// counts only if it would not have been there at the end. The machines have no reason to end as they
    /// began, so that is judged with the capacity that they began with.
    double events(double first_capacity, double last_capacity) const;

private:
    void serve(double to, double capacity);
    void fall_short(double to, double flow);

    const Needs& needs_;
    Storage storage_;
    std::span<Losses> by_row_;
    double stored_;
    double now_ = 0;
    std::size_t row_ = 0;  ///< Never past the row that holds now.
    bool is_short_ = false;
    bool began_short_ = false;
    double starts_ = 0;
    double time_met_ = 0;
    Losses losses_;
};

}  // namespace supply_demand
