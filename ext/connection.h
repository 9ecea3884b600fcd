/* What the extension keeps for one database connection. SQLite serializes all use of it. */
#ifndef EXT_CONNECTION_H
#define EXT_CONNECTION_H

#include "core/files/workspace/workspace.h"
#include "core/version/range/cache.h"
#include "ext/host.h"
#include "ext/transaction_mark.h"

typedef struct {
    sqlite3 *db;
    size_t references;
    RangeCache ranges;
    SqlHost host;
    Workspace *workspace;
    TransactionMark reading;    /* of a transaction that has read our tables, and not written */
    size_t transaction_members; /* tables that SQLite has told of the open transaction */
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
