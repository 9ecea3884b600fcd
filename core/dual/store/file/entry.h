/* Reading the entries of a registry's lists. */
#ifndef CORE_DUAL_STORE_FILE_ENTRY_H
#define CORE_DUAL_STORE_FILE_ENTRY_H

#include "core/dual/registry.h"
#include "core/files/yaml.h"

/* `text` is the current node or its key, and must be a number. An error calls it `what`. */
bool entry_read_number(YamlStream *stream, Text text, const char *what, int64_t *number);

/* Appends the current list. `mode` is that of all its entries, or NULL where each names its own. */
YamlSpot entries_read(Registry *registry, YamlStream *stream, int64_t rc, const ModeKind *mode);

#endif
