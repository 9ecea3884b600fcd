/* Which registry a table means: its argument, else its option `file=`, else the default. */
#ifndef EXT_TABLES_DUAL_REGISTRY_FILE_H
#define EXT_TABLES_DUAL_REGISTRY_FILE_H

#include "core/dual/store.h"
#include "ext/scaffold/table.h"

enum { OPTION_FILE, OPTION_FIRST_SETTING };

static inline Text registry_file_name(const Table *table, Text argument) {
    if (argument.bytes)
        return argument;
    return table->options[OPTION_FILE].bytes ? table->options[OPTION_FILE]
                                             : TEXT(REGISTRY_FILE_NAME);
}

/* A file that the argument names must exist. The caller releases the result. */
static inline Registry *registry_file_open(const Table *table, Text argument, Error *error) {
    return registry_open(table_workspace(table), registry_file_name(table, argument),
                         argument.bytes != NULL, error);
}

/* A cursor can outlive a rollback. False, with an error in the cell, if that took its row away. */
static inline bool registry_row_remains(size_t row, size_t count, Cell *cell) {
    return row < count || FAIL(&cell->error, ERROR_INPUT, "this row was rolled back");
}

#endif
