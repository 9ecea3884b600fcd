/* SQLite as the Host of core/: its interrupts, its progress handler and its busy timeout. */
#ifndef EXT_HOST_H
#define EXT_HOST_H

#include "core/base/host.h"
#include "ext/api.h"

typedef struct {
    Host host;
    sqlite3 *db;
    sqlite3_stmt *pulse; /* NULL until the work has proved slow */
    int64_t last_pulse;  /* when it was last stepped, or the work first asked; 0 before that */
} SqlHost;

/* `host` must stay where it is. */
void sql_host_init(SqlHost *host, sqlite3 *db);

/* Call when a piece of work is over, before SQLite goes on. */
void sql_host_rest(SqlHost *host);

#endif
