/* The tokens of SQL, as far as finding a name outside strings and comments needs. */
#ifndef EXT_SCAFFOLD_QUERY_TOKENS_H
#define EXT_SCAFFOLD_QUERY_TOKENS_H

#include "core/base/text.h"

/* A word, a parameter, something in quotes with its quotes, or one other byte. Empty at the end. */
Text token_take(Text *sql);

/* Whether the two are one identifier. */
bool token_names(Text token, Text name);

#endif
