/* Results go to standard output, and all else to standard error. */
#ifndef EXT_COMMAND_FRAME_PRINT_H
#define EXT_COMMAND_FRAME_PRINT_H

#include "core/base/error.h"

#define PROGRAM "sqlite-versions"

/* The C0 and C1 controls, those that turn the text after them around, and two that XML bans. */
bool is_control_character(uint32_t character);

/* Adds other people's text as one line of UTF-8, with nothing that a terminal would obey. */
void write_printable(Buffer *out, Text text);

/* Prints and empties `out`. Fails if it is incomplete, or the disk is full. */
bool print_results(Buffer *out, Error *error);

/* As it is. */
void print_message(Text text);

/* Both print "sqlite-versions: ", the printable text and a line ending. */
void print_note(const char *format, ...) PRINTF_LIKE(1, 2);
void print_error(const Error *error);

#endif
