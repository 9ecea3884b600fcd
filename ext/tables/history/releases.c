/*
 * release_tags([repo]): each tag as the release that it is, or with the reason why it is none.
 * release_tag_list(tags [, project]): the same for a JSON array of tags.
 * release_components([repo]): the lines of those releases.
 * release_history: the working directory's releases as the reports want them. It is a table of
 * ours, not a TEMP view, because SQLite looks here last: a user's own release_history wins in any
 * schema.
 */
#include "core/base/encoding.h"
#include "core/history/releases/tag_list.h"
#include "core/system/system.h"
#include "ext/tables/history/from_git.h"

enum {
    TAG,
    COMPONENT,
    VERSION,
    RELEASED_AT,
    COMMIT_ID,
    SKIPPED,
    REPO,
    OF_PROJECT,
    REACHABLE,
    WARNING
};

static const Column tag_columns[] = {
    {"tag", "TEXT COLLATE version_build", COLUMN_INDEXED},
    {"component", "TEXT", COLUMN_INDEXED},
    {"version", "TEXT COLLATE version_build", COLUMN_INDEXED},
    {"released_at", "TEXT", COLUMN_PLAIN},
    {"commit_id", "TEXT", COLUMN_INDEXED},
    {"skipped", "TEXT", COLUMN_PLAIN},
    {"repo", "TEXT", COLUMN_ARGUMENT},
    {"is_project", "INTEGER", COLUMN_HIDDEN},
    {"reachable", "INTEGER", COLUMN_ON_DEMAND},
    {"warning", "TEXT", COLUMN_HIDDEN},
    {0},
};

static const Column list_columns[] = {
    {"tag", "TEXT COLLATE version_build", COLUMN_INDEXED},
    {"component", "TEXT", COLUMN_INDEXED},
    {"version", "TEXT COLLATE version_build", COLUMN_INDEXED},
    {"released_at", "TEXT", COLUMN_PLAIN},
    {"commit_id", "TEXT", COLUMN_INDEXED},
    {"skipped", "TEXT", COLUMN_PLAIN},
    {"tags", "TEXT", COLUMN_ARGUMENT},
    {"project", "TEXT", COLUMN_ARGUMENT},
    {"is_project", "INTEGER", COLUMN_HIDDEN},
    {"reachable", "INTEGER", COLUMN_HIDDEN},
    {"warning", "TEXT", COLUMN_HIDDEN},
    {0},
};

enum { LINE_NAME, IS_PROJECT, PREFIXES, LINE_REPO, PROJECT };

static const Column line_columns[] = {
    {"component", "TEXT", COLUMN_INDEXED}, {"is_project", "INTEGER", COLUMN_PLAIN},
    {"prefixes", "TEXT", COLUMN_PLAIN},    {"repo", "TEXT", COLUMN_ARGUMENT},
    {"project", "TEXT", COLUMN_HIDDEN},    {0},
};

static const Column history_columns[] = {
    {"component", "TEXT", COLUMN_PLAIN},
    {"version", "TEXT COLLATE version_build", COLUMN_PLAIN},
    {"released_at", "TEXT", COLUMN_PLAIN},
    {0},
};

typedef struct {
    Releases releases;
    ARRAY(size_t) history; /* the places of the tags that are releases */
} Source;

static bool load_tags(Table *table, const Text *arguments, Rows *rows, Error *error) {
    Source *source = rows_new_source(rows, sizeof *source, error);
    if (!source)
        return false;
    Buffer path = {0};
    bool loaded = path_copy(&path, arguments[0], error);
    if (loaded)
        loaded = read_releases(&source->releases, table, path.bytes, error);
    if (loaded && rows->is_demanded)
        loaded = tags_find_reach(&source->releases.tags, path.bytes, table_host(table), error);
    rows->count = source->releases.tags.list.count;
    buffer_free(&path);
    return loaded;
}

static bool load_list(Table *table, const Text *arguments, Rows *rows, Error *error) {
    Source *source = rows_new_source(rows, sizeof *source, error);
    if (!source ||
        !tag_list_read(&source->releases, arguments[0], arguments[1], table_host(table), error))
        return false;
    rows->count = source->releases.tags.list.count;
    return true;
}

static bool load_lines(Table *table, const Text *arguments, Rows *rows, Error *error) {
    if (!load_tags(table, arguments, rows, error))
        return false;
    rows->count = ((const Source *)rows->source)->releases.lines.count;
    return true;
}

