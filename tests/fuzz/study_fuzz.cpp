// A study's encoding, YAML, shape and references. No file that it names is opened.
#include "fuzz/refusal.hpp"
#include "study/study.hpp"
#include "text/encoding.hpp"

using namespace pipeworth;

void fuzz::try_input(std::string_view input) {
    static const Catalog catalog = load_catalog({PLUGIN_FOLDER});
    allow_refusal([&] {
        Faults faults;
        read_study(decode({"study.yaml", std::string(input)}).source, ".", catalog, faults);
        faults.throw_if_any();
    });
}
