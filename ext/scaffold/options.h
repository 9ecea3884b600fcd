/* The `name=value` options of CREATE VIRTUAL TABLE. */
#ifndef EXT_SCAFFOLD_OPTIONS_H
#define EXT_SCAFFOLD_OPTIONS_H

#include "ext/scaffold/table.h"

/* Fills in `table->options`. A value may be in single or double quotes. */
bool options_read(Table *table, int count, const char *const *options, Error *error);

#endif
