/* Where a version ends, in a line that goes on and in the name of a file. */
#ifndef CORE_HISTORY_RELEASES_PREFIXES_TRAILING_H
#define CORE_HISTORY_RELEASES_PREFIXES_TRAILING_H

#include "core/base/text/text.h"

/*
 * `v1.0-rc1 Tidy up` gives `v1.0-rc1`, and `app-1.0-linux.zip` gives `app-1.0`. The orders would
 * take what follows for a pre-release. Any other text comes back whole.
 */
Text without_trailing_words(Text text);

#endif
