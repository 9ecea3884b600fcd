/* The `name=value` options of CREATE VIRTUAL TABLE. */
#ifndef EXT_TABLE_OPTIONS_H
#define EXT_TABLE_OPTIONS_H

#include "ext/table/table.h"

/* Fills in `table->options`. A value may be in single or double quotes. */
bool options_read(Table *table, int count, const char *const *options, Error *error);

#endif
