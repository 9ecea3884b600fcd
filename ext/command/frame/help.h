/* The help, written from the verbs' own descriptions. */
#ifndef EXT_COMMAND_FRAME_HELP_H
#define EXT_COMMAND_FRAME_HELP_H

#include "ext/command/verb.h"

void help_write(Buffer *out);
void help_write_verb(Buffer *out, const Verb *verb);

#endif
