/*
 * release_schemes and release_pins: inputs of the reports that are empty until the user makes them.
 * They are tables of ours for the reason that release_history is: a user's own wins in any schema.
 */
#include "ext/scaffold/table.h"

static const Column scheme_columns[] = {
    {"component", "TEXT", COLUMN_PLAIN},
    {"scheme", "TEXT", COLUMN_PLAIN},
    {0},
};

static const Column pin_columns[] = {
    {"consumer", "TEXT", COLUMN_PLAIN},
    {"component", "TEXT", COLUMN_PLAIN},
    {"version", "TEXT", COLUMN_PLAIN},
    {0},
};

static bool load_nothing(Table *table, const Text *arguments, Rows *rows, Error *error) {
    (void)table;
    (void)arguments;
    return rows_new_source(rows, 1, error) != NULL;
}

const TableType release_schemes_table = {
    .name = "release_schemes",
    .columns = scheme_columns,
    .usual_rows = 1,
    .load = load_nothing,
    .release = free,
};

const TableType release_pins_table = {
    .name = "release_pins",
    .columns = pin_columns,
    .usual_rows = 1,
    .load = load_nothing,
    .release = free,
};
