#include "text/files.hpp"

#include <iconv.h>
#include <sys/stat.h>

#include <catch2/catch.hpp>

#include "support/folders.hpp"
#include "text/census.hpp"
#include "text/encoding.hpp"

using namespace pipeworth;
using namespace std::string_literals;
using Catch::Contains;

namespace {

std::string encoded(std::string text, const char* encoding) {
    std::string bytes(4 * text.size(), '\0');
    char* in = text.data();
    char* out = bytes.data();
    std::size_t in_left = text.size();
    std::size_t out_left = bytes.size();
    iconv_t converter = iconv_open(encoding, "UTF-8");
    iconv(converter, &in, &in_left, &out, &out_left);
    iconv_close(converter);
    REQUIRE(in_left == 0);
    return bytes.substr(0, bytes.size() - out_left);
}

std::string decoded(const std::string& bytes, const std::string& encoding = {}) {
    try {
        return decode({"file", bytes}, encoding).source->text;
    } catch (const InputError& error) {
        return render(error.faults().front(), "error");
    }
}

}  // namespace

TEST_CASE("Cyrillic text is recognised, however short") {
    for (const char* text :
         {"id\nА1\nБ2\n", "id;from\nЦТП-1;ТЭЦ\n", "ДОВЖИНА;МАТЕРІАЛ\n1\u00A0250;ЧАВУН\n", "up\nда\n",
          "id,name\n1,Pump №2 «Східна»\n", "Пiвнiчна дiлянка\n", "ЖБ;ПЭ;ПВХ;ВЧШГ;АЦ;ЦТП;ТЭЦ\n"}) {
        for (const char* encoding : {"UTF-8", "WINDOWS-1251", "UTF-16", "UTF-16LE", "UTF-16BE", "UTF-32"}) {
            INFO(encoding);
            CHECK(decoded(encoded(text, encoding)) == text);
        }
    }
}

TEST_CASE("Western text is recognised, however short") {
    for (const char* text : {"Straße\n", "id\nAlmería\n", "Côté été à Nîmes\n", "flow m³/h;t °C\n",
                             "cost;5 €\n", "1\u00A0250\n"}) {
        CHECK(decoded(encoded(text, "WINDOWS-1252")) == text);
    }
}

TEST_CASE("the code pages of old databases are recognised") {
    const std::string text =
        "участок;материал;состояние\nсеверная магистраль;сталь;в работе\nввод на котельную;чугун;в резерве\n";
    for (const char* encoding : {"KOI8-R", "IBM866", "WINDOWS-1251"})
        CHECK(decoded(encoded(text, encoding)) == text);
}

TEST_CASE("a stated encoding is obeyed") {
    CHECK(decoded("\xC0", "Windows 1252") == "À");
    CHECK(decoded("\xC0", "cp1251") == "А");
    CHECK(decoded("\xA3\xF3\x64\x9F", "1250") == "Łódź");
    CHECK(decoded("\xEF\xBB\xBF\xD0\x90", "windows-1251") == "А");
    CHECK_THAT(decoded("a", "klingon"), Contains("'klingon' is not a known encoding"));
    CHECK_THAT(decoded("a\r\n\xC0", "utf-8"), Contains("file:2") && Contains("not valid UTF-8"));
}

TEST_CASE("line ends and padding make no difference") {
    for (const std::string& bytes : {"a\r\n\r\nb\r\n"s, "a\r\rb\r"s, "a\r\r\n\r\r\nb\n"s,
                                     "\xEF\xBB\xBF"
                                     "a\n\nb\n\x1A"s,
                                     "a\n\nb\n\0\0\0"s}) {
        CHECK(decoded(bytes) == "a\n\nb\n");
    }
    CHECK(decoded("").empty());
}

TEST_CASE("bytes that are no text are refused at their line") {
    CHECK_THAT(decoded("first line\nsecond\0line\n"s), Contains("file:2") && Contains("zero byte"));
    CHECK_THAT(decoded("Північна ділянка\nПівд\xD0\n"), Contains("file:2") && Contains("not valid UTF-8"));
}

TEST_CASE("a stray byte does not turn UTF-8 into a code page") {
    CHECK_THAT(decoded("Straße Süd Côté\nZ\xFCrich\n"), Contains("file:2") && Contains("not valid UTF-8"));
}

TEST_CASE("a file in another code page is still read") {
    const std::string japanese = "id\nバルブ、ポンプの点検はこちらで行います\n";
    CHECK(decoded(encoded(japanese, "CP932")) == japanese);
    CHECK_THAT(decoded(encoded("1 ; Pumpe für Süd\n2\n", "CP850")), Catch::EndsWith("d\n2\n"));
}

TEST_CASE("a file is read once, and not copied if it is clean") {
    const support::Scratch folder;
    folder.write("data/a.csv", "abc");
    const Files files(folder.path());
    const auto text = files.text({"data/a.csv"});
    folder.write("data/a.csv", "changed");
    CHECK(files.bytes({"data/a.csv"}) == text);
    // The first example of FIPS 180.
    CHECK(files.hashes().at("data/a.csv") ==
          "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad");
    CHECK(files.exists("data\\a.csv"));
}

TEST_CASE("a large file's hash is that of its bytes") {
    const support::Scratch folder;
    const std::string bytes = std::string(5 << 20, 'x') + "\r\n";
    folder.write("large.csv", bytes);
    const Files files(folder.path());
    CHECK(files.text({"large.csv"})->text.size() == bytes.size() - 1);
    CHECK(files.hashes().at("large.csv") == sha256(bytes));
    CHECK(files.bytes({"large.csv"})->text.size() == bytes.size());
}

TEST_CASE("what cannot be read is refused with the cause") {
    const support::Scratch folder;
    std::filesystem::resize_file(folder.write("pipes.csv", ""), 3ULL << 30);
    mkfifo((folder.path() / "silent").c_str(), 0600);
    const Files files(folder.path());
    CHECK_THROWS_WITH(files.text({"pipes.csv"}), Contains("pipes.csv") && Contains("limit of 1024 MiB"));
    CHECK_THROWS_WITH(files.text({"Pipe.csv"}), Contains("did you mean 'pipes.csv'"));
    CHECK_THROWS_WITH(files.text({"."}), Contains("folder"));
    CHECK_THROWS_WITH(files.text({"/dev/zero"}), Contains("device"));
    CHECK(files.text({"silent"})->text.empty());
    CHECK(files.hashes().size() == 1);
}

TEST_CASE("a census is the same wherever its pieces meet") {
    constexpr std::size_t piece = 1 << 19;
    for (std::size_t before = piece - 4; before <= piece; ++before) {
        const auto census = [&](std::string_view middle) {
            return take_census(std::string(before, 'a').append(middle) + "b");
        };
        CHECK_FALSE(census("\U0001F6B0\n").invalid);
        CHECK(census("\xF0\x9F\x9A").invalid);
        CHECK_FALSE(census("я\r\n\r\n").lone_returns);
        CHECK(census("\r\r\n").lone_returns);
    }
    CHECK(count_line_ends(std::string(piece + 7, '\n')) == piece + 7);
}
