/* The command's database, which starts in memory and has the extension loaded. */
#ifndef EXT_COMMAND_DATABASE_H
#define EXT_COMMAND_DATABASE_H

#include "core/base/arena.h"
#include "core/base/array.h"
#include "core/base/error.h"

#include <sqlite3.h>

/* One line on a terminal that says what is taking so long. Quick work shows none. */
typedef struct {
    const char *step;
    int64_t started_at; /* the first of the steps since the last progress_end */
    int64_t drawn_at;   /* 0 while the line is clear */
} Progress;

/* Names the work from here on, as in "Reading tags". `step` must outlive it. */
void progress_step(Progress *progress, const char *step);

/* Call it often with a Progress, as SQLite does while a statement runs. It gives 0, to go on. */
int progress_tick(void *context);

/* Clears the line. Call it before printing, or running a program that may use the terminal. */
void progress_end(Progress *progress);

/* All zeros is a closed one. An open one must stay where it is. */
typedef struct {
    sqlite3 *db;
    Progress progress;
} Database;

bool database_open(Database *database, Error *error);

/* Puts a file in the place of a closed or open one. `flags` are those of sqlite3_open_v2. */
bool database_open_file(Database *database, const char *path, int flags, Error *error);

/* Rolls back what is not committed, and clears the progress. */
void database_close(Database *database);

typedef struct {
    const char *name;  /* as the SQL spells it, such as ":mode" */
    const char *value; /* NULL binds NULL */
} Parameter;

/* A statement takes those that it names. A parameter that has none is an error. */
typedef struct {
    const Parameter *items;
    size_t count;
} Parameters;

/* BIND({":mode", mode}, {":bump", bump}) */
#define BIND(...)                                                                                  \
    ((Parameters){(const Parameter[]){__VA_ARGS__}, COUNT_OF(((const Parameter[]){__VA_ARGS__}))})
#define NO_PARAMETERS ((Parameters){NULL, 0})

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

/* Runs each statement of `sql`, all with the same parameters. */
bool database_run(Database *database, const char *sql, Parameters parameters, Error *error);

/* The same, and `rows` is replaced by those of the last statement. The caller frees them. */
bool database_query(Database *database, const char *sql, Parameters parameters, Rows *rows,
                    Error *error);

/* The same, but any row of the last statement is a reason to fail, and the first is the message. */
bool database_refuse_if(Database *database, const char *sql, Parameters parameters, Error *error);

/* Runs a file that is linked in, such as "sql/reports.sql". */
bool database_read(Database *database, const char *path, Error *error);

/* For a verb that steps a statement itself: false, with the message, if `status` is a failure. */
bool database_check(const Database *database, int status, Error *error);

/* The files that are linked into the command. embed.sh writes the table. */
typedef struct {
    const char *path; /* in the checkout */
    const unsigned char *content;
} EmbeddedFile;

extern const EmbeddedFile embedded_files[];

/* The content of a file such as "sql/reports.sql", or NULL. */
const char *embedded_file(const char *path);

#endif
