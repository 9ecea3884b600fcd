/* version_packages([dir]): a project's packages, the members of its workspaces included. */
#include "core/manifest/project.h"
#include "ext/scaffold/table.h"

enum { NAME, DIR, KIND, VERSION, PRIVATE, ROOT, PROBLEM };

static const Column columns[] = {
    {"name", "TEXT", COLUMN_PLAIN},       {"dir", "TEXT", COLUMN_PLAIN},
    {"kind", "TEXT", COLUMN_PLAIN},       {"version", "TEXT COLLATE version_build", COLUMN_PLAIN},
    {"private", "INTEGER", COLUMN_PLAIN}, {"root", "TEXT", COLUMN_ARGUMENT},
    {"problem", "TEXT", COLUMN_HIDDEN},   {0},
};

typedef struct {
    Project project;
    Packages packages;
} Source;

static bool load(Table *table, const Text *arguments, Rows *rows, Error *error) {
    Source *source = rows_new_source(rows, sizeof *source, error);
    if (!source || !project_read(&source->project, table_workspace(table), arguments[0], error))
        return false;
    if (!packages_find(&source->packages, &source->project))
        return false;
    rows->count = source->packages.count;
    return true;
}

static void give_cell(const void *source, size_t row, int column, Cell *cell) {
    const Package *package = &((const Source *)source)->packages.items[row];
    const Text texts[] = {
        [NAME] = package->name,
        [DIR] = package->dir,
        [KIND] = text_of(package->manifest->type->kind),
        [VERSION] = package->version,
        [PROBLEM] = package->manifest->problem,
    };
    if (column == PRIVATE && !package->manifest->problem.bytes)
        cell_integer(cell, package->is_private);
    else
        cell_text(cell, texts[column]);
}

static void release(void *rows) {
    Source *source = rows;
    free(source->packages.items);
    project_free(&source->project);
    free(source);
}

const TableType packages_table = {
    .name = "version_packages",
    .columns = columns,
    .touches_files = true,
    .is_costly = true,
    .usual_rows = 4,
    .load = load,
    .cell = give_cell,
    .release = release,
};
