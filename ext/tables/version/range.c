/* version_range(range [, include_prerelease [, scheme]]): the disjoint intervals of a range. */
#include "ext/scaffold/table.h"

enum { MIN, MIN_INCLUSIVE, MAX, MAX_INCLUSIVE, MIN_KEY, MAX_KEY };

static const Column columns[] = {
    {"min", "TEXT COLLATE semver", COLUMN_PLAIN},
    {"min_inclusive", "INTEGER", COLUMN_PLAIN},
    {"max", "TEXT COLLATE semver", COLUMN_PLAIN},
    {"max_inclusive", "INTEGER", COLUMN_PLAIN},
    /* Untyped: SQLite would not use an index on an expression to compare it with a TEXT column. */
    {"min_key", "", COLUMN_PLAIN},
    {"max_key", "", COLUMN_PLAIN},
    {"range", "TEXT", COLUMN_ARGUMENT},
    {"include_prerelease", "INTEGER", COLUMN_ARGUMENT},
    {"scheme", "TEXT", COLUMN_ARGUMENT},
    {0},
};

static bool load(Table *table, const Text *arguments, Rows *rows, Error *error) {
    (void)table;
    RangeSource source;
    if (!range_source_read(&source, arguments[0], arguments[1], arguments[2], error))
        return false;
    Range *range = range_compile(&source, error);
    if (range)
        *rows = (Rows){.source = range, .count = range->intervals.count};
    return range != NULL;
}

static void give_cell(const void *source, size_t row, int column, Cell *cell) {
    const Interval *interval = &((const Range *)source)->intervals.items[row];
    bool is_low = column == MIN || column == MIN_INCLUSIVE || column == MIN_KEY;
    const Cut *cut = is_low ? &interval->low : &interval->high;
    if (column == MIN || column == MAX)
        cell_text(cell, cut->version);
    else if (column == MIN_KEY || column == MAX_KEY)
        cell_text(cell, cut->key);
    else if (cut->version.bytes)
        cell_integer(cell, cut->is_after != is_low);
}

static void release(void *source) {
    range_free(source);
}

const TableType range_table = {
    .name = "version_range",
    .columns = columns,
    .needs_argument = true,
    .is_costly = true,
    .usual_rows = 2,
    .load = load,
    .cell = give_cell,
    .release = release,
};
