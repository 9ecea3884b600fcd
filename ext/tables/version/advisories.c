/* The tables behind sql/advisories.sql. None reads a file. */
#include "core/advisory/advisory.h"
#include "core/advisory/cyclonedx.h"
#include "ext/scaffold/table.h"

static Text name_of(const Scheme *scheme) {
    return text_of(scheme ? scheme->name : NULL);
}

/* version_advisory(json): the intervals, listed versions and problems of one advisory. */

/* Keys are untyped: SQLite would not use an index on an expression to compare it with TEXT. */
static const Column advisory_columns[] = {
    {"id", "TEXT", COLUMN_PLAIN},
    {"ecosystem", "TEXT", COLUMN_PLAIN},
    {"package", "TEXT", COLUMN_PLAIN},
    {"scheme", "TEXT", COLUMN_PLAIN},
    {"min", "TEXT", COLUMN_PLAIN},
    {"max", "TEXT", COLUMN_PLAIN},
    {"min_key", "", COLUMN_PLAIN},
    {"max_key", "", COLUMN_PLAIN},
    {"fixed", "TEXT", COLUMN_PLAIN},
    {"problem", "TEXT", COLUMN_PLAIN},
    {"json", "TEXT", COLUMN_ARGUMENT},
    {"package_key", "TEXT", COLUMN_HIDDEN},
    {"suffix", "TEXT", COLUMN_HIDDEN},
    {"listed", "INTEGER", COLUMN_HIDDEN},
    {0},
};

static bool load_advisory(Table *table, const Text *arguments, Rows *rows, Error *error) {
    (void)table;
    Advisory *advisory = rows_new_source(rows, sizeof *advisory, error);
    if (!advisory || !advisory_read(advisory, arguments[0], error))
        return false;
    rows->count = advisory->affected.count;
    return true;
}

static void give_advisory_cell(const void *source, size_t row, int column, Cell *cell) {
    const Advisory *advisory = source;
    const Affected *affected = &advisory->affected.items[row];
    const PackageId *package = &advisory->packages.items[affected->package];
    Text scheme = name_of(package->scheme);
    const Text *texts[] = {
        &advisory->id,    &package->ecosystem, &package->name,     &scheme,
        &affected->min,   &affected->max,      &affected->min_key, &affected->max_key,
        &affected->fixed, &affected->problem,  /* json */ NULL,    &package->key,
        &package->suffix,
    };
    if ((size_t)column < COUNT_OF(texts))
        cell_text(cell, *texts[column]);
    else
        cell_integer(cell, affected->is_listed);
}

static void release_advisory(void *source) {
    advisory_free(source);
    free(source);
}

const TableType advisory_table = {
    .name = "version_advisory",
    .columns = advisory_columns,
    .needs_argument = true,
    .usual_rows = 100,
    .load = load_advisory,
    .cell = give_advisory_cell,
    .release = release_advisory,
};

/* version_inventory(ecosystem, package, version): what one row of an inventory is matched by. */

static const Column inventory_columns[] = {
    {"package_key", "TEXT", COLUMN_PLAIN},
    {"suffix", "TEXT", COLUMN_PLAIN},
    {"key", "", COLUMN_PLAIN},
    {"problem", "TEXT", COLUMN_PLAIN},
    {"ecosystem", "TEXT", COLUMN_ARGUMENT},
    {"package", "TEXT", COLUMN_ARGUMENT},
    {"version", "TEXT", COLUMN_ARGUMENT},
    {0},
};

static bool load_inventory(Table *table, const Text *arguments, Rows *rows, Error *error) {
    (void)table;
    InventoryRow *row = rows_new_source(rows, sizeof *row, error);
    rows->count = 1;
    return row && inventory_row_read(row, arguments[0], arguments[1], arguments[2], error);
}

static void give_inventory_cell(const void *source, size_t row, int column, Cell *cell) {
    (void)row;
    const InventoryRow *only = source;
    const Text texts[] = {only->package.key, only->package.suffix, only->key, only->problem};
    cell_text(cell, texts[column]);
}

static void release_inventory(void *source) {
    arena_free(&((InventoryRow *)source)->arena);
    free(source);
}

