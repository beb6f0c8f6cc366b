#include "analyses/ledger.hpp"

#include <algorithm>
#include <array>
#include <chrono>
#include <cstring>
#include <future>
#include <utility>

#include "base/threads.hpp"
#include "host/progress.hpp"
#include "host/signals.hpp"

namespace pipeworth {
namespace {

/// Messages between ranks start with two numbers: how many tasks are done and wanted, or a range of tasks.
using NumberPair = std::array<std::uint64_t, 2>;

std::string message_of(const NumberPair& numbers, const std::string& records = {}) {
    return std::string(reinterpret_cast<const char*>(numbers.data()), sizeof numbers) + records;
}

NumberPair numbers_of(const std::string& message) {
    NumberPair numbers{};
    std::memcpy(numbers.data(), message.data(), std::min(message.size(), sizeof numbers));
    return numbers;
}

}  // namespace

struct Ledger::Work {
    std::uint64_t number;
    Batch& batch;
    const Task& task;
    Activity activity;
    std::atomic<std::size_t> next = 0;
    std::atomic<std::size_t> done = 0;
    std::atomic<bool> abandoned = false;

    void count_done(std::size_t tasks) {
        activity.report(static_cast<double>(done += tasks) / static_cast<double>(batch.size()));
    }
};

Ledger::Ledger(const Files& files, Cluster* cluster, Journal* journal, std::string resumed)
    : files_(files), cluster_(cluster), journal_(journal), resumed_(std::move(resumed)) {}

const Batch& Ledger::share(const std::string& label, std::size_t task_count, const Task& task) {
    if (batch_count_ == 0) {
        if (cluster_ != nullptr) cluster_->broadcast(resumed_);
        take_records(std::exchange(resumed_, {}));
    }
    Work work{batch_count_, batches_[batch_count_], task, Activity(label)};
    ++batch_count_;
    work.batch.resize(task_count);
    if (cluster_ == nullptr) {
        compute_tasks(work, task_count);
        return work.batch;
    }
    const bool leads = cluster_->rank() == 0;
    leads ? lead(work) : serve(work);
    std::string records = leads ? records_of(work.number) : "";
    cluster_->broadcast(records);
    if (!leads) take_records(records);
    return work.batch;
}

void Ledger::compute_tasks(Work& work, std::size_t end) {
    parallel_for(thread_count(), [&](std::size_t) {
        try {
            for (std::size_t task = 0; !work.abandoned && (task = work.next++) < end;)
                compute_task(work, task);
        } catch (...) {
            work.abandoned = true;
            throw;
        }
    });
}

void Ledger::compute_task(Work& work, std::size_t task) {
    std::vector<Run>& runs = work.batch[task];
    RunKey key{work.number, task, 0};
    work.task(task, [&](const std::function<Run()>& compute) -> const Run& {
        throw_if_interrupted();
        if (key.step < runs.size()) return runs[key.step++];
        runs.push_back(compute());
        if (journal_ != nullptr || (cluster_ != nullptr && cluster_->rank() > 0)) {
            std::string records;
            const std::lock_guard lock(mutex_);
            note_files(records);
            append_record(records, key, runs.back());
            journal_ != nullptr ? journal_->append(records) : void(outbox_ += records);
        }
        return runs[key.step++];
    });
    work.count_done(1);
}

/// The first rank computes too, on other threads, while this one hands out tasks and takes in their runs.
void Ledger::lead(Work& work) {
    const std::size_t count = work.batch.size();
    auto own_share = std::async(std::launch::async, [&] { compute_tasks(work, count); });
    for (std::size_t serving = cluster_->size() - 1; serving > 0 && !work.abandoned;) {
        const Cluster::Message request = cluster_->receive();
        const auto [done, wanted] = numbers_of(request.bytes);
        // Shares shrink towards the end, so that the ranks finish together.
        const std::size_t left = count - std::min(count, work.next.load());
        const std::size_t length = std::clamp<std::size_t>(left / (2 * cluster_->size()), 1, wanted);
        const std::size_t begin = std::min(count, work.next.fetch_add(length));
        cluster_->send(request.from, message_of({begin, std::min(count, begin + length)}));
        if (begin == count) --serving;

        const std::string records = request.bytes.substr(sizeof(NumberPair));
        take_records(records);
        if (journal_ != nullptr) journal_->append(records);
        work.count_done(done);
    }
    own_share.get();
}

/// Asks for more tasks at a time until a round takes a tenth of a second.
void Ledger::serve(Work& work) {
    for (std::size_t done = 0, wanted = thread_count();;) {
        cluster_->send(0, message_of({done, wanted}, std::exchange(outbox_, {})));
        const auto [begin, end] = numbers_of(cluster_->receive().bytes);
        if (begin == end) return;
        const auto start = std::chrono::steady_clock::now();
        work.next = begin;
        compute_tasks(work, end);
        done = end - begin;
        if (done == wanted && std::chrono::steady_clock::now() - start < std::chrono::milliseconds(100))
            wanted *= 2;
    }
}

/// A run is recorded after the files that it read. The caller holds the lock.
void Ledger::note_files(std::string& records) {
    for (const auto& [name, hash] : files_.hashes()) {
        if (hashes_.emplace(name, hash).second) append_record(records, {Ingredient::Kind::file, name, hash});
    }
}

void Ledger::take_records(std::string_view records) {
    read_records(
        records,
        [&](const RunKey& key, Run run) {
            Batch& batch = batches_[key.batch];
            if (key.task >= batch.size()) batch.resize(key.task + 1);
            if (key.step == batch[key.task].size()) batch[key.task].push_back(std::move(run));
        },
        [&](const Ingredient& ingredient) {
            const std::lock_guard lock(mutex_);
            if (ingredient.kind == Ingredient::Kind::file) hashes_.emplace(ingredient.name, ingredient.hash);
        });
}

std::string Ledger::records_of(std::uint64_t first_batch) {
    std::string records;
    for (std::uint64_t number = first_batch; number < batch_count_; ++number) {
        const Batch& batch = batches_[number];
        for (std::size_t task = 0; task < batch.size(); ++task) {
            for (std::size_t step = 0; step < batch[task].size(); ++step)
                append_record(records, {number, task, step}, batch[task][step]);
        }
    }
    return records;
}

void Ledger::close() {
    if (journal_ == nullptr) return;
    std::string records;
    hashes_.merge(files_.hashes());
    for (const auto& [name, hash] : hashes_) append_record(records, {Ingredient::Kind::file, name, hash});
    journal_->rewrite(records + records_of(0));
}

}  // namespace pipeworth
