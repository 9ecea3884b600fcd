/* What the reports make of one stored row: its version, in its component's scheme, and its date. */
#ifndef CORE_HISTORY_REPORT_H
#define CORE_HISTORY_REPORT_H

#include "core/version/scheme.h"

/*
 * `is_strict` is false for a project's own scheme, which its older tags may predate. Then whatever
 * is valid in `version` counts too.
 */

/* The version in `text`, without white space or a `v` that means nothing. Absent if it has none. */
Text report_version(const Scheme *scheme, bool is_strict, Text text);

/* Whether it is the internal half of dual versioning. */
bool report_is_internal(const Scheme *scheme, bool is_strict, Text text);

/* The next five take what report_version gave. */

bool report_is_stable(const Scheme *scheme, Text version);

/* In the scheme's order, and then by build. Two spellings of one release have the same key. */
void report_write_key(Buffer *out, const Scheme *scheme, Text version);

/* The epoch, major and minor. False if it has no numbers. */
bool report_write_line(Buffer *out, const Scheme *scheme, Text version);

/* The release that it is, or leads to. False for a nightly build, which leads to none. */
bool report_write_target(Buffer *out, const Scheme *scheme, Text version);

/* The first part that differs, or NULL. Schemes share SemVer's words for the parts that it has. */
const char *report_step(const Scheme *scheme, Text from, Text to);

/* Reads a date, perhaps with a time, as seconds since 1970. Gives NULL, or else why it is none. */
const char *report_read_date(Text text, int64_t *seconds);

#endif
