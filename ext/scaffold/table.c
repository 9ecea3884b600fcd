#include "ext/scaffold/table.h"

#include "core/base/hash.h"

int table_fail(Table *table, Error *error) {
    return error_to_sqlite(error, table->type->name, &table->base.zErrMsg);
}

void *rows_new_source(Rows *rows, size_t size, Error *error) {
    rows->source = calloc(1, size);
    if (!rows->source)
        fail_memory(error);
    return rows->source;
}

int64_t first_rowid(const Text *arguments) {
    uint64_t hash = 0;
    for (size_t i = 0; i < MOST_TABLE_ARGUMENTS; i++)
        if (arguments[i].bytes)
            hash = hash_text(hash + i, arguments[i]);
    return (int64_t)(hash >> 2) + 1;
}
