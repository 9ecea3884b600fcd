/* Which registry a table means: its argument, else its option `file=`, else the default. */
#ifndef EXT_TABLES_DUAL_REGISTRY_FILE_H
#define EXT_TABLES_DUAL_REGISTRY_FILE_H

#include "core/dual/registry/file/format.h"
#include "ext/scaffold/table.h"

enum { OPTION_FILE, OPTION_FIRST_SETTING };

typedef enum { TO_READ, TO_EDIT } Purpose;

Text registry_file_name(const Table *table, Text argument);

/* Reading a file that the argument names and that is missing is an error. */
TrackedFile *registry_file_open(Table *table, Text argument, Purpose purpose, Error *error);

/* A cursor can outlive a rollback. False, with an error in the cell, if that took its row away. */
bool registry_row_remains(size_t row, size_t count, Cell *cell);

#endif
