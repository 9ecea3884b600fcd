/* What an ecosystem's scheme has in place of the tolerant reader. It takes only valid text. */
#ifndef CORE_VERSION_ECOSYSTEM_ECOSYSTEM_H
#define CORE_VERSION_ECOSYSTEM_ECOSYSTEM_H

#include "core/version/range/relation/search.h"
#include "core/version/scheme/scheme.h"
#include "core/version/tolerant/shortcuts/numbers.h"

enum { MOST_PARTS = 4 };

typedef struct {
    const char *name;
    Text text; /* absent where the version has none */
    bool is_number;
    size_t end; /* of the version cut short after this part */
} Part;

/* Every Text points into the version. */
typedef struct {
    Text epoch;      /* absent in an ecosystem that has none */
    Text numbers;    /* the dotted ones that it starts with; may be empty */
    Text prerelease; /* absent in a full release */
    Text build;
    bool has_build;        /* in this ecosystem, where it takes no part in the order */
    Part rest[MOST_PARTS]; /* in the ecosystem's words, up to the first with no name */
} Parts;

/* How the ecosystem usually writes a SemVer. */
typedef struct {
    const char *before_prerelease;
    bool joins_counter; /* `rc1` for `rc.1` */
    bool keeps_hyphens; /* else they become dots */
    bool keeps_build;
} Spelling;

typedef struct Ecosystem {
    void (*split)(Text text, Parts *parts);
    Spelling spelling;
    /* Writes the one spelling that the ecosystem's tools print. NULL if they keep any. */
    void (*normalize)(Buffer *out, Text text);
    /* As a scheme's; NULL if it has no bumps. */
    bool (*bump)(Buffer *out, Text text, size_t part, Text identifier);
    /* NULL where its ranges go by the order alone. */
    VersionKind (*kind_of)(Text text);
    /* NULL where there is a version between any two, and below each. */
    NeighbourWriter *offer_neighbours;
} Ecosystem;

/* What follows the first `mark`; absent if there is none. */
static inline Text text_after(Text text, char mark) {
    size_t at = text_find(text, 0, mark);
    return at < text.length ? text_from(text, at + 1) : NO_TEXT;
}

/* Where `slice` ends in `text`. */
static inline size_t end_in(Text text, Text slice) {
    return (size_t)(slice.bytes - text.bytes) + slice.length;
}

/* Without the zeros that are its last numbers, so perhaps empty. */
static inline Text significant_numbers(Text numbers) {
    size_t end = numbers.length;
    while (end > 0 && (numbers.bytes[end - 1] == '0' || numbers.bytes[end - 1] == '.'))
        end--;
    return text_slice(numbers, 0, end > 0 ? text_skip(numbers, end, is_digit) : 0);
}

#endif
