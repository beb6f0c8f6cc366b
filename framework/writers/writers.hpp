// Results as text for a terminal, as JSON, and as a folder of files. A failed write throws RunError.
#pragma once

#include <cstdio>
#include <string>

#include "base/results.hpp"

namespace pipeworth {

/// The readable summary. It looks at no output that is marked PW_DETAIL, as those may not have been computed.
void write_summary(const Results& results, std::FILE* stream);

void write_json(const Results& results, std::FILE* stream);

/// One value on one line, as it would stand in the results.
void write_json(const Value& value, std::FILE* stream);

/// Finds out, before a long run and without making it, that a folder cannot be written.
void check_folder(const std::string& folder);

/// results.json, a CSV file per table, results.xlsx and report.html.
void write_folder(const Results& results, const std::string& folder);

}  // namespace pipeworth
