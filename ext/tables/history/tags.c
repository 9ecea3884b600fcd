/*
 * version_tags([repo]): the tags of a git repository.
 * release_history: the working directory's tags as the reports want them. It is a table of ours,
 * not a TEMP view, because SQLite looks here last: a user's own release_history wins in any schema.
 */
#include "core/history/git/tags.h"
#include "core/base/text/calendar.h"
#include "core/base/text/encoding.h"
#include "core/system/path.h"
#include "core/version/derive/tag.h"
#include "ext/scaffold/table.h"

enum { TAG, COMPONENT, VERSION, COMMIT_ID, ANNOTATED, TAGGER, TAGGED_AT, COMMITTED_AT, MESSAGE };

static const Column tag_columns[] = {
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
    {0},
};

static const Column history_columns[] = {
    {"component", "TEXT", COLUMN_PLAIN},
    {"version", "TEXT COLLATE version_build", COLUMN_PLAIN},
    {"released_at", "TEXT", COLUMN_PLAIN},
    {0},
};

static bool load(Table *table, const Text *arguments, Rows *rows, Error *error) {
    Buffer path = {0};
    Tags *tags = rows_new_source(rows, sizeof *tags, error);
    bool loaded = tags && path_copy(&path, arguments[0], error) &&
                  tags_list(tags, path.bytes, table_host(table), error);
    rows->count = loaded ? tags->list.count : 0;
    buffer_free(&path);
    return loaded;
}

static void give_as_utf8(Cell *cell, Text text) {
    if (!text.bytes || is_utf8_text(text)) {
        cell_text(cell, text);
        return;
    }
    write_as_utf8(&cell->scratch, ENCODING_UTF8, text);
    cell_from_scratch(cell);
}

static void give_time(Cell *cell, const Tag *tag, Text seconds) {
    if (!seconds.bytes)
        return;
    if (timestamp_write(&cell->scratch, seconds))
        cell_from_scratch(cell);
    else
        error_set(&cell->error, ERROR_INPUT,
                  "the tag " QUOTED " has the time " QUOTED
                  ", which is not in the years 1970 to 9999; leave the tag out, or make it anew",
                  QUOTE(tag->name), QUOTE(seconds));
}

static void give_tag_cell(const void *source, size_t row, int column, Cell *cell) {
    const Tag *tag = &((const Tags *)source)->list.items[row];
    Version version;
    switch (column) {
    case TAG:
        give_as_utf8(cell, tag->name);
        break;
    case COMPONENT:
        give_as_utf8(cell, tag_read(tag->name, &version) ? tag_component(&version) : NO_TEXT);
        break;
    case VERSION:
        if (tag_read(tag->name, &version)) {
            tag_write_version(&cell->scratch, &version);
            cell_from_scratch(cell);
        }
        break;
    case COMMIT_ID:
        give_as_utf8(cell, tag->commit);
        break;
    case ANNOTATED:
        cell_integer(cell, tag->is_annotated);
        break;
    case TAGGED_AT:
    case COMMITTED_AT:
        /* Tags from before git kept a tagger have no date of their own. */
        give_time(cell, tag,
                  column == TAGGED_AT && tag->tagged_at.bytes ? tag->tagged_at : tag->committed_at);
        break;
    default:
        give_as_utf8(cell, column == TAGGER ? tag->tagger : tag->message);
    }
}

static void give_history_cell(const void *source, size_t row, int column, Cell *cell) {
    static const int tag_column[] = {COMPONENT, VERSION, TAGGED_AT};
    give_tag_cell(source, row, tag_column[column], cell);
}

static void release(void *source) {
    tags_free(source);
    free(source);
}

#define FROM_GIT                                                                                   \
    .touches_files = true, .is_costly = true, .usual_rows = 1000, .load = load, .release = release

const TableType tags_table = {
    .name = "version_tags", .columns = tag_columns, .cell = give_tag_cell, FROM_GIT};

const TableType history_table = {
    .name = "release_history", .columns = history_columns, .cell = give_history_cell, FROM_GIT};
