/*
 * The facts beneath a release, for SQL that plans its own:
 * version_head: the repository's HEAD, and what would keep git from committing.
 * version_worktree: the files that differ from HEAD.
 * version_edits(path): the versions in which one of them differs.
 * version_writes: the files that the open transaction will write, and INSERT to start one.
 */
#include "core/history/git/repository.h"
#include "core/release/init.h"
#include "ext/tables/history/from_git.h"

/* Each table fills in what it shows. */
typedef struct {
    Repository repository;
    Head head;
    FileChanges changes;
    VersionEdits edits;
    Strings written;
    Arena arena;
} Source;

static void release(void *rows) {
    Source *source = rows;
    repository_free(&source->repository);
    changes_free(&source->changes);
    free(source->edits.items);
    free(source->written.items);
    arena_free(&source->arena);
    free(source);
}

static bool load_repository(Table *table, Rows *rows, Error *error) {
    Source *source = rows_new_source(rows, sizeof *source, error);
    return source && repository_inspect(&source->repository, NULL, table_host(table), error);
}

static const Column head_columns[] = {
    {"commit_id", "TEXT", COLUMN_PLAIN},
    {"branch", "TEXT", COLUMN_PLAIN},
    {"operation", "TEXT", COLUMN_PLAIN},
    {"committer", "TEXT", COLUMN_PLAIN},
    {"pending", "TEXT", COLUMN_PLAIN},
    {"folder", "TEXT", COLUMN_PLAIN},
    {0},
};

static bool load_head(Table *table, const Text *arguments, Rows *rows, Error *error) {
    (void)arguments;
    if (!load_repository(table, rows, error))
        return false;
    Source *source = rows->source;
    rows->count = source->repository.is_in_work_tree;
    return rows->count == 0 || head_read(&source->head, &source->arena, table_host(table), error);
}

static void give_head(const void *rows, size_t row, int column, Cell *cell) {
    (void)row;
    const Source *source = rows;
    const Head *head = &source->head;
    const Buffer *folder = &source->repository.folder;
    const Text texts[] = {
        text_of(head->commit),    text_of(head->branch),
        text_of(head->operation), text_of(head->committer),
        text_of(head->pending),   folder->length > 0 ? buffer_text(folder) : NO_TEXT};
    cell_as_utf8(cell, texts[column]);
}

static const Column worktree_columns[] = {
    {"path", "TEXT", COLUMN_PLAIN},
    {"state", "TEXT", COLUMN_PLAIN},
    {0},
};

static bool load_worktree(Table *table, const Text *arguments, Rows *rows, Error *error) {
    (void)arguments;
    if (!load_repository(table, rows, error))
        return false;
    Source *source = rows->source;
    bool loaded = !source->repository.is_in_work_tree ||
                  changes_read(&source->changes, &source->arena,
                               buffer_text(&source->repository.folder), table_host(table), error);
    rows->count = source->changes.count;
    return loaded;
}

static void give_change(const void *source, size_t row, int column, Cell *cell) {
    const FileChange *change = &((const Source *)source)->changes.items[row];
    cell_as_utf8(cell, text_of(column == 0 ? change->path : change->state));
}

static const Column edits_columns[] = {
    {"old", "TEXT", COLUMN_PLAIN},
    {"new", "TEXT", COLUMN_PLAIN},
    {"path", "TEXT", COLUMN_ARGUMENT},
    {0},
};

static bool load_edits(Table *table, const Text *arguments, Rows *rows, Error *error) {
    Source *source = rows_new_source(rows, sizeof *source, error);
    if (!source || !version_edits_since(&source->edits, &source->arena, "HEAD", arguments[0],
                                        table_host(table), error))
        return false;
    rows->count = source->edits.count;
    return true;
}

static void give_edit(const void *source, size_t row, int column, Cell *cell) {
    const VersionEdit *edit = &((const Source *)source)->edits.items[row];
    cell_string(cell, column == 0 ? edit->old : edit->fresh);
}

enum { PATH, INTERNAL, KEY, VALUE, WRITES_COLUMNS };

static const Column writes_columns[] = {
    {"path", "TEXT", COLUMN_PLAIN},
    {"internal", "TEXT", COLUMN_HIDDEN},
    {"key", "TEXT", COLUMN_HIDDEN},
    {"value", "TEXT", COLUMN_HIDDEN},
    {0},
};

static bool load_writes(Table *table, const Text *arguments, Rows *rows, Error *error) {
    (void)arguments;
    Source *source = rows_new_source(rows, sizeof *source, error);
    if (!source || !written_paths(&source->written, &source->arena, table_workspace(table), error))
        return false;
    rows->count = source->written.count;
    return true;
}

static void give_write(const void *source, size_t row, int column, Cell *cell) {
    if (column == PATH)
        cell_as_utf8(cell, text_of(((const Source *)source)->written.items[row]));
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

#define OF_SOURCE .touches_files = true, .usual_rows = 1, .release = release

const TableType head_table = {
    .name = "version_head",
    .columns = head_columns,
    OF_SOURCE,
    .load = load_head,
    .cell = give_head,
    .is_costly = true,
};

const TableType worktree_table = {
    .name = "version_worktree",
    .columns = worktree_columns,
    OF_SOURCE,
    .load = load_worktree,
    .cell = give_change,
    .is_costly = true,
};

const TableType edits_table = {
    .name = "version_edits",
    .columns = edits_columns,
    OF_SOURCE,
    .load = load_edits,
    .cell = give_edit,
    .needs_argument = true,
    .is_costly = true,
};

const TableType writes_table = {
    .name = "version_writes",
    .columns = writes_columns,
    OF_SOURCE,
    .load = load_writes,
    .cell = give_write,
    .insert = insert_write,
    .refusal = "only INSERT is possible",
};
