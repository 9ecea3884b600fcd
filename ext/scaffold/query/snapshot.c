#include "ext/scaffold/query/snapshot.h"

enum { MOST_SNAPSHOTS = 100000 };

int64_t first_rowid(const Text *arguments) {
    uint64_t hash = 0;
    for (size_t i = 0; i < MOST_TABLE_ARGUMENTS; i++)
        if (arguments[i].bytes)
            hash = hash_text(hash + i, arguments[i]);
    return (int64_t)(hash >> 2) + 1;
}

static void release(Snapshot *snapshot, Table *table) {
    if (snapshot->rows.stamp != 0 && snapshot->lookups) {
        lookups_free(table->kept_lookups);
        table->kept_lookups = snapshot->lookups;
        table->kept_stamp = snapshot->rows.stamp;
    } else {
        lookups_free(snapshot->lookups);
    }
    if (snapshot->rows.source)
        table->type->release(snapshot->rows.source);
    for (size_t i = 0; i < MOST_TABLE_ARGUMENTS; i++)
        sqlite3_value_free(snapshot->values[i]);
}

static void release_all(Snapshots *snapshots, Table *table) {
    for (size_t i = 0; i < snapshots->list.count; i++)
        release(&snapshots->list.items[i], table);
    snapshots->list.count = 0;
    hash_truncate(&snapshots->index, 0);
}

static bool load(Snapshot *snapshot, Table *table, sqlite3_value *const *values, Error *error) {
    for (size_t i = 0; i < MOST_TABLE_ARGUMENTS; i++) {
        if (!values[i])
            continue;
        snapshot->values[i] = sqlite3_value_dup(values[i]);
        if (!snapshot->values[i])
            return fail_memory(error);
        if (!value_to_text(snapshot->values[i], &snapshot->arguments[i], error))
            return false;
    }
    if (!table->type->load(table, snapshot->arguments, &snapshot->rows, error))
        return false;
    if (snapshot->rows.stamp == table->kept_stamp) {
        snapshot->lookups = table->kept_lookups;
        table->kept_lookups = NULL;
    }
    return true;
}

static bool has_arguments(const Snapshot *snapshot, const Text *arguments) {
    for (size_t i = 0; i < MOST_TABLE_ARGUMENTS; i++)
        if (!snapshot->arguments[i].bytes != !arguments[i].bytes ||
            !text_equal(snapshot->arguments[i], arguments[i]))
            return false;
    return true;
}

Snapshot *snapshots_get(Snapshots *snapshots, Table *table, sqlite3_value *const *values,
                        Error *error) {
    Text arguments[MOST_TABLE_ARGUMENTS] = {{0}};
    for (size_t i = 0; i < MOST_TABLE_ARGUMENTS; i++)
        if (values[i] && !value_to_text(values[i], &arguments[i], error))
            return NULL;
    uint64_t hash = (uint64_t)first_rowid(arguments);
    FOR_EACH_CANDIDATE (position, &snapshots->index, hash) {
        if (has_arguments(&snapshots->list.items[position], arguments))
            return &snapshots->list.items[position];
    }
    if (!table->type->is_costly || snapshots->list.count == MOST_SNAPSHOTS)
        release_all(snapshots, table);
    Snapshot snapshot = {0};
    bool stored = load(&snapshot, table, values, error) &&
                  ((ARRAY_RESERVE(&snapshots->list) && hash_add(&snapshots->index, hash)) ||
                   fail_memory(error));
    if (!stored) {
        release(&snapshot, table);
        return NULL;
    }
    snapshots->list.items[snapshots->list.count] = snapshot;
    return &snapshots->list.items[snapshots->list.count++];
}

void snapshots_free(Snapshots *snapshots, Table *table) {
    release_all(snapshots, table);
    free(snapshots->list.items);
    hash_free(&snapshots->index);
}
