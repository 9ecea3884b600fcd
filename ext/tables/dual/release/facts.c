/*
 * What a release's plan asks about the working directory:
 * version_head: its repository's HEAD, and what would keep git from committing.
 * version_worktree: the files that differ from HEAD.
 * version_edits(path): the versions in which one of them differs.
 * version_writes: the files that the open transaction will write, and INSERT to start one.
 */
#include "core/base/encoding.h"
#include "core/release/facts/changes.h"
#include "core/release/facts/edits.h"
#include "core/release/facts/head.h"
#include "core/release/setup.h"
#include "ext/scaffold/table.h"

static const Column head_columns[] = {
    {"commit_id", "TEXT", COLUMN_PLAIN},
    {"branch", "TEXT", COLUMN_PLAIN},
    {"operation", "TEXT", COLUMN_PLAIN},
    {"committer", "TEXT", COLUMN_PLAIN},
    {"pending", "TEXT", COLUMN_PLAIN},
    {"folder", "TEXT", COLUMN_PLAIN},
    {0},
};

static const Column worktree_columns[] = {
    {"path", "TEXT", COLUMN_PLAIN},
    {"state", "TEXT", COLUMN_PLAIN},
    {0},
};

static const Column edits_columns[] = {
    {"old", "TEXT", COLUMN_PLAIN},
    {"new", "TEXT", COLUMN_PLAIN},
    {"path", "TEXT", COLUMN_ARGUMENT},
    {0},
};

enum { PATH, INTERNAL, KEY, VALUE, WRITES_COLUMNS };

static const Column writes_columns[] = {
    {"path", "TEXT", COLUMN_PLAIN},
    {"internal", "TEXT", COLUMN_HIDDEN},
    {"key", "TEXT", COLUMN_HIDDEN},
    {"value", "TEXT", COLUMN_HIDDEN},
    {0},
};

static bool load(Table *table, const Text *arguments, Rows *rows, Error *error) {
    Facts *facts = rows_new_source(rows, sizeof *facts, error);
    if (!facts)
        return false;
    const Column *columns = table->type->columns;
    bool loaded = false;
    if (columns == head_columns)
        loaded = head_read(facts, table_host(table), error);
    else if (columns == worktree_columns)
        loaded = changes_in_work_tree(facts, table_host(table), error);
    else if (columns == edits_columns)
        loaded = version_edits_since_head(facts, arguments[0], table_host(table), error);
    else
        loaded = changes_in_transaction(facts, table_workspace(table), error);
    rows->count = facts->rows.count;
    return loaded;
}

static bool insert_write(Table *table, const Text *arguments, sqlite3_value **values,
                         Error *error) {
    (void)arguments;
    Text given[WRITES_COLUMNS];
    for (size_t i = 0; i < WRITES_COLUMNS; i++)
        if (!value_to_text(values[i], &given[i], error))
            return false;
    if (!given[PATH].bytes || !given[INTERNAL].bytes == !given[KEY].bytes)
        return FAIL(error, ERROR_INPUT,
                    "an insert takes path, and either internal or key and value");
    if (given[KEY].bytes)
        return setup_set(table_workspace(table), given[PATH], given[KEY], given[VALUE], error);
    return setup_create(table_workspace(table), given[PATH], given[INTERNAL], error);
}

static void give_cell(const void *source, size_t row, int column, Cell *cell) {
    Text text = ((const Facts *)source)->rows.items[row].texts[column];
    if (!text.bytes)
        return;
    write_as_utf8(&cell->scratch, ENCODING_UTF8, text);
    cell_from_scratch(cell);
}

static void release(void *source) {
    facts_free(source);
    free(source);
}

#define OF_FACTS                                                                                   \
    .touches_files = true, .usual_rows = 1, .load = load, .cell = give_cell, .release = release

const TableType head_table = {
    .name = "version_head", .columns = head_columns, .is_costly = true, OF_FACTS};

const TableType worktree_table = {
    .name = "version_worktree", .columns = worktree_columns, .is_costly = true, OF_FACTS};

const TableType edits_table = {.name = "version_edits",
                               .columns = edits_columns,
                               .needs_argument = true,
                               .is_costly = true,
                               OF_FACTS};

const TableType writes_table = {.name = "version_writes",
                                .columns = writes_columns,
                                .insert = insert_write,
                                .refusal = "only INSERT is possible",
                                OF_FACTS};
