/* Choosing a plan: which arguments a table is given, and which columns it looks up. */
#include "ext/scaffold/module.h"

enum { FIRST_LETTER = 'A', BINARY = -1, UNKNOWN_COLLATION = -2 };
enum { NO_CONSTRAINT = -1, ONLY_UNUSABLE = -2, UNUSABLE_IN = -3 };
enum { BITS_PER_ARGUMENT = 3, CONSTRAINTS_THAT_TELL_OF_IN = 32 };

enum { DEMAND_BIT = 1 << MOST_TABLE_ARGUMENTS * BITS_PER_ARGUMENT };

bool plan_has_demand(int number) {
    return (number & DEMAND_BIT) != 0;
}

ArgumentUse plan_argument(int number, int argument) {
    return (ArgumentUse)(number >> argument * BITS_PER_ARGUMENT & ((1 << BITS_PER_ARGUMENT) - 1));
}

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

static int collation_named(Text name) {
    for (size_t i = 0; order_at(i); i++)
        if (text_is_word(name, order_at(i)->name))
            return (int)i;
    return text_is_word(name, "binary") ? BINARY : UNKNOWN_COLLATION;
}

static int declared_collation(const Column *column) {
    const char *clause = strstr(column->type, "COLLATE ");
    return clause ? collation_named(text_of(clause + strlen("COLLATE "))) : BINARY;
}

static bool is_literal(sqlite3_index_info *info, int constraint) {
    sqlite3_value *value = NULL;
    return sqlite3_vtab_rhs_value(info, constraint, &value) == SQLITE_OK;
}

static bool is_open_equality(sqlite3_index_info *info, int constraint) {
    return info->aConstraint[constraint].op == SQLITE_INDEX_CONSTRAINT_EQ &&
           !sqlite3_vtab_in(info, constraint, -1) && !is_literal(info, constraint);
}

static bool look_like_one_row(const Table *table, sqlite3_index_info *info, int a, int b) {
    if (b < 0 || b >= info->nConstraint)
        return false;
    int column = info->aConstraint[b].iColumn;
    return (column < 0 || table->type->columns[column].role != COLUMN_ARGUMENT) &&
           info->aConstraint[a].usable == info->aConstraint[b].usable &&
           is_open_equality(info, a) && is_open_equality(info, b) &&
           sqlite3_stricmp(sqlite3_vtab_collation(info, a), sqlite3_vtab_collation(info, b)) == 0;
}

/*
 * Once we take a part of an IN, SQLite compares it without the collation and the affinity of the
 * right side. It admits a plain IN. The parts of `(a, b) IN` pass for equalities, but stand side by
 * side and all report the first one's collation. Integer columns come to no harm.
 */
static bool can_look_up(const Table *table, sqlite3_index_info *info, int constraint) {
    const struct sqlite3_index_constraint *term = &info->aConstraint[constraint];
    if (!term->usable || term->op != SQLITE_INDEX_CONSTRAINT_EQ ||
        constraint >= CONSTRAINTS_THAT_TELL_OF_IN || sqlite3_vtab_in(info, constraint, -1))
        return false;
    return column_is_integer(&table->type->columns[term->iColumn]) ||
           (!look_like_one_row(table, info, constraint, constraint - 1) &&
            !look_like_one_row(table, info, constraint, constraint + 1));
}

/* BINARY may be reported for another part of a row value, and the column's own finds no less. */
static int lookup_collation(const Column *column, sqlite3_index_info *info, int constraint) {
    int reported = collation_named(text_of(sqlite3_vtab_collation(info, constraint)));
    return reported == BINARY ? declared_collation(column) : reported;
}

static void plan_lookup(const Table *table, sqlite3_index_info *info, int column, int *value_count,
                        Buffer *plan) {
    for (int i = 0; i < info->nConstraint; i++) {
        if (info->aConstraint[i].iColumn != column || !can_look_up(table, info, i))
            continue;
        int collation = lookup_collation(&table->type->columns[column], info, i);
        if (collation == UNKNOWN_COLLATION)
            continue;
        info->aConstraintUsage[i].argvIndex = ++*value_count;
        buffer_add_char(plan, (char)(FIRST_LETTER + column));
        buffer_add_char(plan, (char)(FIRST_LETTER + collation));
        info->estimatedRows = info->estimatedRows / 1000 + 1;
        return;
    }
}

/* SQLite checks these constraints again, so a look-up may give too many rows but never too few. */
static int plan_lookups(const Table *table, sqlite3_index_info *info, int value_count) {
    Buffer plan = {0};
    for (int column = 0; table->type->columns[column].name; column++)
        if (table->type->columns[column].role == COLUMN_INDEXED)
            plan_lookup(table, info, column, &value_count, &plan);
    if (buffer_string(&plan))
        info->idxStr = sqlite3_mprintf("%s", plan.bytes);
    info->needToFreeIdxStr = 1;
    buffer_free(&plan);
    return info->idxStr ? SQLITE_OK : SQLITE_NOMEM;
}

