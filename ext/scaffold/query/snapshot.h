/* The rows that a cursor has loaded, by their arguments, so that a join loads each set once. */
#ifndef EXT_SCAFFOLD_QUERY_SNAPSHOT_H
#define EXT_SCAFFOLD_QUERY_SNAPSHOT_H

#include "core/base/hash.h"
#include "ext/scaffold/query/lookup.h"

typedef struct {
    sqlite3_value *values[MOST_TABLE_ARGUMENTS]; /* copies; NULL where left out */
    Text arguments[MOST_TABLE_ARGUMENTS];
    Rows rows;
    Lookup *lookups;
} Snapshot;

/* All zeros is none. */
typedef struct {
    ARRAY(Snapshot *) list;
    HashIndex index;
    bool is_demanded; /* see Rows; all the plans of a cursor agree on it */
} Snapshots;

/* A table, and what its cursors leave to one another. */
typedef struct {
    Table table;
    Snapshot *kept;            /* the last with indexes, for rows that continue them */
    Snapshots *heir;           /* of the cursor just opened, until it is first filtered */
    uint64_t activity_at_open; /* see cursor.c */
} QueriedTable;

/* Finds or loads the rows for `values`. To do so it may release those that it gave before. */
Snapshot *snapshots_get(Snapshots *snapshots, QueriedTable *queried, sqlite3_value *const *values,
                        Error *error);
void snapshots_free(Snapshots *snapshots, QueriedTable *queried);

/* `snapshot` may be NULL. */
void snapshot_release(Snapshot *snapshot, const TableType *type);

#endif
