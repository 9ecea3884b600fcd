/* version_repository([repo]): one row in a git repository, and none outside. */
#include "core/history/git/repository.h"
#include "core/system/system.h"
#include "ext/tables/history/from_git.h"

enum { SHALLOW, BARE, REPO, WORK_TREE, FOLDER };

static const Column columns[] = {
    {"shallow", "INTEGER", COLUMN_PLAIN}, {"bare", "INTEGER", COLUMN_PLAIN},
    {"repo", "TEXT", COLUMN_ARGUMENT},    {"work_tree", "INTEGER", COLUMN_HIDDEN},
    {"folder", "TEXT", COLUMN_HIDDEN},    {0},
};

static bool load(Table *table, const Text *arguments, Rows *rows, Error *error) {
    Repository *repository = rows_new_source(rows, sizeof *repository, error);
    if (!repository)
        return false;
    Buffer path = {0};
    bool loaded = path_copy(&path, arguments[0], error);
    if (loaded)
        loaded = repository_inspect(repository, path.bytes, table_host(table), error);
    rows->count = repository->exists;
    buffer_free(&path);
    return loaded;
}

static void give_cell(const void *source, size_t row, int column, Cell *cell) {
    (void)row;
    const Repository *repository = source;
    if (column == WORK_TREE)
        cell_integer(cell, repository->is_in_work_tree);
    else if (column != FOLDER)
        cell_integer(cell, column == SHALLOW ? repository->is_shallow : repository->is_bare);
    else if (repository->folder.length > 0)
        cell_as_utf8(cell, buffer_text(&repository->folder));
}

static void release(void *source) {
    repository_free(source);
    free(source);
}

const TableType repository_table = {
    .name = "version_repository",
    .columns = columns,
    FROM_GIT,
    .usual_rows = 1,
    .load = load,
    .cell = give_cell,
    .release = release,
};