const TableType inventory_table = {
    .name = "version_inventory",
    .columns = inventory_columns,
    .needs_argument = true,
    .usual_rows = 1,
    .load = load_inventory,
    .cell = give_inventory_cell,
    .release = release_inventory,
};

/* version_purl(purl): a package URL, in OSV's terms. */

static const Column purl_columns[] = {
    {"ecosystem", "TEXT", COLUMN_PLAIN}, {"package", "TEXT", COLUMN_PLAIN},
    {"version", "TEXT", COLUMN_PLAIN},   {"scheme", "TEXT", COLUMN_PLAIN},
    {"purl", "TEXT", COLUMN_ARGUMENT},   {0},
};

static bool load_purl(Table *table, const Text *arguments, Rows *rows, Error *error) {
    (void)table;
    Purl *purl = rows_new_source(rows, sizeof *purl, error);
    rows->count = 1;
    return purl && purl_read(purl, arguments[0], error);
}

static void give_purl_cell(const void *source, size_t row, int column, Cell *cell) {
    (void)row;
    const Purl *purl = source;
    const Text texts[] = {purl->ecosystem, purl->package, purl->version, name_of(purl->scheme)};
    cell_text(cell, texts[column]);
}

static void release_purl(void *source) {
    arena_free(&((Purl *)source)->arena);
    free(source);
}

const TableType purl_table = {
    .name = "version_purl",
    .columns = purl_columns,
    .needs_argument = true,
    .usual_rows = 1,
    .load = load_purl,
    .cell = give_purl_cell,
    .release = release_purl,
};

/* version_cyclonedx(json): the components of a bill of materials, as an inventory. */

static const Column bom_columns[] = {
    {"ecosystem", "TEXT", COLUMN_PLAIN},
    {"package", "TEXT", COLUMN_PLAIN},
    {"version", "TEXT", COLUMN_PLAIN},
    {"json", "TEXT", COLUMN_ARGUMENT},
    {0},
};

static bool load_bom(Table *table, const Text *arguments, Rows *rows, Error *error) {
    Bom *bom = rows_new_source(rows, sizeof *bom, error);
    if (!bom || !bom_read(bom, arguments[0], table_host(table), error))
        return false;
    rows->count = bom->components.count;
    return true;
}

static void give_bom_cell(const void *source, size_t row, int column, Cell *cell) {
    const Component *component = &((const Bom *)source)->components.items[row];
    const Text texts[] = {component->ecosystem, component->package, component->version};
    cell_text(cell, texts[column]);
}

static void release_bom(void *source) {
    bom_free(source);
    free(source);
}

const TableType cyclonedx_table = {
    .name = "version_cyclonedx",
    .columns = bom_columns,
    .needs_argument = true,
    .usual_rows = 100,
    .load = load_bom,
    .cell = give_bom_cell,
    .release = release_bom,
};

/* version_schemes([name]): every name that a scheme answers to, or the row for one. */

static const Column schemes_columns[] = {
    {"name", "TEXT", COLUMN_PLAIN},
    {"scheme", "TEXT", COLUMN_PLAIN},
    {"wanted", "TEXT", COLUMN_ARGUMENT},
    {0},
};

/* The source is the row that was asked for, and NULL for all. */
static bool load_schemes(Table *table, const Text *arguments, Rows *rows, Error *error) {
    (void)table;
    if (!arguments[0].bytes) {
        while (scheme_name_at(rows->count).scheme)
            rows->count++;
        return true;
    }
    SchemeName *found = rows_new_source(rows, sizeof *found, error);
    if (!found)
        return false;
    *found = scheme_name_find(arguments[0]);
    rows->count = found->scheme != NULL;
    return true;
}

static void give_schemes_cell(const void *source, size_t row, int column, Cell *cell) {
    SchemeName known = source ? *(const SchemeName *)source : scheme_name_at(row);
    cell_text(cell, column == 0 ? text_of(known.name) : name_of(known.scheme));
}

const TableType schemes_table = {
    .name = "version_schemes",
    .columns = schemes_columns,
    .usual_rows = 1,
    .load = load_schemes,
    .cell = give_schemes_cell,
    .release = free,
};
