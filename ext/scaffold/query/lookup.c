#include "ext/scaffold/query/lookup.h"

#include "core/base/hash.h"
#include "ext/scaffold/query/plan.h"

enum { USUAL_KEY_SIZE = 64 };

struct Lookup {
    Lookup *next;
    HashIndex index;
    char plan[];
};

bool lookup_can_answer(const TableType *type, const char *plan, sqlite3_value **values) {
    size_t count = plan_lookup_count(plan);
    for (size_t i = 0; i < count; i++) {
        bool wants_integer = column_is_integer(&type->columns[plan_lookup_column(plan, i)]);
        int given = sqlite3_value_type(values[i]);
        if (given != SQLITE_NULL && given != (wants_integer ? SQLITE_INTEGER : SQLITE_TEXT))
            return false;
    }
    return count > 0;
}

/* Cells that are equal under the collation hash alike. Releases the cell. */
static bool hash_cell(uint64_t *hash, Cell *cell, const Order *collation, Error *error) {
    char storage[USUAL_KEY_SIZE];
    Buffer key = BUFFER_IN(storage);
    if (cell->is_integer) {
        *hash = hash_number(*hash, (uint64_t)cell->integer);
    } else if (collation) {
        order_write_key(&key, collation, cell->text);
        *hash = hash_text(*hash, buffer_text(&key));
    } else {
        *hash = hash_text(*hash, cell->text);
    }
    *error = cell->error;
    if (key.failed || cell->scratch.failed)
        fail_memory(error);
    buffer_free(&key);
    buffer_free(&cell->scratch);
    return error->kind == ERROR_NONE;
}

static bool index_new_rows(Lookup *lookup, const TableType *type, const Rows *rows, Error *error) {
    size_t count = plan_lookup_count(lookup->plan);
    while (lookup->index.count < rows->count) {
        uint64_t hash = 0;
        for (size_t i = 0; i < count; i++) {
            char storage[USUAL_KEY_SIZE];
            Cell cell = {.scratch = BUFFER_IN(storage)};
            type->cell(rows->source, lookup->index.count, plan_lookup_column(lookup->plan, i),
                       &cell);
            if (!hash_cell(&hash, &cell, plan_lookup_collation(lookup->plan, i), error))
                return false;
        }
        if (!hash_add(&lookup->index, hash))
            return fail_memory(error);
    }
    return true;
}

static Lookup *lookup_for(Lookup **lookups, const char *plan) {
    for (Lookup *lookup = *lookups; lookup; lookup = lookup->next)
        if (strcmp(lookup->plan, plan) == 0)
            return lookup;
    size_t size = strlen(plan) + 1;
    Lookup *lookup = calloc(1, sizeof *lookup + size);
    if (lookup) {
        memcpy(lookup->plan, plan, size);
        lookup->next = *lookups;
        *lookups = lookup;
    }
    return lookup;
}

static void reverse(RowNumbers *numbers) {
    for (size_t low = 0, high = numbers->count; low + 1 < high; low++, high--) {
        size_t swapped = numbers->items[low];
        numbers->items[low] = numbers->items[high - 1];
        numbers->items[high - 1] = swapped;
    }
}

bool lookup_rows(Lookup **lookups, const TableType *type, const Rows *rows, const char *plan,
                 sqlite3_value **values, RowNumbers *found, Error *error) {
    found->count = 0;
    uint64_t hash = 0;
    for (size_t i = 0; i < plan_lookup_count(plan); i++) {
        Cell cell = {0};
        if (sqlite3_value_type(values[i]) == SQLITE_NULL)
            return true;
        if (sqlite3_value_type(values[i]) == SQLITE_INTEGER)
            cell_integer(&cell, sqlite3_value_int64(values[i]));
        else if (!value_to_text(values[i], &cell.text, error))
            return false;
        if (!hash_cell(&hash, &cell, plan_lookup_collation(plan, i), error))
            return false;
    }
    Lookup *lookup = lookup_for(lookups, plan);
    if (!lookup)
        return fail_memory(error);
    if (!index_new_rows(lookup, type, rows, error))
        return false;
    FOR_EACH_CANDIDATE (row, &lookup->index, hash) {
        if (row < rows->count && !ARRAY_PUSH(found, row))
            return fail_memory(error);
    }
    reverse(found);
    return true;
}

void lookups_free(Lookup *lookups) {
    while (lookups) {
        Lookup *next = lookups->next;
        hash_free(&lookups->index);
        free(lookups);
        lookups = next;
    }
}
