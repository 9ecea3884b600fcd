/* version_tags([repo]): the tags of a git repository, as they are spelled. */
#include "core/system/system.h"
#include "core/version/derive.h"
#include "ext/tables/history/from_git.h"

enum {
    TAG,
    COMPONENT,
    VERSION,
    COMMIT_ID,
    ANNOTATED,
    TAGGER,
    TAGGED_AT,
    COMMITTED_AT,
    MESSAGE,
    REPO,
    REACHABLE
};

static const Column columns[] = {
    {"tag", "TEXT COLLATE version_build", COLUMN_INDEXED},
    {"component", "TEXT", COLUMN_INDEXED},
    {"version", "TEXT COLLATE version_build", COLUMN_INDEXED},
    {"commit_id", "TEXT", COLUMN_INDEXED},
    {"annotated", "INTEGER", COLUMN_PLAIN},
    {"tagger", "TEXT", COLUMN_PLAIN},
    {"tagged_at", "TEXT", COLUMN_PLAIN},
    {"committed_at", "TEXT", COLUMN_PLAIN},
    {"message", "TEXT", COLUMN_PLAIN},
    {"repo", "TEXT", COLUMN_ARGUMENT},
    {"reachable", "INTEGER", COLUMN_ON_DEMAND},
    {0},
};

static bool load(Table *table, const Text *arguments, Rows *rows, Error *error) {
    Tags *tags = rows_new_source(rows, sizeof *tags, error);
    if (!tags)
        return false;
    Buffer path = {0};
    bool loaded = path_copy(&path, arguments[0], error);
    if (loaded)
        loaded = tags_list(tags, path.bytes, table_host(table), error);
    if (loaded && rows->is_demanded)
        loaded = tags_find_reach(tags, path.bytes, table_host(table), error);
    rows->count = tags->list.count;
    buffer_free(&path);
    return loaded;
}

static void give_cell(const void *source, size_t row, int column, Cell *cell) {
    const Tag *tag = &((const Tags *)source)->list.items[row];
    Version version;
    switch (column) {
    case TAG:
        cell_as_utf8(cell, tag->name);
        break;
    case COMPONENT:
        if (tag_read(tag->name, &version))
            cell_as_utf8(cell, tag_component(&version));
        break;
    case VERSION:
        if (tag_read(tag->name, &version)) {
            tag_write_version(&cell->scratch, &version);
            cell_from_scratch(cell);
        }
        break;
    case COMMIT_ID:
        cell_as_utf8(cell, tag->commit);
        break;
    case ANNOTATED:
        cell_integer(cell, tag->is_annotated);
        break;
    case TAGGED_AT:
    case COMMITTED_AT:
        cell_tag_time(cell, tag, column == TAGGED_AT ? tag_time(tag) : tag->committed_at);
        break;
    case REACHABLE:
        cell_reach(cell, tag->reach);
        break;
    default:
        cell_as_utf8(cell, column == TAGGER ? tag->tagger : tag->message);
    }
}

static void release(void *source) {
    tags_free(source);
    free(source);
}

const TableType tags_table = {
    .name = "version_tags",
    .columns = columns,
    FROM_GIT,
    .usual_rows = 1000,
    .load = load,
    .cell = give_cell,
    .release = release,
};
