/* The releases in a Markdown changelog. */
#ifndef CORE_HISTORY_CHANGELOG_CHANGELOG_H
#define CORE_HISTORY_CHANGELOG_CHANGELOG_H

#include "core/base/arena.h"
#include "core/base/array.h"
#include "core/base/host.h"

/* All text is UTF-8 with LF line endings, and absent where there is none. */
typedef struct {
    size_t line;
    Text component;
    Text version;
    Text date;
    Text date_text;
    bool is_yanked;
    Text body;
} ChangelogEntry;

/* All zeros is an empty one. */
typedef struct {
    ARRAY(ChangelogEntry) entries;
    Arena arena;
} Changelog;

bool changelog_read(Changelog *changelog, const char *path, const Host *host, Error *error);
bool changelog_parse(Changelog *changelog, Text bytes, const Host *host, Error *error);
void changelog_free(Changelog *changelog);

#endif
