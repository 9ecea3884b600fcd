/* The keys that we read in one of a registry's mappings. A near miss would hide numbers in use. */
#ifndef CORE_DUAL_STORE_FILE_KNOWN_KEYS_H
#define CORE_DUAL_STORE_FILE_KNOWN_KEYS_H

#include "core/files/yaml.h"

enum { MOST_KNOWN_KEYS = 4, UNKNOWN_KEY = -1 };

typedef struct {
    const char *name;
    NodeKind kind; /* of its value; a similar key with another kind is some other tool's */
} KnownKey;

/* Start with only `keys` set. */
typedef struct {
    KnownKey keys[MOST_KNOWN_KEYS];
    size_t lines[MOST_KNOWN_KEYS];          /* where each was found, or 0 */
    size_t mistyped_lines[MOST_KNOWN_KEYS]; /* the same for a key that is one letter off */
} KnownKeys;

/* The index of the walk's key, in any spelling. UNKNOWN_KEY also if it fails for a repeated one. */
int known_keys_find(KnownKeys *known, const YamlWalk *walk);

/* Call at the mapping's end. Fails for a key that stands only mistyped. */
bool known_keys_finish(const KnownKeys *known, YamlStream *stream);

#endif
