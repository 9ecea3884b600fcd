/* The version in a line that holds more than that, and in the name of a file. */
#ifndef CORE_HISTORY_RELEASES_IN_LINE_H
#define CORE_HISTORY_RELEASES_IN_LINE_H

#include "core/base/buffer.h"

/* Without a hash or a date that stands before a version, which the orders would sort by. */
Text line_from_version(Text line);

/*
 * `v1.0-rc1 Tidy up` gives `v1.0-rc1`, `1.0 Beta 2` gives `1.0-beta2`, and `app-1.0-linux.zip`
 * gives `app-1.0`. The orders would take what follows for a pre-release. Any other text is written
 * whole.
 */
void line_write_version(Buffer *out, Text line);

#endif
