/* version_spelling(kind, version [, present]): what a release writes into one kind of manifest. */
#include "core/manifest/manifest.h"
#include "ext/scaffold/table.h"

enum { SPELLING, CAVEAT, PROBLEM };

static const Column columns[] = {
    {"spelling", "TEXT", COLUMN_PLAIN},
    {"caveat", "TEXT", COLUMN_PLAIN},
    {"problem", "TEXT", COLUMN_PLAIN},
    {"manifest", "TEXT", COLUMN_ARGUMENT},
    {"wanted", "TEXT", COLUMN_ARGUMENT},
    {"present", "TEXT", COLUMN_ARGUMENT},
    {0},
};

static bool load(Table *table, const Text *arguments, Rows *rows, Error *error) {
    (void)table;
    const Manager *manager = manager_of_kind(arguments[0], error);
    if (!manager)
        return false;
    if (!arguments[1].bytes)
        return true;
    Spelling *spelling = rows_new_source(rows, sizeof *spelling, error);
    if (!spelling)
        return false;
    rows->count = 1;
    return manager_spell(spelling, manager, arguments[1], arguments[2]) || fail_memory(error);
}

static void give_cell(const void *source, size_t row, int column, Cell *cell) {
    (void)row;
    const Spelling *spelling = source;
    const Buffer *texts[] = {[SPELLING] = &spelling->version,
                             [CAVEAT] = &spelling->caveat,
                             [PROBLEM] = &spelling->problem};
    if (texts[column]->length > 0)
        cell_text(cell, buffer_text(texts[column]));
}

static void release(void *source) {
    spelling_free(source);
    free(source);
}

const TableType spelling_table = {
    .name = "version_spelling",
    .columns = columns,
    .needs_argument = true,
    .usual_rows = 1,
    .load = load,
    .cell = give_cell,
    .release = release,
};
