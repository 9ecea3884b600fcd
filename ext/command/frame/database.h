/* A database in memory with the extension loaded, and running SQL on it. */
#ifndef EXT_COMMAND_FRAME_DATABASE_H
#define EXT_COMMAND_FRAME_DATABASE_H

#include "core/base/arena.h"
#include "core/base/array.h"
#include "ext/command/frame/print.h"
#include "ext/command/frame/progress.h"

#include <sqlite3.h>

/* All zeros is a closed one. An open one must stay where it is. */
typedef struct {
    sqlite3 *db;
    Progress progress;
} Database;

bool database_open(Database *database, Error *error);

/* Rolls back what is not committed, and clears the progress. */
void database_close(Database *database);

/* Text for ?1, ?2 and so on. A NULL binds NULL. */
typedef struct {
    const char *const *items;
    size_t count;
} Bindings;

#define BIND(...)                                                                                  \
    ((Bindings){(const char *const[]){__VA_ARGS__}, COUNT_OF(((const char *const[]){__VA_ARGS__}))})
#define NO_BINDINGS ((Bindings){NULL, 0})

typedef struct {
    Text text; /* with a NUL after it; absent for NULL */
    bool is_number;
} Cell;

/* All zeros is an empty one. */
typedef struct {
    size_t count;
    ARRAY(Text) names; /* of the columns */
    ARRAY(Cell) cells;
    Arena arena;
} Rows;

static inline Cell rows_cell(const Rows *rows, size_t row, size_t column) {
    return rows->cells.items[row * rows->names.count + column];
}

static inline Text rows_text(const Rows *rows, size_t row, size_t column) {
    return rows_cell(rows, row, column).text;
}

/* For a cell that counts something. NULL gives 0. */
static inline size_t rows_size(const Rows *rows, size_t row, size_t column) {
    Text digits = rows_text(rows, row, column);
    return digits.bytes ? (size_t)strtoull(digits.bytes, NULL, 10) : 0;
}

void rows_free(Rows *rows);

/* Runs each statement of `sql`, all with the same bindings. */
bool database_run(Database *database, const char *sql, Bindings bindings, Error *error);

/* The same, and `rows` is replaced by those of the last statement. The caller frees them. */
bool database_query(Database *database, const char *sql, Bindings bindings, Rows *rows,
                    Error *error);

/* The same, but any row of the last statement is a reason to fail, and the first is the message. */
bool database_refuse_if(Database *database, const char *sql, Bindings bindings, Error *error);

/* Runs a file that is linked in, such as "sql/reports.sql". */
bool database_read(Database *database, const char *path, Error *error);

/* For a verb that steps a statement itself: false, with the message, if `status` is a failure. */
bool database_check(const Database *database, int status, Error *error);

#endif
