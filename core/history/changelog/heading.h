/* What the title of a changelog's heading says. */
#ifndef CORE_HISTORY_CHANGELOG_HEADING_H
#define CORE_HISTORY_CHANGELOG_HEADING_H

#include "core/history/changelog/written_date.h"
#include "core/version/tolerant/reader.h"

typedef enum {
    HEADING_OTHER,
    HEADING_UNRELEASED,
    HEADING_RELEASE,
    HEADING_MAYBE_RELEASE, /* `Node 18.0`, `3.1 Setup`: a release unless it stands inside one */
} HeadingKind;

typedef struct {
    HeadingKind kind;
    Version version;
    WrittenDate date;
    bool is_yanked;
} Heading;

/* The result points into `scratch`, which also tells if memory ran out. */
Heading heading_read(Text title, Buffer *scratch);

#endif
