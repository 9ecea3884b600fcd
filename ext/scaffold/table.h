/*
 * The scaffold of every table. A TableType names its columns, loads its rows for some arguments,
 * and gives their cells. The scaffold does the rest: planning, cursors, look-ups and transactions.
 */
#ifndef EXT_SCAFFOLD_TABLE_H
#define EXT_SCAFFOLD_TABLE_H

#include "ext/connection.h"

enum { MOST_TABLE_ARGUMENTS = 4, MOST_TABLE_OPTIONS = 5 };

typedef enum {
    COLUMN_PLAIN,
    COLUMN_INDEXED,  /* `=` on it is answered from a hash index */
    COLUMN_ARGUMENT, /* hidden; these stand together, straight after the visible ones */
    COLUMN_HIDDEN,
    COLUMN_ON_DEMAND, /* hidden, and loaded only for a statement that uses it */
} ColumnRole;

typedef struct {
    const char *name;
    const char *type; /* with its COLLATE clause */
    ColumnRole role;
} Column;

static inline bool column_is_integer(const Column *column) {
    return strcmp(column->type, "INTEGER") == 0;
}

/* One value of one row. It is NULL until one of the cell_ functions sets it. */
typedef struct {
    bool is_integer;
    int64_t integer;
    Text text;
    Buffer scratch; /* for text that has to be built */
    Error error;    /* set this if the value cannot be given */
} Cell;

typedef struct {
    void *source;
    size_t count;
    bool is_demanded; /* set before the load: the statement uses a COLUMN_ON_DEMAND */
} Rows;

typedef struct Table Table;

typedef struct {
    const char *name;
    const Column *columns; /* ends with an entry that has no name */
    bool needs_argument;   /* the first one */
    bool touches_files;    /* so no view or trigger in a database file may use it */
    bool is_costly;        /* so a statement keeps the rows of every argument that it has seen */
    int usual_rows;

    /* An argument that is left out or NULL is absent. A NULL first argument gives no rows. */
    bool (*load)(Table *table, const Text *arguments, Rows *rows, Error *error);
    void (*cell)(const void *source, size_t row, int column, Cell *cell);
    void (*release)(void *source); /* also after a load that failed with `rows->source` set */

    /* If set, indexes outlive a statement. True if the `earlier` rows are the first of these. */
    bool (*continues)(const void *earlier, const void *source);

    /* For a table that CREATE VIRTUAL TABLE can make under another name: */
    const char *const *option_names; /* NULL-terminated */
    bool (*check_option)(size_t index, Text value, Error *error);

    /* For a table that writes. `values` has one for each column. A failure must change nothing. */
    bool (*insert)(Table *table, const Text *arguments, sqlite3_value **values, Error *error);
    bool (*update)(Table *table, const Text *arguments, size_t row, sqlite3_value **values,
                   Error *error);
    const char *refusal; /* the error for every other kind of write */
} TableType;

struct Table {
    sqlite3_vtab base;
    const TableType *type;
    Connection *connection;
    char *quoted_name;  /* as an SQL string */
    int first_argument; /* its column number */
    int argument_count;
    Text options[MOST_TABLE_OPTIONS]; /* absent where not given; NUL-terminated */
    Arena arena;
    bool is_in_transaction;

    /* What one cursor leaves to the next; see cursor.c. */
    struct Snapshot *kept;       /* the last with indexes, for rows that continue them */
    struct Snapshots *successor; /* of the cursor just opened, until it is first filtered */
    uint64_t activity_at_open;
};

static inline Workspace *table_workspace(const Table *table) {
    return table->connection->workspace;
}

static inline const Host *table_host(const Table *table) {
    return workspace_host(table_workspace(table));
}

int table_register(Connection *connection, const TableType *type);

/* Makes `rows->source` a block of zeros. NULL, with an error, if memory ran out. */
void *rows_new_source(Rows *rows, size_t size, Error *error);

/* Rowids count up from here. It differs between arguments, or an OR of two would drop rows. */
int64_t first_rowid(const Text *arguments);

/* Hands `error` to SQLite, and returns its code. */
int table_fail(Table *table, Error *error);

static inline void cell_integer(Cell *cell, int64_t integer) {
    cell->is_integer = true;
    cell->integer = integer;
}

/* Absent text is NULL. */
static inline void cell_text(Cell *cell, Text text) {
    cell->text = text;
}

static inline void cell_string(Cell *cell, const char *string) {
    cell->text = text_of(string);
}

static inline void cell_from_scratch(Cell *cell) {
    cell->text = buffer_text(&cell->scratch);
}

#endif
