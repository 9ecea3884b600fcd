/* Reading the words after a verb: --flag, --name VALUE, --name=VALUE, and one operand. */
#ifndef EXT_COMMAND_FRAME_ARGUMENTS_H
#define EXT_COMMAND_FRAME_ARGUMENTS_H

#include "ext/command/verb.h"

static inline bool is_help_option(Text word) {
    return text_is(word, "--help") || text_is(word, "-h");
}

/* `words` ends in NULL. All that follows "--" is an operand. */
bool arguments_ask_for_help(char *const *words);
bool arguments_parse(const Verb *verb, char *const *words, Arguments *arguments, Error *error);

#endif
