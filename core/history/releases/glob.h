/* Patterns as `git tag --list` takes them: `*`, which passes slashes too, `?` and `[a-z]`. */
#ifndef CORE_HISTORY_RELEASES_GLOB_H
#define CORE_HISTORY_RELEASES_GLOB_H

#include "core/base/text.h"

bool glob_matches(Text glob, Text text);

/* What every match starts with. */
Text glob_prefix(Text glob);

#endif
