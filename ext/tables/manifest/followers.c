/* version_followers([dir]): the places that repeat a package's version, and whether they agree. */
#include "core/manifest/project.h"
#include "ext/scaffold/table.h"

enum { PATH, LINE, PACKAGE, LEADER, FOUND, EXPECTED, AGREES, PROBLEM };

static const Column columns[] = {
    {"path", "TEXT", COLUMN_PLAIN},      {"line", "INTEGER", COLUMN_PLAIN},
    {"package", "TEXT", COLUMN_PLAIN},   {"leader", "TEXT", COLUMN_PLAIN},
    {"found", "TEXT", COLUMN_PLAIN},     {"expected", "TEXT", COLUMN_PLAIN},
    {"agrees", "INTEGER", COLUMN_PLAIN}, {"problem", "TEXT", COLUMN_PLAIN},
    {"dir", "TEXT", COLUMN_ARGUMENT},    {0},
};

typedef struct {
    Project project;
    Followers followers;
} Source;

static bool load(Table *table, const Text *arguments, Rows *rows, Error *error) {
    Source *source = rows_new_source(rows, sizeof *source, error);
    if (!source || !project_read(&source->project, table_workspace(table), arguments[0], error))
        return false;
    if (!followers_find(&source->followers, &source->project, NULL))
        return false;
    if (!followers_judge(&source->followers, &source->project))
        return false;
    rows->count = source->followers.count;
    return true;
}

static void give_cell(const void *source, size_t row, int column, Cell *cell) {
    const Follower *follower = &((const Source *)source)->followers.items[row];
    bool is_known = follower->leader.place != NULL;
    const Text texts[] = {
        [PATH] = follower->manifest->path,
        [PACKAGE] = follower->package,
        [LEADER] = is_known ? follower->leader.manifest->path : NO_TEXT,
        [FOUND] = follower->found,
        [EXPECTED] = follower->expected,
        [PROBLEM] = follower->manifest->problem,
    };
    if (column == AGREES)
        cell_integer(cell, is_known && text_equal(follower->found, follower->expected));
    else if (column == LINE && is_known)
        cell_integer(cell, (int64_t)follower->line);
    else
        cell_text(cell, texts[column]);
}

static void release(void *rows) {
    Source *source = rows;
    free(source->followers.items);
    project_free(&source->project);
    free(source);
}

const TableType followers_table = {
    .name = "version_followers",
    .columns = columns,
    .touches_files = true,
    .is_costly = true,
    .usual_rows = 4,
    .load = load,
    .cell = give_cell,
    .release = release,
};
