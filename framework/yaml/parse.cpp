#include "yaml/parse.hpp"

#include <fmt/core.h>
#include <yaml-cpp/eventhandler.h>
#include <yaml-cpp/exceptions.h>
#include <yaml-cpp/parser.h>

#include <algorithm>
#include <map>
#include <pipeworth/nearest.hpp>
#include <sstream>

#include "text/utf8.hpp"
#include "text/words.hpp"
#include "yaml/limits.hpp"

namespace pipeworth::yaml {
namespace {

/// What an element would be with its aliases expanded.
struct Extent {
    std::size_t values = 1;
    std::size_t bytes = 0;
    std::size_t levels = 0;
};

struct Measured {
    Element* element = nullptr;
    Extent extent{};
    YAML::anchor_t anchor = YAML::NullAnchor;
};

std::size_t offset_in(std::string_view text, const YAML::Mark& mark) {
    return std::min(static_cast<std::size_t>(std::max(mark.pos, 0)), text.size());
}

std::string_view word_at(std::string_view text, std::size_t at) {
    text.remove_prefix(at);
    return text.substr(0, text.find_first_of(" \t\r\n,]}"));
}

class Collector : public YAML::EventHandler {
public:
    explicit Collector(const std::shared_ptr<const Source>& source) : source_(source), text_(source->text) {}

    std::deque<Element> elements;
    std::vector<std::string> anchor_names;

    void OnDocumentStart(const YAML::Mark& mark) override {
        if (elements.empty()) return;
        const std::size_t at = offset_in(text_, mark);
        const bool marked = word_at(text_, at) == "---" || text_.rfind("\n...", at) != std::string_view::npos;
        refuse(
            at,
            marked
                ? "a second document starts here, but a study is one; remove this or move it to its own file"
                : "this does not belong to what stands above it; check the indentation of both");
    }
    void OnDocumentEnd() override {}

    // yaml-cpp reports the word null as it does a missing value, whose mark is that of whatever comes next.
    void OnNull(const YAML::Mark& mark, YAML::anchor_t anchor) override {
        const std::size_t at = content_offset(mark);
        std::string_view word = word_at(text_, at);
        const bool is_key = word.ends_with(':');
        if (is_key) word.remove_suffix(1);
        const bool written =
            (word == "null" || word == "Null" || word == "NULL") && (!is_key || expects_key());
        Element& element = add(written ? Element::Kind::plain : Element::Kind::nothing, at);
        if (written) element.text = word;
        finish({&element, {}, anchor});
    }

    void OnAlias(const YAML::Mark& mark, YAML::anchor_t anchor) override {
        const std::size_t at = offset_in(text_, mark);
        const auto found = anchors_.find(anchor);
        if (found == anchors_.end())
            refuse(at, "this alias is inside what it stands for, so it would never end");
        const Extent extent = found->second.extent;
        copied_.values += extent.values;
        copied_.bytes += extent.bytes;
        if (copied_.values > most_copied_values || copied_.bytes > most_copied_mebibytes << 20) {
            refuse(at, fmt::format(
                           "the aliases expand past the limit of {} values or {} MiB of text; put a large "
                           "table in a file",
                           most_copied_values, most_copied_mebibytes));
        }
        if (open_.size() + extent.levels > most_levels) refuse(at, too_deep());
        finish({found->second.element, extent});
    }

    void OnScalar(const YAML::Mark& mark, const std::string& tag, YAML::anchor_t anchor,
                  const std::string& value) override {
        check_tag(mark, tag);
        const std::size_t at = content_offset(mark);
        const bool quoted = at < text_.size() && (text_[at] == '"' || text_[at] == '\'');
        Element& element =
            add(tag == "?" ? Element::Kind::plain : Element::Kind::quoted, quoted ? at + 1 : at);
        element.text = value;
        if (quoted) mend_escapes(element);
        finish({&element, {1, value.size()}, anchor});
    }

    void OnSequenceStart(const YAML::Mark& mark, const std::string& tag, YAML::anchor_t anchor,
                         YAML::EmitterStyle::value) override {
        begin(Element::Kind::list, mark, tag, anchor);
    }
    void OnMapStart(const YAML::Mark& mark, const std::string& tag, YAML::anchor_t anchor,
                    YAML::EmitterStyle::value) override {
        begin(Element::Kind::map, mark, tag, anchor);
    }
    void OnSequenceEnd() override { end(); }
    void OnMapEnd() override { end(); }
    void OnAnchor(const YAML::Mark&, const std::string& name) override { anchor_names.push_back(name); }

private:
    [[noreturn]] void refuse(std::size_t at, std::string message) const {
        throw InputError({source_, at}, std::move(message));
    }

    std::size_t content_offset(const YAML::Mark& mark) const {
        std::size_t at = offset_in(text_, mark);
        for (int properties = 0; properties < 2 && at < text_.size(); ++properties) {
            if (text_[at] != '&' && text_[at] != '!') break;
            at = std::min(text_.find_first_not_of(" \t\r\n", at + word_at(text_, at).size()), text_.size());
        }
        return at;
    }

