#include "study/expression.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <pipeworth/nearest.hpp>

#include "text/numbers.hpp"
#include "text/scalar.hpp"
#include "text/utf8.hpp"

namespace pipeworth {
namespace {

bool is_name_byte(char c) {
    return is_digit(c) || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_' || !is_ascii(c);
}

using Symbols = std::initializer_list<std::pair<std::string_view, Operation>>;

class ExpressionParser {
public:
    ExpressionParser(std::string_view text, Place start, const Units& units)
        : text_(text), start_(std::move(start)), units_(units) {}

    Expression whole() {
        Expression result = comparison();
        if (peek() == ',') fail("a comma cannot stand here; write decimals with a point, as in 0.5");
        if (text_.substr(at_).starts_with("=>") || text_.substr(at_).starts_with("=<"))
            fail(fmt::format("write {}= to compare two numbers", text_[at_ + 1]));
        if (peek() == '=') fail("write == to compare two numbers");
        if (at_ < text_.size())
            fail(fmt::format("an operator such as + or * is missing before '{}'", text_.substr(at_)));
        return result;
    }

private:
    Place here() const {
        Place place = start_;
        if (place.offset != Place::nowhere) place.offset += at_;
        return place;
    }

    [[noreturn]] void fail(const std::string& message) const { throw InputError(here(), message); }

    char next() const { return at_ < text_.size() ? text_[at_] : '\0'; }

    char peek() {
        while (next() == ' ' || next() == '\t' || next() == '\n') ++at_;
        return next();
    }

    bool take(std::string_view symbol) {
        peek();
        if (!text_.substr(at_).starts_with(symbol)) return false;
        at_ += symbol.size();
        return true;
    }

    std::string_view word() {
        const std::size_t begin = at_;
        while (is_name_byte(next())) ++at_;
        return text_.substr(begin, at_ - begin);
    }

    /// If one of the symbols follows, makes `left` the first operand of its operation.
    bool extend(Expression& left, Symbols symbols, Expression (ExpressionParser::*right)()) {
        peek();
        const Place place = here();
        for (const auto& [symbol, operation] : symbols) {
            if (!take(symbol)) continue;
            Expression joined{operation, place};
            joined.operands.push_back(std::move(left));
            joined.operands.push_back((this->*right)());
            left = std::move(joined);
            return true;
        }
        return false;
    }

    Expression comparison() {
        using enum Operation;
        Expression result = sum();
        extend(
            result,
            {{"<=", at_most}, {">=", at_least}, {"==", equal}, {"!=", unequal}, {"<", less}, {">", greater}},
            &ExpressionParser::sum);
        if (peek() == '<' || peek() == '>') fail("comparisons cannot be chained; write each one on its own");
        return result;
    }

    Expression sum() {
        Expression result = product();
        while (
            extend(result, {{"+", Operation::add}, {"-", Operation::subtract}}, &ExpressionParser::product)) {
        }
        return result;
    }

    Expression product() {
        Expression result = signed_operand();
        while (extend(result, {{"*", Operation::multiply}, {"/", Operation::divide}},
                      &ExpressionParser::signed_operand)) {
        }
        return result;
    }

    Expression signed_operand() {
        if (++depth_ > deepest_expression)
            fail(fmt::format("the formula nests deeper than the limit of {}", deepest_expression));
        if (++operands_ > longest_expression)
            fail(fmt::format("the formula is past the limit of {} operands", longest_expression));
        Expression result{Operation::negate, here()};
        if (take("-")) {
            result.operands.push_back(signed_operand());
        } else if (take("+")) {
            result = signed_operand();
        } else {
            result = operand();
            extend(result, {{"^", Operation::power}}, &ExpressionParser::signed_operand);
        }
        --depth_;
        return result;
    }

    Expression operand() {
        if (take("(")) {
            Expression inner = comparison();
            if (!take(")")) fail("a ')' is missing here");
            return inner;
        }
        if (const auto literal = number()) return *literal;
        const Place place = here();
        const std::size_t begin = at_;
        const std::string name(word());
        if (name.empty()) {
            fail(at_ == text_.size() ? "the formula ends where a number or a name should follow"
                                     : fmt::format("a number or a name should stand before '{}'", next()));
        }
        if (const std::size_t end = at_; !take("(")) {
            at_ = end;
            Reference reference{.name = name, .steps = path(), .place = place};
            reference.text = text_.substr(begin, at_ - begin);
            return {.operation = Operation::reference, .place = place, .reference = std::move(reference)};
        }
        return function(name, place);
    }

