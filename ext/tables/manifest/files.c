/* version_files([dir]): the places that state a project's version, and UPDATE to change them. */
#include "core/manifest/project.h"
#include "ext/scaffold/table.h"

enum { PATH, KIND, ROLE, VERSION, LINE, PROBLEM, DIR, MEANING, REFUSAL };

static const Column columns[] = {
    {"path", "TEXT", COLUMN_PLAIN},     {"kind", "TEXT", COLUMN_PLAIN},
    {"role", "TEXT", COLUMN_PLAIN},     {"version", "TEXT COLLATE version_build", COLUMN_PLAIN},
    {"line", "INTEGER", COLUMN_PLAIN},  {"problem", "TEXT", COLUMN_PLAIN},
    {"dir", "TEXT", COLUMN_ARGUMENT},   {"meaning", "TEXT COLLATE version", COLUMN_HIDDEN},
    {"refusal", "TEXT", COLUMN_HIDDEN}, {0},
};

static bool load(Table *table, const Text *arguments, Rows *rows, Error *error) {
    Project *project = rows_new_source(rows, sizeof *project, error);
    if (!project || !project_read(project, table_workspace(table), arguments[0], error))
        return false;
    rows->count = project->files.count;
    return true;
}

static void give_judgement(const VersionFile *file, int column, Cell *cell) {
    if (!file->version.bytes || file->is_internal)
        return;
    const Manager *manager = file->manifest->type->manager;
    if (column == MEANING)
        manager_write_meaning(&cell->scratch, manager, file->version);
    else
        manager_write_refusal(&cell->scratch, manager, file->version);
    if (cell->scratch.length > 0)
        cell_from_scratch(cell);
}

static void give_cell(const void *source, size_t row, int column, Cell *cell) {
    const VersionFile *file = &((const Project *)source)->files.items[row];
    const Text texts[] = {
        [PATH] = file->manifest->path,
        [KIND] = text_of(file->manifest->type->kind),
        [ROLE] = text_of(file->is_internal ? "internal" : "semver"),
        [VERSION] = file->version,
        [PROBLEM] = file->problem,
    };
    if (column >= MEANING)
        give_judgement(file, column, cell);
    else if (column == LINE && file->line > 0)
        cell_integer(cell, (int64_t)file->line);
    else
        cell_text(cell, texts[column]);
}

static void release(void *source) {
    project_free(source);
    free(source);
}

/* The row is found again by its number, so this also notices a project that changed meanwhile. */
static bool check_rest_is_unchanged(const Project *project, size_t row, sqlite3_value **values,
                                    Error *error) {
    bool is_same = row < project->files.count;
    for (int column = PATH; is_same && column <= PROBLEM; column++) {
        Cell cell = {0};
        Text given;
        give_cell(project, row, column, &cell);
        if (cell.is_integer)
            is_same = sqlite3_value_int64(values[column]) == cell.integer;
        else if (!value_to_text(values[column], &given, error))
            return false;
        else
            is_same = column == VERSION || text_equal(given, cell.text);
    }
    return is_same || FAIL(error, ERROR_INPUT,
                           "only the column version can be set, and only while the files stay as "
                           "they were listed");
}

static bool update_row(Project *project, size_t row, sqlite3_value **values, Error *error) {
    Text value;
    if (!check_rest_is_unchanged(project, row, values, error))
        return false;
    if (!value_to_text(values[VERSION], &value, error))
        return false;
    return project_update(project, &project->files.items[row], value);
}

static bool update(Table *table, const Text *arguments, size_t row, sqlite3_value **values,
                   Error *error) {
    Project project = {0};
    bool is_updated = project_read(&project, table_workspace(table), arguments[0], error);
    if (is_updated)
        is_updated = update_row(&project, row, values, error);
    project_free(&project);
    return is_updated;
}

const TableType files_table = {
    .name = "version_files",
    .columns = columns,
    .touches_files = true,
    .is_costly = true,
    .usual_rows = 4,
    .load = load,
    .cell = give_cell,
    .release = release,
    .update = update,
    .refusal = "only UPDATE of the column version is possible",
};
