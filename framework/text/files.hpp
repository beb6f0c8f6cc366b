// The files of one study. Each is read once, however many models and runs ask for it.
#pragma once

#include <map>
#include <memory>
#include <string>

#include "base/value.hpp"
#include "text/encoding.hpp"

namespace pipeworth {

/// Any thread may ask. Faults are InputError, at the place where the study names the file.
class Files {
public:
    /// Names are relative to `folder`, which is the study's.
    explicit Files(std::string folder);
    ~Files();

    bool exists(const std::string& name) const;

    /// The file as it is. The source's name is the path from the current folder, as messages show it.
    std::shared_ptr<const Source> bytes(const File& file) const;

    /// The same, but perhaps cut to `head_size` bytes, which tell its format. Unlike bytes(), this never
    /// brings back a large file that was let go once it was decoded.
    std::shared_ptr<const Source> head(const File& file) const;
    static constexpr std::size_t head_size = 64;

    /// The file in UTF-8, without a byte-order mark, and with \n for every line end.
    std::shared_ptr<const Source> text(const File& file) const { return text(file, Tidying::strict).source; }
    Decoded text(const File& file, Tidying tidying) const;

    /// The SHA-256, in hex, of each file read so far, by its name in the study.
    std::map<std::string, std::string> hashes() const;

private:
    struct Cache;
    std::unique_ptr<Cache> cache_;
};

/// In hex.
std::string sha256(std::string_view bytes);

}  // namespace pipeworth