    /// Digits that run on into letters are a name, such as 2nd_pump.
    std::optional<Expression> number() {
        if (!is_digit(next()) && next() != '.') return std::nullopt;
        Expression result{Operation::number, here(), Number{.bare = true}};
        const std::size_t begin = at_;
        const auto [end, error] =
            std::from_chars(text_.data() + at_, text_.data() + text_.size(), result.number.value);
        const auto after = static_cast<std::size_t>(end - text_.data());
        if (after == begin || (after < text_.size() && is_name_byte(text_[after]))) return std::nullopt;
        if (error != std::errc()) fail("the number is too large or too small to hold");
        at_ = after;
        if (take("%") || !word().empty()) {
            const std::string_view written = text_.substr(begin, at_ - begin);
            const auto quantity = read_quantity(written, units_);
            if (!quantity) {
                throw InputError(
                    result.place,
                    fmt::format("'{}' is no number with a unit; is an operator such as * missing?", written));
            }
            result.number = *quantity;
        }
        return result;
    }

    Expression function(const std::string& name, const Place& place) {
        static const std::vector<std::string> names{"min", "max",  "exp",
                                                    "log", "sqrt", "abs"};  // As in Operation.
        const auto found = std::find(names.begin(), names.end(), name);
        if (found == names.end()) {
            throw InputError(place, fmt::format("there is no function '{}', only {}{}", name,
                                                quoted_list(names), pw::did_you_mean(name, names)));
        }
        Expression call{static_cast<Operation>(static_cast<int>(Operation::min) + (found - names.begin())),
                        place};
        do {
            call.operands.push_back(comparison());
        } while (take(","));
        if (!take(")")) fail("a ')' is missing here");
        if (call.operation > Operation::max && call.operands.size() != 1) {
            throw InputError(place, fmt::format("{} takes one number, not {}", name, call.operands.size()));
        }
        return call;
    }

    std::vector<PathStep> path() {
        std::vector<PathStep> steps;
        while (next() == '.' || next() == '[') {
            const bool is_member = text_[at_++] == '.';
            const Place place = here();
            steps.push_back(is_member ? PathStep{PathStep::Kind::member, std::string(word())} : row());
            steps.back().place = place;
            if (steps.back().text.empty())
                throw InputError(place,
                                 is_member ? "a name should follow the '.'" : "the brackets name no row");
        }
        return steps;
    }

    PathStep row() {
        const char quote = peek();
        const bool quoted = quote == '\'' || quote == '"';
        if (quoted) ++at_;
        const std::size_t end = text_.find(quoted ? quote : ']', at_);
        if (end == std::string_view::npos) fail(quoted ? "the quote is not closed" : "a ']' is missing");
        std::string_view key = text_.substr(at_, end - at_);
        while (!quoted && key.ends_with(' ')) key.remove_suffix(1);
        PathStep step{PathStep::Kind::key, std::string(key)};
        if (!quoted && key.starts_with('#')) {
            step.kind = PathStep::Kind::position;
            step.position = parse_whole<std::size_t>(key.substr(1)).value_or(0);
            if (step.position == 0) fail("rows are counted [#1], [#2] and so on");
        }
        at_ = quoted ? end + 1 : end;
        if (!take("]")) fail("a ']' is missing here");
        return step;
    }

    std::string_view text_;
    Place start_;
    const Units& units_;
    std::size_t at_ = 0;
    std::size_t depth_ = 0;
    std::size_t operands_ = 0;
};

}  // namespace

Expression parse_expression(std::string_view text, const Place& start, const Units& units) {
    return ExpressionParser(text, start, units).whole();
}

bool is_name(std::string_view text) {
    return !text.empty() && std::all_of(text.begin(), text.end(), is_name_byte);
}

}  // namespace pipeworth