    bool expects_key() const {
        if (open_.empty()) return false;
        const Element& parent = *open_.back().element;
        return parent.kind == Element::Kind::map && parent.children.size() % 2 == 0;
    }

    void check_tag(const YAML::Mark& mark, std::string_view tag) const {
        if (tag.size() <= 1) return;
        for (const std::string_view core : {":str", ":int", ":float", ":bool", ":seq", ":map", ":merge"}) {
            if (tag.starts_with("tag:yaml.org,2002") && tag.ends_with(core)) return;
        }
        refuse(offset_in(text_, mark),
               "a study has no use for YAML's tags; put a text that starts with '!' in quotes");
    }

    /// For the escapes \_ and \N, yaml-cpp writes the character's number and not its UTF-8.
    void mend_escapes(Element& element) const {
        if (element.text.find('\0') != std::string::npos)
            refuse(element.offset, "a text cannot hold a zero byte");
        std::string_view rest = element.text;
        std::string mended;
        for (auto at = find_invalid_utf8(rest); at != std::string_view::npos; at = find_invalid_utf8(rest)) {
            ((mended += rest.substr(0, at)) += '\xC2') += rest[at];
            rest.remove_prefix(at + 1);
        }
        if (!mended.empty()) element.text = mended += rest;
    }

    Element& add(Element::Kind kind, std::size_t at) { return elements.emplace_back(Element{kind, at}); }

    void begin(Element::Kind kind, const YAML::Mark& mark, const std::string& tag, YAML::anchor_t anchor) {
        check_tag(mark, tag);
        if (open_.size() == most_levels) refuse(offset_in(text_, mark), too_deep());
        open_.push_back({&add(kind, content_offset(mark)), {1, 0, 1}, anchor});
    }

    void end() {
        const Measured done = open_.back();
        open_.pop_back();
        finish(done);
    }

    void finish(const Measured& done) {
        if (done.anchor != YAML::NullAnchor) anchors_[done.anchor] = done;
        if (open_.empty()) return;
        Measured& parent = open_.back();
        parent.element->children.push_back(done.element);
        parent.extent.values += done.extent.values;
        parent.extent.bytes += done.extent.bytes;
        parent.extent.levels = std::max(parent.extent.levels, done.extent.levels + 1);
        // On some stray punctuation the parser reports empty items for ever, without reading on.
        if (elements.size() > 2 * text_.size() + 2) refuse(done.element->offset, "this is not valid YAML");
    }

    const std::shared_ptr<const Source>& source_;
    std::string_view text_;
    std::vector<Measured> open_;
    std::map<YAML::anchor_t, Measured> anchors_;
    Extent copied_{0};
};

/// The library's complaint, in words that say what to mend.
std::string explain(const std::string& complaint, std::string_view word,
                    const std::vector<std::string>& anchors) {
    namespace said = YAML::ErrorMsg;
    const std::pair<const char*, const char*> explanations[] = {
        {said::MAP_VALUE,
         "a key cannot stand here; indent it as its neighbours are, check that the line above has its ': ', "
         "or "
         "put a text that holds ': ' in quotes"},
        {said::END_OF_MAP_FLOW, "a ',' or '}' is missing before this; a text that holds ': ' needs quotes"},
        {said::END_OF_SEQ_FLOW, "a ',' or ']' is missing before this; a text that holds ': ' needs quotes"},
        {said::END_OF_MAP,
         "a key was expected here; indent this line as its neighbours are, and write `key: value`"},
        {said::END_OF_SEQ,
         "an item was expected here; indent this line as its neighbours are, and start it with '- '"},
        {said::BLOCK_ENTRY,
         "a list cannot start here; put each '- item' on a line of its own, or write [a, b]"},
        {said::TAB_IN_INDENTATION, "this line is indented with a tab, which YAML does not allow; use spaces"},
        {said::INVALID_ESCAPE,
         "between double quotes a backslash starts an escape; use single quotes, or / in a path"},
        {said::INVALID_HEX,
         "between double quotes a backslash starts an escape; use single quotes, or / in a path"},
        {said::CHAR_IN_BLOCK,
         "after '|' or '>' the text starts on the next line; otherwise put it in quotes"}};
    for (const auto& [start, explanation] : explanations) {
        if (complaint.starts_with(start)) return explanation;
    }
    if (complaint.starts_with(said::UNKNOWN_ANCHOR) && word.starts_with('*')) {
        return fmt::format("no anchor '&{}' stands above this alias{}", abridge(word.substr(1)),
                           pw::did_you_mean(word.substr(1), anchors));
    }
    return "this is not valid YAML; put a text that starts with a sign such as * & ! % @ ` or ? in quotes";
}

}  // namespace

std::deque<Element> parse(const std::shared_ptr<const Source>& source) {
    Collector collector(source);
    std::istringstream stream(source->text);
    try {
        YAML::Parser parser(stream);
        while (parser.HandleNextDocument(collector)) continue;
    } catch (const YAML::Exception& error) {
        const std::size_t at = offset_in(source->text, error.mark);
        throw InputError({source, at}, explain(error.msg, word_at(source->text, at), collector.anchor_names));
    }
    return std::move(collector.elements);
}

}  // namespace pipeworth::yaml
