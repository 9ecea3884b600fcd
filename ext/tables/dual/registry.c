/* version_registry([file]): each story's assignment, and then each epic that has no story. */
#include "ext/scaffold/table.h"
#include "ext/tables/dual/registry_file.h"

enum { RC, EPIC, STORY, MAJOR, MINOR, PATCH, SEMVER };

static const Column columns[] = {
    {"rc", "INTEGER", COLUMN_INDEXED},
    {"epic", "INTEGER", COLUMN_INDEXED},
    {"story", "INTEGER", COLUMN_INDEXED},
    {"major", "INTEGER", COLUMN_INDEXED},
    {"minor", "INTEGER", COLUMN_INDEXED},
    {"patch", "INTEGER", COLUMN_INDEXED},
    {"semver", "TEXT COLLATE version_build", COLUMN_INDEXED},
    {"file", "TEXT", COLUMN_ARGUMENT},
    {0},
};

typedef struct {
    Registry *registry;
    size_t undo_count; /* the registry's, when the rows were loaded */
    size_t story_count;
    NumberEntries bare_epics;
} Source;

static void release(void *model) {
    Source *source = model;
    registry_release(source->registry);
    free(source->bare_epics.items);
    free(source);
}

static bool load(Table *table, const Text *arguments, Rows *rows, Error *error) {
    Source *source = rows_new_source(rows, sizeof *source, error);
    if (!source)
        return false;
    source->registry = registry_file_open(table, arguments[0], error);
    if (!source->registry)
        return false;
    source->undo_count = source->registry->undo_count;
    source->story_count = source->registry->stories.entries.count;
    if (!registry_list_bare_epics(source->registry, &source->bare_epics))
        return fail_memory(error);
    rows->count = source->story_count + source->bare_epics.count;
    return true;
}

/* A new story moves the epics' rows. */
static bool continues(const void *earlier, const void *source) {
    const Source *a = earlier;
    const Source *b = source;
    return a->registry == b->registry && a->undo_count == b->undo_count &&
           a->story_count == b->story_count && a->bare_epics.count == b->bare_epics.count;
}

static void give_cell(const void *model, size_t row, int column, Cell *cell) {
    const Source *source = model;
    const Registry *registry = source->registry;
    bool is_story = row < source->story_count;
    if (is_story && !registry_row_remains(row, registry->stories.entries.count, cell))
        return;
    NumberEntry entry = is_story ? registry->stories.entries.items[row]
                                 : source->bare_epics.items[row - source->story_count];
    NumberKey key = entry.key;
    const int64_t *minor =
        number_map_find(&registry->epics, (NumberKey){.rc = key.rc, .epic = key.epic});
    if (column == RC || column == MAJOR) {
        cell_integer(cell, key.rc);
    } else if (column == EPIC) {
        cell_integer(cell, key.epic);
    } else if (column == MINOR && minor) {
        cell_integer(cell, *minor);
    } else if ((column == STORY || column == PATCH) && is_story) {
        cell_integer(cell, column == STORY ? key.story : entry.value);
    } else if (column == SEMVER && is_story && minor) {
        buffer_format(&cell->scratch, "%lld.%lld.%lld", (long long)key.rc, (long long)*minor,
                      (long long)entry.value);
        cell_from_scratch(cell);
    }
}

const TableType registry_table = {
    .name = "version_registry",
    .columns = columns,
    .touches_files = true,
    .is_costly = true,
    .usual_rows = 1000,
    .load = load,
    .cell = give_cell,
    .release = release,
    .continues = continues,
    .option_names = (const char *const[]){"file", NULL},
};
