// Numbers, units, dates and yes or no.
#include <cmath>

#include "fuzz/refusal.hpp"
#include "text/dates.hpp"
#include "text/scalar.hpp"
#include "text/utf8.hpp"
#include "text/words.hpp"

using namespace pipeworth;

void fuzz::try_input(std::string_view input) {
    if (find_invalid_utf8(input) != std::string_view::npos) return;
    const Units units{{"h", 3600, true}, {"ft", 0.3048, true}};
    for (const Kinds kinds : {PW_NUMBER, PW_INTEGER, PW_BOOLEAN, PW_DATE, PW_TEXT}) {
        allow_refusal([&] { read_scalar(input, {.kinds = kinds}, units, {}); });
    }
    require(!std::isnan(read_quantity(input, units).value_or(Number{}).value), "a quantity is never NaN");

    const std::string_view cell = trim(input);
    for (const DateOrder order : {DateOrder::unknown, DateOrder::dmy, DateOrder::mdy, DateOrder::ymd}) {
        const auto date = parse_date(cell, {order});
        if (!date) {
            require(!date_fault(cell, {order}).empty(), "a refused date has a cause");
        } else if (*date > *parse_date("1001") && *date < *parse_date("9999")) {
            require(std::abs(parse_date(format_date(*date)).value_or(NAN) - *date) < 1e-3,
                    "a date reads back");
        }
    }
    require(order_evidence(cell) != OrderEvidence::unsure || !parse_date(cell), "an order is never guessed");
}
