/* version_changelog([file]): the version headings of a Markdown changelog. */
#include "core/history/changelog/changelog.h"
#include "core/system/path.h"
#include "ext/scaffold/table.h"

enum { LINE, VERSION, DATE, DATE_TEXT, YANKED, BODY, FILE_NAME, COMPONENT };

static const Column columns[] = {
    {"line", "INTEGER", COLUMN_PLAIN},
    {"version", "TEXT COLLATE version_build", COLUMN_INDEXED},
    {"date", "TEXT", COLUMN_PLAIN},
    {"date_text", "TEXT", COLUMN_PLAIN},
    {"yanked", "INTEGER", COLUMN_PLAIN},
    {"body", "TEXT", COLUMN_PLAIN},
    {"file", "TEXT", COLUMN_ARGUMENT},
    {"component", "TEXT", COLUMN_HIDDEN},
    {0},
};

static bool load(Table *table, const Text *arguments, Rows *rows, Error *error) {
    Buffer path = {0};
    Changelog *changelog = rows_new_source(rows, sizeof *changelog, error);
    bool loaded =
        changelog &&
        path_copy(&path, arguments[0].bytes ? arguments[0] : TEXT("CHANGELOG.md"), error) &&
        changelog_read(changelog, path.bytes, table_host(table), error);
    rows->count = loaded ? changelog->entries.count : 0;
    buffer_free(&path);
    return loaded;
}

static void give_cell(const void *source, size_t row, int column, Cell *cell) {
    const ChangelogEntry *entry = &((const Changelog *)source)->entries.items[row];
    const Text texts[] = {
        [VERSION] = entry->version, [DATE] = entry->date,           [DATE_TEXT] = entry->date_text,
        [BODY] = entry->body,       [COMPONENT] = entry->component,
    };
    if (column == LINE || column == YANKED)
        cell_integer(cell, column == LINE ? (int64_t)entry->line : entry->is_yanked);
    else
        cell_text(cell, texts[column]);
}

static void release(void *source) {
    changelog_free(source);
    free(source);
}

const TableType changelog_table = {
    .name = "version_changelog",
    .columns = columns,
    .touches_files = true,
    .is_costly = true,
    .usual_rows = 100,
    .load = load,
    .cell = give_cell,
    .release = release,
};
