#include "text/files.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <openssl/sha.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <filesystem>
#include <mutex>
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

/// A path written on Windows has backslashes.
std::string resolve(const std::string& folder, std::string name) {
    const auto joined = [&] {
        return folder.empty() || folder == "." ? name : (fs::path(folder) / name).string();
    };
    if (name.find('\\') != std::string::npos && access(joined().c_str(), F_OK) != 0) {
        std::replace(name.begin(), name.end(), '\\', '/');
    }
    return joined();
}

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
        parallel_for(size > 4 * mebibyte && thread_count() > 1 ? 2 : 1, [&](std::size_t task) {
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

template <class Step>
auto within_memory(const File& file, const Step& step) {
    try {
        return step();
    } catch (const std::bad_alloc&) {
        throw InputError(file.place,
                         fmt::format("cannot read '{}': it is too large for the limit on memory", file.name));
    }
}

}  // namespace

struct CachedFile {
    std::mutex mutex;
    std::shared_ptr<const Source> bytes;
    std::map<std::pair<std::string, Tidying>, Decoded> texts;  ///< By the stated encoding.
    std::string hash;                                          ///< Computed when it is first needed.

    const std::shared_ptr<const Source>& load(const std::string& folder, const File& file) {
        if (bytes) return bytes;
        const std::string path = resolve(folder, file.name);
        return bytes = std::make_shared<Source>(Source{path, OpenFile(path, file.place).read_all()});
    }

    void compute_hash() {
        if (hash.empty() && bytes) hash = sha256(bytes->text);
    }

    Decoded decode_bytes(const File& file, Tidying tidying) {
        if (is_decoded(bytes->text, file.encoding, tidying)) return {bytes};
        std::error_code ignored;
        if (bytes->text.size() <= 4 * mebibyte || !fs::is_regular_file(bytes->name, ignored))
            return decode(*bytes, file.encoding, file.place);
        // A large file is not held twice. In the rare study that wants its bytes too, it is read again.
        Decoded decoded;
        parallel_for(2, [&](std::size_t task) {
            if (task == 0) decoded = decode(*bytes, file.encoding, file.place);
            if (task == 1) compute_hash();
        });
        bytes.reset();
        return decoded;
    }
};

struct Files::Cache {
    std::string folder;
    std::mutex mutex;
    std::map<std::string, CachedFile> files;

    CachedFile& entry(const File& file) {
        if (file.name.empty() || file.name.find('\0') != std::string::npos) {
            throw InputError(file.place, "this is not the name of a file");
        }
        const std::lock_guard lock(mutex);
        return files[file.name];
    }
};

Files::Files(std::string folder) : cache_(std::make_unique<Cache>()) {
    cache_->folder = std::move(folder);
}

Files::~Files() = default;

bool Files::exists(const std::string& name) const {
    return access(resolve(cache_->folder, name).c_str(), F_OK) == 0;
}

std::shared_ptr<const Source> Files::bytes(const File& file) const {
    if (file.inlined) return file.inlined;
    CachedFile& cached = cache_->entry(file);
    const std::lock_guard lock(cached.mutex);
    return within_memory(file, [&] { return cached.load(cache_->folder, file); });
}

Decoded Files::text(const File& file, Tidying tidying) const {
    if (file.inlined) return decode(*file.inlined, "utf-8");
    CachedFile& cached = cache_->entry(file);
    const std::lock_guard lock(cached.mutex);
    Decoded& text = cached.texts[{file.encoding, tidying}];
    if (text.source) return text;
    return text = within_memory(file, [&] {
               cached.load(cache_->folder, file);
               return cached.decode_bytes(file, tidying);
           });
}

std::map<std::string, std::string> Files::hashes() const {
    const std::lock_guard lock(cache_->mutex);
    std::map<std::string, std::string> result;
    for (auto& [name, cached] : cache_->files) {
        const std::lock_guard file_lock(cached.mutex);
        cached.compute_hash();
        if (!cached.hash.empty()) result[name] = cached.hash;
    }
    return result;
}

std::string sha256(std::string_view bytes) {
    SHA256_CTX context;
    unsigned char digest[SHA256_DIGEST_LENGTH];
    SHA256_Init(&context);
    SHA256_Update(&context, bytes.data(), bytes.size());
    SHA256_Final(digest, &context);
    return fmt::format("{:02x}", fmt::join(digest, ""));
}

}  // namespace pipeworth
