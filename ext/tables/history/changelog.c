/* version_changelog([file]): the releases that a changelog lists. */
#include "core/history/changelog/changelog.h"
#include "ext/scaffold/table.h"

enum {
    LINE,
    VERSION,
    DATE,
    DATE_TEXT,
    YANKED,
    BODY,
    FILE_NAME,
    COMPONENT,
    UNRELEASED,
    MONTH,
    SOURCE_FILE,
    SKIPPED
};

static const Column columns[] = {
    {"line", "INTEGER", COLUMN_PLAIN},
    {"version", "TEXT COLLATE version_build", COLUMN_INDEXED},
    {"date", "TEXT", COLUMN_PLAIN},
    {"date_text", "TEXT", COLUMN_PLAIN},
    {"yanked", "INTEGER", COLUMN_PLAIN},
    {"body", "TEXT", COLUMN_PLAIN},
    {"file", "TEXT", COLUMN_ARGUMENT},
    {"component", "TEXT", COLUMN_HIDDEN},
    {"unreleased", "INTEGER", COLUMN_HIDDEN},
    {"month", "TEXT", COLUMN_HIDDEN},
    {"source_file", "TEXT", COLUMN_HIDDEN},
    {"skipped", "TEXT", COLUMN_HIDDEN},
    {0},
};

static bool open_default(ChangelogFile *file, Workspace *workspace, Error *error) {
    if (!changelog_find(file, workspace, TEXT(""), error))
        return false;
    return file->path.length > 0 ||
           FAIL(error, ERROR_INPUT,
                "cannot open CHANGELOG.md: no such file, nor one of the other usual names; "
                "name yours as the argument, or as main_changelog in rw-config.yaml");
}

static bool load(Table *table, const Text *arguments, Rows *rows, Error *error) {
    ChangelogFile *file = rows_new_source(rows, sizeof *file, error);
    if (!file)
        return false;
    Workspace *workspace = table_workspace(table);
    bool loaded = arguments[0].bytes ? changelog_open(file, workspace, arguments[0], error)
                                     : open_default(file, workspace, error);
    rows->count = loaded ? file->changelog.entries.count : 0;
    return loaded && changelog_find_odd(&file->changelog, error);
}

static void give_cell(const void *source, size_t row, int column, Cell *cell) {
    const ChangelogEntry *entry = &((const ChangelogFile *)source)->changelog.entries.items[row];
    const Text texts[] = {
        [VERSION] = entry->version,
        [DATE_TEXT] = entry->date_text.text,
        [BODY] = entry->body,
        [COMPONENT] = entry->component,
        [MONTH] = NO_TEXT,
        [SOURCE_FILE] = entry->path,
        [SKIPPED] = text_of(changelog_skip_reason(entry)),
    };
    Date month;
    if (column == LINE) {
        cell_integer(cell, (int64_t)entry->line);
    } else if (column == YANKED || column == UNRELEASED) {
        cell_integer(cell, column == YANKED ? entry->is_yanked : entry->is_unreleased);
    } else if (column == DATE && entry->date_order != ORDER_UNKNOWN) {
        date_write(&cell->scratch, entry->date);
        cell_from_scratch(cell);
    } else if (column == MONTH && changelog_entry_month(entry, &month)) {
        buffer_format(&cell->scratch, "%04d-%02d", month.year, month.month);
        cell_from_scratch(cell);
    } else {
        cell_text(cell, texts[column]);
    }
}

static void release(void *source) {
    changelog_file_free(source);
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
