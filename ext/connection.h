/* What the extension keeps for one database connection. */
#ifndef EXT_CONNECTION_H
#define EXT_CONNECTION_H

#include "core/base/host.h"
#include "core/files/workspace.h"
#include "core/version/range.h"
#include "ext/api.h"

/* SQLite as the Host of core/: its interrupts, its progress handler and its busy timeout. */
typedef struct {
    Host host;
    sqlite3 *db;
    sqlite3_stmt *pulse; /* NULL until the work has proved slow */
    int64_t last_pulse;  /* when it was last stepped, or the work first asked; 0 before that */
} SqlHost;

enum { MARKED_SCHEMAS = 2 };

/*
 * Telling one explicit transaction from the next. SQLite announces the end only of one that writes
 * to our tables, but a database that a transaction has opened stays open, and at one data version,
 * until it ends. Where that does not show a new one, we take it for the same and lose no write.
 */
typedef struct {
    bool is_set;
    bool is_open[MARKED_SCHEMAS];
    unsigned data_version[MARKED_SCHEMAS];
} TransactionMark;

/* SQLite serializes all use of it. */
typedef struct {
    sqlite3 *db;
    size_t references;
    RangeCache ranges;
    SqlHost host;
    Workspace *workspace;
    TransactionMark reading;    /* of a transaction that has read our tables, and not written */
    size_t transaction_members; /* tables that SQLite has told of the open transaction */
    void *staged_release;       /* the last that was inserted into version_plan, or NULL */
    void (*free_staged_release)(void *staged);
} Connection;

/* NULL if memory ran out. */
Connection *connection_new(sqlite3 *db);
void connection_release(Connection *connection);

/* Before a table reads files, and before a statement writes to one. */
bool connection_enter(Connection *connection, Error *error);
void connection_begin_writing(Connection *connection);

/* After any work with files, before SQLite goes on. */
void connection_leave(Connection *connection);

/* The user data of one registered function or table. It keeps the connection alive. */
typedef struct {
    Connection *connection;
    const void *definition;
} Binding;

Binding *binding_new(Connection *connection, const void *definition);
void binding_free(void *binding);

#endif
