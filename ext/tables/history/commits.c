/*
 * version_commits([repo [, component]]): each commit, and the release that first shipped it.
 * release_changes(since [, until [, repo [, component]]]): those between two versions or tags.
 */
#include "core/base/calendar.h"
#include "core/history/releases/shipping.h"
#include "core/system/system.h"
#include "ext/tables/history/from_git.h"

enum { COMMIT_ID, AUTHORED_AT, COMMITTED_AT, AUTHOR, SUBJECT, VERSION, RELEASED_AT };

static const Column columns[] = {
    {"commit_id", "TEXT", COLUMN_INDEXED},
    {"authored_at", "TEXT", COLUMN_PLAIN},
    {"committed_at", "TEXT", COLUMN_PLAIN},
    {"author", "TEXT", COLUMN_PLAIN},
    {"subject", "TEXT", COLUMN_PLAIN},
    {"version", "TEXT COLLATE version_build", COLUMN_INDEXED},
    {"released_at", "TEXT", COLUMN_PLAIN},
    {"repo", "TEXT", COLUMN_ARGUMENT},
    {"component", "TEXT", COLUMN_ARGUMENT},
    {0},
};

static const Column change_columns[] = {
    {"commit_id", "TEXT", COLUMN_INDEXED},
    {"authored_at", "TEXT", COLUMN_PLAIN},
    {"committed_at", "TEXT", COLUMN_PLAIN},
    {"author", "TEXT", COLUMN_PLAIN},
    {"subject", "TEXT", COLUMN_PLAIN},
    {"version", "TEXT COLLATE version_build", COLUMN_INDEXED},
    {"released_at", "TEXT", COLUMN_PLAIN},
    {"since", "TEXT", COLUMN_ARGUMENT},
    {"until", "TEXT", COLUMN_ARGUMENT},
    {"repo", "TEXT", COLUMN_ARGUMENT},
    {"component", "TEXT", COLUMN_ARGUMENT},
    {0},
};

typedef struct {
    Releases releases;
    Shipping shipping;
} Source;

static bool load(Table *table, const Text *arguments, Rows *rows, Error *error) {
    Source *source = rows_new_source(rows, sizeof *source, error);
    if (!source)
        return false;
    Buffer path = {0};
    bool loaded = path_copy(&path, arguments[0], error);
    if (loaded)
        loaded = read_releases(&source->releases, table, path.bytes, error);
    if (loaded)
        loaded = shipping_read(&source->shipping, &source->releases, path.bytes, arguments[1],
                               table_host(table), error);
    rows->count = source->shipping.commits.list.count;
    buffer_free(&path);
    return loaded;
}

static bool load_changes(Table *table, const Text *arguments, Rows *rows, Error *error) {
    Source *source = rows_new_source(rows, sizeof *source, error);
    if (!source)
        return false;
    Buffer path = {0};
    bool loaded =
        path_copy(&path, arguments[2], error) &&
        read_releases(&source->releases, table, path.bytes, error) &&
        shipping_read_changes(&source->shipping, &source->releases, path.bytes, arguments[3],
                              (Span){arguments[0], arguments[1]}, table_host(table), error);
    rows->count = source->shipping.changes.count;
    buffer_free(&path);
    return loaded;
}

static void give_cell(const void *source, size_t row, int column, Cell *cell) {
    const Shipping *shipping = &((const Source *)source)->shipping;
    const Commit *commit = &shipping->commits.list.items[row];
    const ReleaseTag *release = shipping->first_release[row];
    switch (column) {
    case COMMIT_ID:
        cell_as_utf8(cell, commit->id);
        break;
    case AUTHORED_AT:
    case COMMITTED_AT:
        /* Unlike a tag, an old commit cannot be made anew, so an impossible time
         * is only unknown. */
        if (timestamp_write(&cell->scratch,
                            column == AUTHORED_AT ? commit->authored_at : commit->committed_at))
            cell_from_scratch(cell);
        break;
    case VERSION:
        cell_text(cell, release ? release->version : NO_TEXT);
        break;
    case RELEASED_AT:
        if (release)
            cell_tag_time(cell, release->tag, tag_time(release->tag));
        break;
    default:
        cell_as_utf8(cell, column == AUTHOR ? commit->author : commit->subject);
    }
}

static void give_change_cell(const void *source, size_t row, int column, Cell *cell) {
    give_cell(source, ((const Source *)source)->shipping.changes.items[row], column, cell);
}

static void release(void *source) {
    shipping_free(&((Source *)source)->shipping);
    releases_free(&((Source *)source)->releases);
    free(source);
}

const TableType commits_table = {
    .name = "version_commits",
    .columns = columns,
    FROM_GIT,
    .usual_rows = 10000,
    .load = load,
    .cell = give_cell,
    .release = release,
};

const TableType changes_table = {
    .name = "release_changes",
    .columns = change_columns,
    .needs_argument = true,
    FROM_GIT,
    .usual_rows = 100,
    .load = load_changes,
    .cell = give_change_cell,
    .release = release,
};
