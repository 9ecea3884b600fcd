/* The words around a tag's numbers, and what they say. Case and punctuation mean nothing. */
#ifndef CORE_HISTORY_RELEASES_PREFIXES_WORDS_H
#define CORE_HISTORY_RELEASES_PREFIXES_WORDS_H

#include "core/base/buffer.h"

/* Writes the words that name something, in lower case and run together: `rel/My-Tool` is mytool. */
void words_write_family(Buffer *out, Text prefix);

/* False for `R`, `release` and `parent`. */
bool words_name_something(Text prefix);

/* Whether a prefix, or the text after the numbers, marks a point in the work and no release. */
bool prefix_is_bookmark(Text prefix, bool is_used_once);
bool suffix_is_bookmark(Text suffix);

/* `beta` is early and `patch` later. */
bool word_says_early(Text word);
bool word_says_later(Text word);

typedef enum {
    NAME_OTHER,
    NAME_AKIN, /* lang-tools */
    NAME_PART, /* LANG, of commons-lang */
    NAME_WHOLE,
} NameMatch;

/* How much of a project's name, which may be `owner/name`, the prefix is. */
NameMatch words_match_name(Text prefix, Text name);

#endif
