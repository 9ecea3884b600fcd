/* release_settings([repo]): one row, with the reports' scheme and the project's tag_pattern. */
#include "core/system/system.h"
#include "ext/tables/history/from_git.h"

enum { SCHEME, REPO, TAG_PATTERN };

static const Column columns[] = {
    {"scheme", "TEXT", COLUMN_PLAIN},
    {"repo", "TEXT", COLUMN_ARGUMENT},
    {"tag_pattern", "TEXT", COLUMN_HIDDEN},
    {0},
};

static bool load(Table *table, const Text *arguments, Rows *rows, Error *error) {
    TagRules *rules = rows_new_source(rows, sizeof *rules, error);
    if (!rules)
        return false;
    Buffer path = {0};
    bool loaded = path_copy(&path, arguments[0], error);
    if (loaded && path.bytes)
        loaded = path_require_folder(path.bytes, error);
    if (loaded)
        loaded = tag_rules_read(rules, table_workspace(table), path.bytes, error);
    rows->count = 1;
    buffer_free(&path);
    return loaded;
}

static void give_cell(const void *source, size_t row, int column, Cell *cell) {
    (void)row;
    const TagRules *rules = source;
    cell_text(cell, column == SCHEME ? text_of(rules->scheme->name) : rules->pattern);
}

static void release(void *source) {
    tag_rules_free(source);
    free(source);
}

const TableType release_settings_table = {
    .name = "release_settings",
    .columns = columns,
    .touches_files = true,
    .usual_rows = 1,
    .load = load,
    .cell = give_cell,
    .release = release,
};
