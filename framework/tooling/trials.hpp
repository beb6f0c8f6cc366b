// The trials of one model that `pipeworth plugin check` makes. Each is meant for a child process of its own.
#pragma once

#include "loading/catalog.hpp"
#include "tooling/child.hpp"

namespace pipeworth {

/// Its defaults can be read, and it has an example and help.
void try_description(const Catalog& catalog, const ModelType& type, const Logbook& logbook);

/// Its example passes its own check and runs, and the outputs are as described.
void try_example(const Catalog& catalog, const ModelType& type, const Logbook& logbook);

/// With each input in turn at each of its edges, it answers as described or says why it cannot.
void try_bounds(const Catalog& catalog, const ModelType& type, const Logbook& logbook);

/// Its outputs are the same each time, whichever of them are wanted.
void try_repeatability(const Catalog& catalog, const ModelType& type, const Logbook& logbook);

/// Its outputs are the same on a pool of threads, and when it is called from several at once.
void try_threads(const Catalog& catalog, const ModelType& type, const Logbook& logbook);

}  // namespace pipeworth
