#include "text/read_file.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <filesystem>
#include <pipeworth/nearest.hpp>

#include "base/memory.hpp"
#include "base/threads.hpp"

namespace pipeworth {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t mebibyte = 1 << 20;
constexpr std::size_t largest_file = 1024 * mebibyte;
/// A pipe does not tell its size, so it is refused only after this much is in memory.
constexpr std::size_t largest_pipe = 256 * mebibyte;

/// "; did you mean ...?", if the folder has a file of nearly that name.
std::string similar_file(const fs::path& path) {
    constexpr std::size_t most_names = 10'000;
    std::vector<std::string> names;
    std::error_code error;
    for (fs::directory_iterator entry(path.has_parent_path() ? path.parent_path() : ".", error);
         entry != fs::directory_iterator() && names.size() < most_names; entry.increment(error)) {
        names.push_back(entry->path().filename());
    }
    std::sort(names.begin(), names.end());
    const std::string wanted = path.filename();
    const std::string near = pw::nearest(wanted, names);
    const bool close =
        !near.empty() && near != wanted && 3 * pw::edit_distance(wanted, near) <= near.size() + 3;
    return close ? "; did you mean '" + near + "'?" : "";
}

/// Has the system provide the pages of a range now. It is only a hint, and changes no byte.
void claim_pages([[maybe_unused]] char* start, [[maybe_unused]] std::size_t size) {
#ifdef MADV_POPULATE_WRITE
    const auto page = static_cast<std::size_t>(getpagesize());
    const std::size_t unaligned = -reinterpret_cast<std::uintptr_t>(start) % page;
    madvise(start + unaligned, size - unaligned - page, MADV_POPULATE_WRITE);
#endif
}

class OpenFile {
public:
    /// It does not block, so a named pipe that nobody writes to is empty rather than a wait for ever.
    OpenFile(const std::string& path, const Place& place)
        : path_(path), place_(place), descriptor_(open(path.c_str(), O_RDONLY | O_NONBLOCK | O_CLOEXEC)) {
        if (descriptor_ >= 0) return;
        if (errno == ENOENT) refuse("there is no such file" + similar_file(path));
        refuse(errno == EACCES ? "you have no permission to read it"
                               : std::generic_category().message(errno));
    }
    OpenFile(const OpenFile&) = delete;
    OpenFile& operator=(const OpenFile&) = delete;
    ~OpenFile() { close(descriptor_); }

    std::string read_all() const {
        struct stat status{};
        if (fstat(descriptor_, &status) != 0) refuse(std::generic_category().message(errno));
        if (S_ISDIR(status.st_mode)) refuse("it is a folder; name a file in it");
        if (!S_ISREG(status.st_mode) && !S_ISFIFO(status.st_mode)) refuse("it is a device, not a file");
        fcntl(descriptor_, F_SETFL, 0);

        const auto size = static_cast<std::size_t>(status.st_size);
        const std::size_t limit = size > 0 ? largest_file : largest_pipe;
        std::string bytes;
        if (size > limit) refuse_size(limit);
        reserve_large(bytes, size);
        // Another thread can have the pages cleared, which takes about as long as filling them.
        char* const room = bytes.data();
        parallel_for(size > large_file && thread_count() > 1 ? 2 : 1, [&](std::size_t task) {
            task == 0 ? append_all(bytes, limit) : claim_pages(room, size);
        });
        return bytes;
    }

private:
    void append_all(std::string& bytes, std::size_t limit) const {
        char chunk[1 << 16];
        while (bytes.size() <= limit) {
            const ssize_t count = read(descriptor_, chunk, sizeof chunk);
            if (count == 0) return;
            if (count < 0 && errno != EINTR) refuse(std::generic_category().message(errno));
            if (count > 0) bytes.append(chunk, static_cast<std::size_t>(count));
        }
        refuse_size(limit);
    }

    [[noreturn]] void refuse_size(std::size_t limit) const {
        refuse(fmt::format("it is larger than the limit of {} MiB", limit / mebibyte));
    }

    [[noreturn]] void refuse(const std::string& reason) const {
        throw InputError(place_, fmt::format("cannot read '{}': {}", path_, reason));
    }

    const std::string& path_;
    const Place& place_;
    int descriptor_;
};

}  // namespace

std::string read_bytes(const std::string& path, const Place& place) {
    return OpenFile(path, place).read_all();
}

}  // namespace pipeworth