static int find_argument(sqlite3_index_info *info, int column) {
    int found = NO_CONSTRAINT;
    for (int i = 0; i < info->nConstraint; i++) {
        const struct sqlite3_index_constraint *term = &info->aConstraint[i];
        if (term->iColumn != column ||
            (term->op != SQLITE_INDEX_CONSTRAINT_EQ && term->op != SQLITE_INDEX_CONSTRAINT_IS))
            continue;
        if (term->usable)
            return i;
        if (found != ONLY_UNUSABLE)
            found = sqlite3_vtab_in(info, i, -1) ? UNUSABLE_IN : ONLY_UNUSABLE;
    }
    return found;
}

static bool rejects_null(int op) {
    return op == SQLITE_INDEX_CONSTRAINT_LT || op == SQLITE_INDEX_CONSTRAINT_LE ||
           op == SQLITE_INDEX_CONSTRAINT_GT || op == SQLITE_INDEX_CONSTRAINT_GE ||
           op == SQLITE_INDEX_CONSTRAINT_NE || op == SQLITE_INDEX_CONSTRAINT_LIKE ||
           op == SQLITE_INDEX_CONSTRAINT_GLOB;
}

static ArgumentUse use_of(const sqlite3_index_info *info, int column, int constraint) {
    if (constraint >= 0)
        return info->aConstraint[constraint].op == SQLITE_INDEX_CONSTRAINT_IS ? ARGUMENT_IS
                                                                              : ARGUMENT_EQUAL;
    for (int i = 0; constraint == NO_CONSTRAINT && i < info->nConstraint; i++)
        if (info->aConstraint[i].iColumn == column && rejects_null(info->aConstraint[i].op))
            return ARGUMENT_COMPARED;
    return (info->colUsed >> column & 1) != 0 ? ARGUMENT_READ : ARGUMENT_UNUSED;
}

/* What the arguments add to the cost of a plan. */
typedef struct {
    int value_count;
    bool has_computed_value;
    bool leaves_in_out;
} Arguments;

/* SQLite asks once more without each IN. Refusing that would end its search for other plans. */
static int plan_arguments(const Table *table, sqlite3_index_info *info, Arguments *arguments) {
    for (int i = 0; i < table->argument_count; i++) {
        int column = table->first_argument + i;
        int constraint = find_argument(info, column);
        if (constraint == ONLY_UNUSABLE)
            return SQLITE_CONSTRAINT;
        info->idxNum |= (int)use_of(info, column, constraint) << i * BITS_PER_ARGUMENT;
        arguments->leaves_in_out |= constraint == UNUSABLE_IN;
        if (constraint < 0)
            continue;
        arguments->has_computed_value |= !is_literal(info, constraint);
        info->aConstraintUsage[constraint].argvIndex = ++arguments->value_count;
        info->aConstraintUsage[constraint].omit = 1;
    }
    return SQLITE_OK;
}

/* SQLite plans an OR both whole and by its branches, and only the cost can make it choose well. */
static double cost_of(const Table *table, const sqlite3_index_info *info,
                      const Arguments *arguments) {
    double rows = (double)info->estimatedRows;
    double all_rows = table->type->usual_rows;
    ArgumentUse first = plan_argument(info->idxNum, 0);
    bool has_first = first == ARGUMENT_EQUAL || first == ARGUMENT_IS;
    /* Only xFilter can tell that an argument is missing. */
    if (arguments->leaves_in_out || (!has_first && table->type->needs_argument))
        return rows * 1e30;
    /* In `file = 'a' OR file = 'b'` the branches must win, whatever the whole could look up. */
    double penalty = has_first ? 1 : 1e3;
    for (int i = 0; i < table->argument_count; i++)
        if (plan_argument(info->idxNum, i) >= ARGUMENT_READ)
            return (all_rows + rows) * 1e3;
    /* A subquery as an argument does not reach the branches, so look-ups must lose to a scan. */
    if (arguments->has_computed_value)
        return (2 * all_rows + rows) / 3 * penalty;
    return rows * penalty;
}

int plan_choose(sqlite3_vtab *base, sqlite3_index_info *info) {
    const Table *table = (const Table *)base;
    Arguments arguments = {0};
    int status = plan_arguments(table, info, &arguments);
    if (status != SQLITE_OK)
        return status;
    for (int i = 0; table->type->columns[i].name; i++)
        if (table->type->columns[i].role == COLUMN_ON_DEMAND && (info->colUsed >> i & 1) != 0)
            info->idxNum |= DEMAND_BIT;
    info->estimatedRows = table->type->usual_rows;
    status = plan_lookups(table, info, arguments.value_count);
    info->estimatedCost = cost_of(table, info, &arguments);
    return status;
}
