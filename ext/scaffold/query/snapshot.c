#include "ext/scaffold/query/snapshot.h"

enum { MOST_SNAPSHOTS = 100000 };

void snapshot_release(Snapshot *snapshot, const TableType *type) {
    if (!snapshot)
        return;
    lookups_free(snapshot->lookups);
    if (snapshot->rows.source)
        type->release(snapshot->rows.source);
    for (size_t i = 0; i < MOST_TABLE_ARGUMENTS; i++)
        sqlite3_value_free(snapshot->values[i]);
    free(snapshot);
}

/* Without kept indexes, each statement that looks up one release would first index them all. */
static void release_all(Snapshots *snapshots, QueriedTable *queried) {
    const TableType *type = queried->table.type;
    for (size_t i = 0; i < snapshots->list.count; i++) {
        Snapshot *snapshot = snapshots->list.items[i];
        if (type->continues && snapshot->lookups) {
            snapshot_release(queried->kept, type);
            queried->kept = snapshot;
        } else {
            snapshot_release(snapshot, type);
        }
    }
    snapshots->list.count = 0;
    hash_truncate(&snapshots->index, 0);
}

static void take_kept_lookups(Snapshot *snapshot, QueriedTable *queried) {
    const TableType *type = queried->table.type;
    Snapshot *kept = queried->kept;
    if (!kept)
        return;
    if (type->continues(kept->rows.source, snapshot->rows.source)) {
        snapshot->lookups = kept->lookups;
        kept->lookups = NULL;
    }
    snapshot_release(kept, type);
    queried->kept = NULL;
}

static bool load_rows(Snapshot *snapshot, Table *table, Error *error) {
    if (!table->type->touches_files)
        return table->type->load(table, snapshot->arguments, &snapshot->rows, error);
    bool loaded = connection_enter(table->connection, error);
    if (loaded)
        loaded = table->type->load(table, snapshot->arguments, &snapshot->rows, error);
    connection_leave(table->connection);
    return loaded;
}

static bool load(Snapshot *snapshot, QueriedTable *queried, sqlite3_value *const *values,
                 Error *error) {
    for (size_t i = 0; i < MOST_TABLE_ARGUMENTS; i++) {
        if (!values[i])
            continue;
        snapshot->values[i] = sqlite3_value_dup(values[i]);
        if (!snapshot->values[i])
            return fail_memory(error);
        if (!value_to_text(snapshot->values[i], &snapshot->arguments[i], error))
            return false;
    }
    if (!load_rows(snapshot, &queried->table, error))
        return false;
    take_kept_lookups(snapshot, queried);
    return true;
}

static bool store(Snapshots *snapshots, Snapshot *snapshot, uint64_t hash, Error *error) {
    if (!ARRAY_RESERVE(&snapshots->list))
        return fail_memory(error);
    if (!hash_add(&snapshots->index, hash))
        return fail_memory(error);
    snapshots->list.items[snapshots->list.count++] = snapshot;
    return true;
}

static bool has_arguments(const Snapshot *snapshot, const Text *arguments) {
    for (size_t i = 0; i < MOST_TABLE_ARGUMENTS; i++)
        if (!snapshot->arguments[i].bytes != !arguments[i].bytes ||
            !text_equal(snapshot->arguments[i], arguments[i]))
            return false;
    return true;
}

Snapshot *snapshots_get(Snapshots *snapshots, QueriedTable *queried, sqlite3_value *const *values,
                        Error *error) {
    const TableType *type = queried->table.type;
    Text arguments[MOST_TABLE_ARGUMENTS] = {{0}};
    for (size_t i = 0; i < MOST_TABLE_ARGUMENTS; i++)
        if (values[i] && !value_to_text(values[i], &arguments[i], error))
            return NULL;
    uint64_t hash = (uint64_t)first_rowid(arguments);
    FOR_EACH_CANDIDATE (position, &snapshots->index, hash) {
        if (has_arguments(snapshots->list.items[position], arguments))
            return snapshots->list.items[position];
    }
    if (!type->is_costly || snapshots->list.count == MOST_SNAPSHOTS)
        release_all(snapshots, queried);
    Snapshot *snapshot = calloc(1, sizeof *snapshot);
    if (!snapshot) {
        fail_memory(error);
        return NULL;
    }
    snapshot->rows.is_demanded = snapshots->is_demanded;
    bool is_ready = load(snapshot, queried, values, error);
    if (is_ready)
        is_ready = store(snapshots, snapshot, hash, error);
    if (is_ready)
        return snapshot;
    snapshot_release(snapshot, type);
    return NULL;
}

void snapshots_free(Snapshots *snapshots, QueriedTable *queried) {
    release_all(snapshots, queried);
    free(snapshots->list.items);
    hash_free(&snapshots->index);
}
