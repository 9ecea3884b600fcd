#include "ext/scaffold/query/plan.h"

enum { FIRST_LETTER = 'A', BINARY = -1, UNKNOWN_COLLATION = -2 };
enum { NO_CONSTRAINT = -1, ONLY_UNUSABLE = -2 };

size_t plan_lookup_count(const char *plan) {
    return plan ? strlen(plan) / 2 : 0;
}

int plan_lookup_column(const char *plan, size_t index) {
    return plan[2 * index] - FIRST_LETTER;
}

const Order *plan_lookup_collation(const char *plan, size_t index) {
    int collation = plan[2 * index + 1] - FIRST_LETTER;
    return collation == BINARY ? NULL : order_at((size_t)collation);
}

static int find_equality(const sqlite3_index_info *info, int column) {
    int found = NO_CONSTRAINT;
    for (int i = 0; i < info->nConstraint; i++) {
        const struct sqlite3_index_constraint *constraint = &info->aConstraint[i];
        if (constraint->iColumn != column || constraint->op != SQLITE_INDEX_CONSTRAINT_EQ)
            continue;
        if (constraint->usable)
            return i;
        found = ONLY_UNUSABLE;
    }
    return found;
}

static int collation_of(sqlite3_index_info *info, int constraint) {
    Text name = text_of(sqlite3_vtab_collation(info, constraint));
    for (size_t i = 0; order_at(i); i++)
        if (text_is_word(name, order_at(i)->name))
            return (int)i;
    return text_is_word(name, "binary") ? BINARY : UNKNOWN_COLLATION;
}

/* SQLite checks these constraints again, so a look-up may give too many rows but never too few. */
static int plan_lookups(const Table *table, sqlite3_index_info *info, int value_count) {
    Buffer plan = {0};
    for (int column = 0; table->type->columns[column].name; column++) {
        int constraint = table->type->columns[column].role == COLUMN_INDEXED
                             ? find_equality(info, column)
                             : NO_CONSTRAINT;
        int collation = constraint >= 0 ? collation_of(info, constraint) : UNKNOWN_COLLATION;
        if (collation == UNKNOWN_COLLATION)
            continue;
        info->aConstraintUsage[constraint].argvIndex = ++value_count;
        buffer_add_char(&plan, (char)(FIRST_LETTER + column));
        buffer_add_char(&plan, (char)(FIRST_LETTER + collation));
        info->estimatedRows = info->estimatedRows / 1000 + 1;
    }
    info->idxStr = buffer_string(&plan) ? sqlite3_mprintf("%s", plan.bytes) : NULL;
    info->needToFreeIdxStr = 1;
    buffer_free(&plan);
    return info->idxStr ? SQLITE_OK : SQLITE_NOMEM;
}

int plan_choose(sqlite3_vtab *base, sqlite3_index_info *info) {
    const Table *table = (const Table *)base;
    int value_count = 0;
    for (int i = 0; i < table->argument_count; i++) {
        int constraint = find_equality(info, table->first_argument + i);
        if (constraint == ONLY_UNUSABLE)
            return SQLITE_CONSTRAINT;
        if (constraint == NO_CONSTRAINT)
            continue;
        info->aConstraintUsage[constraint].argvIndex = ++value_count;
        info->aConstraintUsage[constraint].omit = 1;
        info->idxNum |= 1 << i;
    }
    info->estimatedRows = table->type->usual_rows;
    int status = plan_lookups(table, info, value_count);
    info->estimatedCost = (double)info->estimatedRows;
    /*
     * `WHERE file = 'a' OR file = 'b'` is planned both whole, with no argument, and by its
     * branches. The branches must win, and only xFilter can tell that an argument is missing.
     */
    if (!(info->idxNum & 1))
        info->estimatedCost *= table->type->needs_argument ? 1e30 : 1e3;
    return status;
}
