/* The records of a list or of a table such as CSV, and the fields in them that may be versions. */
#ifndef EXT_COMMAND_RECORDS_H
#define EXT_COMMAND_RECORDS_H

#include "core/base/text.h"

/* How many records are looked at to tell what kind of file it is. */
enum { SAMPLE_RECORDS = 1000 };

typedef struct {
    Text rest;
    char separator; /* a tab, semicolon or comma; NUL in a list, whose records have one field */
} Records;

/* The separator is the one that most lines have, if over half of them do. */
Records records_open(Text text);

/* Skips blank lines. A record is a line, or several if a quoted field has line endings in it. */
bool records_next(Records *records, Text *record);

/*
 * Takes the next field off `*record`; false when none is left. It comes without quotes, and a ref
 * such as "refs/tags/v1^{}" comes as its short name.
 */
bool records_next_field(const Records *records, Text *record, Text *field);

#endif
