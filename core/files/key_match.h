/* Keys as people type them, so that a near miss of one that we read is not passed over. */
#ifndef CORE_FILES_KEY_MATCH_H
#define CORE_FILES_KEY_MATCH_H

#include "core/base/text.h"

typedef enum {
    KEY_OTHER,
    KEY_MISTYPED,  /* one letter of a long name is wrong, missing, added or swapped */
    KEY_RESPELLED, /* it differs only in case, dashes, dots and spaces, invisible ones too */
    KEY_EXACT,
} KeyMatch;

/* `name` is in lower case. */
KeyMatch key_match(Text key, const char *name);

/* Whether `key` is `name` and then a number, in any spelling. It gives the digits. */
bool key_is_numbered(Text key, const char *name, Text *digits);

#endif
