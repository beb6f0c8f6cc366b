#include "text/files.hpp"

#include <fmt/format.h>
#include <openssl/sha.h>
#include <unistd.h>

#include <algorithm>
#include <filesystem>
#include <mutex>

#include "base/threads.hpp"
#include "text/read_file.hpp"

namespace pipeworth {
namespace {

namespace fs = std::filesystem;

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
    std::shared_ptr<const Source> head;                        ///< It stays when the bytes are let go.
    std::map<std::pair<std::string, Tidying>, Decoded> texts;  ///< By the stated encoding.
    std::string hash;                                          ///< Computed when it is first needed.

    const std::shared_ptr<const Source>& load(const std::string& folder, const File& file) {
        if (bytes) return bytes;
        const std::string path = resolve(folder, file.name);
        bytes = std::make_shared<Source>(Source{path, read_bytes(path, file.place)});
        head = std::make_shared<Source>(Source{path, bytes->text.substr(0, Files::head_size)});
        return bytes;
    }

    void compute_hash() {
        if (hash.empty() && bytes) hash = sha256(bytes->text);
    }

    Decoded decode_bytes(const File& file, Tidying tidying) {
        if (is_decoded(bytes->text, file.encoding, tidying)) return {bytes};
        std::error_code ignored;
        if (bytes->text.size() <= large_file || !fs::is_regular_file(bytes->name, ignored))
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

std::shared_ptr<const Source> Files::head(const File& file) const {
    if (file.inlined) return file.inlined;
    CachedFile& cached = cache_->entry(file);
    const std::lock_guard lock(cached.mutex);
    if (!cached.head) within_memory(file, [&] { return cached.load(cache_->folder, file); });
    return cached.head;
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
