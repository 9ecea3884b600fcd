/* The rows that a cursor has loaded, by their arguments, so that a join loads each set once. */
#ifndef EXT_SCAFFOLD_QUERY_SNAPSHOT_H
#define EXT_SCAFFOLD_QUERY_SNAPSHOT_H

#include "ext/scaffold/query/lookup.h"

typedef struct {
    sqlite3_value *values[MOST_TABLE_ARGUMENTS]; /* copies; NULL where left out */
    Text arguments[MOST_TABLE_ARGUMENTS];
    Rows rows;
    Lookup *lookups;
} Snapshot;

/* All zeros is none. */
typedef struct {
    ARRAY(Snapshot) list;
    HashIndex index;
} Snapshots;

/* Finds or loads the rows for `values`. The result is valid until the next call. */
Snapshot *snapshots_get(Snapshots *snapshots, Table *table, sqlite3_value *const *values,
                        Error *error);
void snapshots_free(Snapshots *snapshots, Table *table);

/* Rowids count up from here. It differs between arguments, or an OR of two would drop rows. */
int64_t first_rowid(const Text *arguments);

#endif
