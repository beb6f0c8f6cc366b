#include "tables/archive.hpp"

#include <expat.h>
#include <fmt/core.h>
#include <zip.h>

#include <exception>

#include "base/on_demand.hpp"
#include "text/words.hpp"

namespace pipeworth::tables {
namespace {

PIPEWORTH_ON_DEMAND("xlsx_reader", XML_GetCurrentByteIndex, XML_Parse, XML_ParserCreate, XML_ParserFree,
                    XML_SetCharacterDataHandler, XML_SetElementHandler, XML_SetStartDoctypeDeclHandler,
                    XML_SetUserData, XML_StopParser, zip_discard, zip_error_fini, zip_error_init, zip_fclose,
                    zip_fopen_index, zip_fread, zip_name_locate, zip_open_from_source,
                    zip_source_buffer_create, zip_source_free, zip_stat)

constexpr int depth_limit = 64;
constexpr XML_Index tag_limit = 4 << 20;

std::string_view local_name(const char* name) {
    const char* end = name;
    for (; *end != 0; ++end) {
        if (*end == ':') name = end + 1;
    }
    return {name, end};
}

/// One run of expat over one part. No exception may pass through that C library, so each is caught in the
/// callback and thrown again outside.
class XmlParser {
public:
    explicit XmlParser(XmlListener& listener) : listener_(listener) {
        if (!parser_) throw std::bad_alloc();
        XML_SetUserData(parser_.get(), this);
        XML_SetElementHandler(parser_.get(), on_open, on_close);
        XML_SetCharacterDataHandler(parser_.get(), on_text);
        XML_SetStartDoctypeDeclHandler(parser_.get(), on_doctype);
    }

    /// An empty piece ends the part. False if it is not well formed, or is nothing that a spreadsheet writes.
    bool feed(std::string_view piece) {
        const XML_Status status =
            XML_Parse(parser_.get(), piece.data(), static_cast<int>(piece.size()), piece.empty() ? 1 : 0);
        if (thrown_) std::rethrow_exception(thrown_);
        fed_ += static_cast<XML_Index>(piece.size());
        parsed_ = std::max(parsed_, XML_GetCurrentByteIndex(parser_.get()));
        return status == XML_STATUS_OK && fed_ - parsed_ < tag_limit;
    }

private:
    template <class Step>
    static void guard(void* data, const Step& step) {
        auto& self = *static_cast<XmlParser*>(data);
        if (self.thrown_) return;
        try {
            step(self);
        } catch (...) {
            self.thrown_ = std::current_exception();
            self.stop();
        }
    }

    static void on_open(void* data, const char* name, const char** attributes) {
        guard(data, [&](XmlParser& self) {
            if (++self.depth_ > depth_limit) self.stop();
            self.listener_.open({local_name(name), attributes});
        });
    }

    static void on_close(void* data, const char* name) {
        guard(data, [&](XmlParser& self) {
            --self.depth_;
            self.listener_.close(local_name(name));
        });
    }

    static void on_text(void* data, const char* text, int size) {
        guard(data, [&](XmlParser& self) { self.listener_.text({text, static_cast<std::size_t>(size)}); });
    }

    /// The format forbids a document type, whose entities could expand without bound.
    static void on_doctype(void* data, const char*, const char*, const char*, int) {
        static_cast<XmlParser*>(data)->stop();
    }

    void stop() { XML_StopParser(parser_.get(), XML_FALSE); }

    XmlListener& listener_;
    std::unique_ptr<XML_ParserStruct, void (*)(XML_Parser)> parser_{XML_ParserCreate(nullptr),
                                                                    XML_ParserFree};
    std::exception_ptr thrown_;
    int depth_ = 0;
    XML_Index fed_ = 0;
    XML_Index parsed_ = 0;
};

zip* open_zip(const std::string& bytes) {
    zip_error_t error;
    zip_error_init(&error);
    zip_source_t* source = zip_source_buffer_create(bytes.data(), bytes.size(), 0, &error);
    zip* archive = source != nullptr ? zip_open_from_source(source, ZIP_RDONLY, &error) : nullptr;
    if (archive == nullptr) zip_source_free(source);
    zip_error_fini(&error);
    return archive;
}

}  // namespace

std::string_view Tag::operator[](std::string_view attribute) const {
    for (const char** pair = attributes; *pair != nullptr; pair += 2) {
        if (local_name(pair[0]) == attribute) return pair[1];
    }
    return {};
}

Archive::Archive(std::shared_ptr<const Source> bytes)
    : bytes_(std::move(bytes)),
      source_(std::make_shared<Source>(Source{bytes_->name, {}})),
      zip_(open_zip(bytes_->text), zip_discard) {
    if (!zip_) refuse_as_damaged("it cannot be unpacked, and may be cut short");
}

bool Archive::has(const std::string& part) const {
    return zip_name_locate(zip_.get(), part.c_str(), ZIP_FL_NOCASE) >= 0;
}

void Archive::parse(const std::string& part, XmlListener& listener) {
    const auto damaged = [&](std::string_view how) {
        refuse_as_damaged(fmt::format("its part '{}' {}", abridge(part), how));
    };
    zip_stat_t stated;
    if (zip_stat(zip_.get(), part.c_str(), ZIP_FL_NOCASE, &stated) != 0) damaged("is missing");
    if (stated.size > unpacked_limit - unpacked_) {
        refuse(fmt::format("this workbook unpacks to more than the limit of {} MiB; save the sheet as CSV",
                           unpacked_limit >> 20));
    }
    unpacked_ += stated.size;
    const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> file(zip_fopen_index(zip_.get(), stated.index, 0),
                                                                 zip_fclose);
    if (!file) damaged("cannot be unpacked");

    XmlParser parser(listener);
    std::string piece(1 << 16, '\0');
    std::size_t left = stated.size;
    for (zip_int64_t size = 1; size > 0; left -= static_cast<std::size_t>(size)) {
        size = zip_fread(file.get(), piece.data(), piece.size());
        if (size < 0) damaged("cannot be unpacked");
        if (static_cast<std::size_t>(size) > left)
            damaged("unpacks to more than its stated size, which is the limit");
        if (!parser.feed({piece.data(), static_cast<std::size_t>(size)}))
            damaged("is not as a spreadsheet writes it");
    }
}

void Archive::refuse(const std::string& message) const {
    throw InputError({source_}, message);
}

void Archive::refuse_as_damaged(std::string_view what) const {
    refuse(fmt::format("this workbook is damaged: {}; open it in a spreadsheet and save it again", what));
}

}  // namespace pipeworth::tables
