/* A way of writing ranges. It only parses: the builder makes the intervals. */
#ifndef CORE_VERSION_NOTATION_NOTATION_H
#define CORE_VERSION_NOTATION_NOTATION_H

#include "core/version/notation/reader.h"
#include "core/version/range/builder.h"

typedef struct Notation {
    /* Reads all of the text. */
    bool (*read)(RangeReader *reader, RangeBuilder *builder);
    /* Writes the key of `text` and gives its kind. False if it is no version of the range's. */
    bool (*place)(const Range *range, Text text, Buffer *key, VersionKind *kind);
} Notation;

extern const Notation notation_npm;

#endif