static bool load_history(Table *table, const Text *arguments, Rows *rows, Error *error) {
    if (!load_tags(table, arguments, rows, error))
        return false;
    Source *source = rows->source;
    for (size_t i = 0; i < rows->count; i++) {
        if (source->releases.judged[i].skipped != SKIP_NONE)
            continue;
        if (!ARRAY_PUSH(&source->history, i))
            return fail_memory(error);
    }
    rows->count = source->history.count;
    return true;
}

static void give_tag_cell(const void *source, size_t row, int column, Cell *cell) {
    const Releases *releases = &((const Source *)source)->releases;
    const ReleaseTag *judged = &releases->judged[row];
    const ReleaseLine *line =
        judged->line == NOT_FOUND ? NULL : &releases->lines.items[judged->line];
    switch (column) {
    case TAG:
        cell_as_utf8(cell, judged->tag->name);
        break;
    case COMPONENT:
        cell_as_utf8(cell, line ? line->name : NO_TEXT);
        break;
    case VERSION:
        cell_text(cell, line ? judged->version : NO_TEXT);
        break;
    case RELEASED_AT:
        cell_tag_time(cell, judged->tag, tag_time(judged->tag));
        break;
    case COMMIT_ID:
        cell_as_utf8(cell, judged->tag->commit.length > 0 ? judged->tag->commit : NO_TEXT);
        break;
    case SKIPPED:
        cell_string(cell, skip_reason(judged->skipped));
        break;
    case OF_PROJECT:
        cell_integer(cell, line && line->is_project);
        break;
    case WARNING:
        cell_as_utf8(cell, line && !judged->skipped ? text_of(judged->warning) : NO_TEXT);
        break;
    default:
        cell_reach(cell, judged->tag->reach);
    }
}

/* It has one argument more. */
static void give_list_cell(const void *source, size_t row, int column, Cell *cell) {
    give_tag_cell(source, row, column > REPO ? column - 1 : column, cell);
}

static void give_history_cell(const void *source, size_t row, int column, Cell *cell) {
    static const int tag_column[] = {COMPONENT, VERSION, RELEASED_AT};
    give_tag_cell(source, ((const Source *)source)->history.items[row], tag_column[column], cell);
}

/* Git allows no backslash or control character in a tag, so JSON needs only quotes escaped. */
static void give_prefixes(Cell *cell, const ReleaseLine *line) {
    Buffer *out = &cell->scratch;
    for (size_t i = 0; i < line->prefixes.count; i++) {
        buffer_add_string(out, i == 0 ? "[\"" : "\",\"");
        for (Text rest = line->prefixes.items[i], piece; text_split(&rest, '"', &piece);) {
            write_as_utf8(out, ENCODING_UTF8, piece);
            buffer_add_string(out, rest.bytes ? "\\\"" : "");
        }
    }
    buffer_add_string(out, "\"]");
    cell_from_scratch(cell);
}

static void give_line_cell(const void *source, size_t row, int column, Cell *cell) {
    const Releases *releases = &((const Source *)source)->releases;
    const ReleaseLine *line = &releases->lines.items[row];
    if (column == IS_PROJECT)
        cell_integer(cell, line->is_project);
    else if (column == PREFIXES)
        give_prefixes(cell, line);
    else
        cell_as_utf8(cell,
                     column == LINE_NAME ? line->name : project_names_title(&releases->names));
}

static void release(void *source) {
    releases_free(&((Source *)source)->releases);
    free(((Source *)source)->history.items);
    free(source);
}

const TableType release_tags_table = {
    .name = "release_tags",
    .columns = tag_columns,
    FROM_GIT,
    .usual_rows = 1000,
    .load = load_tags,
    .cell = give_tag_cell,
    .release = release,
};

const TableType tag_list_table = {
    .name = "release_tag_list",
    .columns = list_columns,
    .needs_argument = true,
    .usual_rows = 100,
    .load = load_list,
    .cell = give_list_cell,
    .release = release,
};

const TableType components_table = {
    .name = "release_components",
    .columns = line_columns,
    FROM_GIT,
    .usual_rows = 10,
    .load = load_lines,
    .cell = give_line_cell,
    .release = release,
};

const TableType history_table = {
    .name = "release_history",
    .columns = history_columns,
    FROM_GIT,
    .usual_rows = 1000,
    .load = load_history,
    .cell = give_history_cell,
    .release = release,
};
