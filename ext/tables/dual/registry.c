/* The tables that show a registry: version_registry, version_releases and version_preview. */
#include "core/dual/store.h"
#include "core/system/system.h"
#include "ext/scaffold/table.h"

enum { OPTION_FILE, OPTION_FIRST_SETTING };

/* Which registry a table means: its argument, else its option `file=`, else the default. */
static Text file_name(const Table *table, Text argument) {
    if (argument.bytes)
        return argument;
    return table->options[OPTION_FILE].bytes ? table->options[OPTION_FILE]
                                             : TEXT(REGISTRY_FILE_NAME);
}

/* A file that the argument names must exist. The caller releases the result. */
static Registry *open_registry(const Table *table, Text argument, Error *error) {
    return registry_open(table_workspace(table), file_name(table, argument), argument.bytes != NULL,
                         error);
}

/* A cursor can outlive a rollback. False, with an error in the cell, if that took its row away. */
static bool row_remains(size_t row, size_t count, Cell *cell) {
    return row < count || FAIL(&cell->error, ERROR_INPUT, "this row was rolled back");
}

/* version_registry([file]): each story's assignment, and then each epic that has no story. */

enum {
    REGISTRY_RC,
    REGISTRY_EPIC,
    REGISTRY_STORY,
    REGISTRY_MAJOR,
    REGISTRY_MINOR,
    REGISTRY_PATCH,
    REGISTRY_SEMVER
};

static const Column story_columns[] = {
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
} StoryRows;

static void free_stories(void *model) {
    StoryRows *source = model;
    registry_unref(source->registry);
    free(source->bare_epics.items);
    free(source);
}

static bool load_stories(Table *table, const Text *arguments, Rows *rows, Error *error) {
    StoryRows *source = rows_new_source(rows, sizeof *source, error);
    if (!source)
        return false;
    source->registry = open_registry(table, arguments[0], error);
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
static bool stories_continue(const void *earlier, const void *source) {
    const StoryRows *a = earlier;
    const StoryRows *b = source;
    return a->registry == b->registry && a->undo_count == b->undo_count &&
           a->story_count == b->story_count && a->bare_epics.count == b->bare_epics.count;
}

static void story_cell(const void *model, size_t row, int column, Cell *cell) {
    const StoryRows *source = model;
    const Registry *registry = source->registry;
    bool is_story = row < source->story_count;
    if (is_story && !row_remains(row, registry->stories.entries.count, cell))
        return;
    NumberEntry entry = is_story ? registry->stories.entries.items[row]
                                 : source->bare_epics.items[row - source->story_count];
    NumberKey key = entry.key;
    const int64_t *minor =
        number_map_find(&registry->epics, (NumberKey){.rc = key.rc, .epic = key.epic});
    if (column == REGISTRY_RC || column == REGISTRY_MAJOR) {
        cell_integer(cell, key.rc);
    } else if (column == REGISTRY_EPIC) {
        cell_integer(cell, key.epic);
    } else if (column == REGISTRY_MINOR && minor) {
        cell_integer(cell, *minor);
    } else if ((column == REGISTRY_STORY || column == REGISTRY_PATCH) && is_story) {
        cell_integer(cell, column == REGISTRY_STORY ? key.story : entry.value);
    } else if (column == REGISTRY_SEMVER && is_story && minor) {
        buffer_format(&cell->scratch, "%lld.%lld.%lld", (long long)key.rc, (long long)*minor,
                      (long long)entry.value);
        cell_from_scratch(cell);
    }
}

const TableType registry_table = {
    .name = "version_registry",
    .columns = story_columns,
    .touches_files = true,
    .is_costly = true,
    .usual_rows = 1000,
    .load = load_stories,
    .cell = story_cell,
    .release = free_stories,
    .continues = stories_continue,
    .option_names = (const char *const[]){"file", NULL},
};

/* The columns of version_releases. version_preview shows the same for one release. */
enum {
    SEQ,
    INTERNAL,
    RC,
    EPIC,
    STORY,
    TASK,
    BUILD,
    SEMVER,
    MAJOR,
    MINOR,
    PATCH,
    MODE,
    INTERNAL_TAG,
    SEMVER_TAG,
    PROBLEM,
    FILE_NAME,
    BUMP,
    SHORT_SEMVER,
    SHORT_TAG
};

/* clang-format off */
#define RELEASE_COLUMNS \
    {"seq", "INTEGER", COLUMN_INDEXED}, \
    {"internal", "TEXT COLLATE kanban", COLUMN_INDEXED}, \
    {"rc", "INTEGER", COLUMN_INDEXED}, \
    {"epic", "INTEGER", COLUMN_INDEXED}, \
    {"story", "INTEGER", COLUMN_INDEXED}, \
    {"task", "INTEGER", COLUMN_INDEXED}, \
    {"build", "INTEGER", COLUMN_PLAIN}, \
    {"semver", "TEXT COLLATE version_build", COLUMN_INDEXED}, \
    {"major", "INTEGER", COLUMN_INDEXED}, \
    {"minor", "INTEGER", COLUMN_INDEXED}, \
    {"patch", "INTEGER", COLUMN_INDEXED}, \
    {"mode", "TEXT", COLUMN_PLAIN}, \
    {"internal_tag", "TEXT", COLUMN_INDEXED}, \
    {"semver_tag", "TEXT", COLUMN_INDEXED}, \
    {"problem", "TEXT", COLUMN_PLAIN}

#define SHORT_COLUMNS \
    {"short_semver", "TEXT COLLATE version_build", COLUMN_HIDDEN}, \
    {"short_tag", "TEXT", COLUMN_HIDDEN}
/* clang-format on */

typedef struct {
    Request request; /* owns its configuration */
    Registry *registry;
    size_t undo_count; /* the registry's, when the rows were loaded */
    Proposal proposal; /* of a preview */
} ReleaseRows;

/* Fills in the settings: the table's options, and the configuration beside the registry `file`. */
static bool configure(Request *request, Table *table, Text file, Error *error) {
    for (size_t i = OPTION_FIRST_SETTING; i < MOST_TABLE_OPTIONS; i++)
        request->overrides[i - OPTION_FIRST_SETTING] = table->options[i];
    request->config =
        config_in_folder(table_workspace(table), path_folder(file_name(table, file)), error);
    return request->config != NULL;
}

static void free_releases(void *model) {
    ReleaseRows *source = model;
    config_unref(source->request.config);
    registry_unref(source->registry);
    buffer_free(&source->proposal.semver);
    free(source);
}

static ReleaseRows *open_releases(Table *table, Text file, Rows *rows, Error *error) {
    ReleaseRows *source = rows_new_source(rows, sizeof *source, error);
    if (!source)
        return NULL;
    if (!configure(&source->request, table, file, error))
        return NULL;
    source->registry = open_registry(table, file, error);
    if (!source->registry)
        return NULL;
    source->undo_count = source->registry->undo_count;
    return source;
}

static void give_semver_tag(const ReleaseRows *source, const Release *release, Cell *cell) {
    Text name;
    Metadata metadata;
    if (release->is_unpublished)
        return;
    if (!request_setting(&source->request, SETTING_METADATA, &name, &cell->error))
        return;
    if (!metadata_named(name, &metadata, &cell->error))
        return;
    release_write_semver_tag(&cell->scratch, release, metadata);
    cell_from_scratch(cell);
}

static void give_short(const Release *release, const char *prefix, Cell *cell) {
    Text semver = text_of(release->semver);
    if (owns_its_patch(release))
        semver = text_slice(semver, 0, text_find(semver, 0, '+'));
    buffer_add_string(&cell->scratch, prefix);
    buffer_add(&cell->scratch, semver);
    cell_from_scratch(cell);
}

static void give_cell(const ReleaseRows *source, const Release *release, int column, Cell *cell) {
    switch (column) {
    case SEQ:
        cell_integer(cell, release->seq);
        break;
    case INTERNAL:
    case INTERNAL_TAG:
        buffer_add_string(&cell->scratch, column == INTERNAL_TAG ? "v" : "");
        release_write_internal(&cell->scratch, release);
        cell_from_scratch(cell);
        break;
    case SEMVER:
        cell_string(cell, release->semver);
        break;
    case MAJOR:
        cell_integer(cell, semver_numbers(release->semver).major);
        break;
    case MINOR:
        cell_integer(cell, semver_numbers(release->semver).minor);
        break;
    case PATCH:
        cell_integer(cell, semver_numbers(release->semver).patch);
        break;
    case MODE:
        cell_string(cell, release->mode->name);
        break;
    case SEMVER_TAG:
        give_semver_tag(source, release, cell);
        break;
    case PROBLEM:
        cell_string(cell, problem_name(release->problem));
        break;
    case SHORT_SEMVER:
        give_short(release, "", cell);
        break;
    case SHORT_TAG:
        if (!release->is_unpublished)
            give_short(release, "v", cell);
        break;
    default:
        if (column >= RC && column <= BUILD)
            cell_integer(cell, release->internal[column - RC]);
    }
}

/* version_releases([file]): the recorded releases, and INSERT to record one. */

static const Column release_columns[] = {
    RELEASE_COLUMNS,
    {"file", "TEXT", COLUMN_ARGUMENT},
    {"bump", "TEXT", COLUMN_HIDDEN},
    SHORT_COLUMNS,
    {0},
};

/* After `file`, in the order of SettingId. */
static const char *const option_names[] = {"file", "mode", "metadata", "strategy", "strict", NULL};

static bool check_option(size_t index, Text value, Error *error) {
    return index == OPTION_FILE ||
           setting_check((SettingId)(index - OPTION_FIRST_SETTING), value, error);
}

static bool load_releases(Table *table, const Text *arguments, Rows *rows, Error *error) {
    const ReleaseRows *source = open_releases(table, arguments[0], rows, error);
    if (!source)
        return false;
    rows->count = source->registry->releases.count;
    return true;
}

static Text metadata_of(const ReleaseRows *source) {
    return source->request.config->settings[SETTING_METADATA].value;
}

/* The metadata setting changes semver_tag. */
static bool releases_continue(const void *earlier, const void *source) {
    const ReleaseRows *a = earlier;
    const ReleaseRows *b = source;
    return a->registry == b->registry && a->undo_count == b->undo_count &&
           text_equal(metadata_of(a), metadata_of(b));
}

static bool read_row(sqlite3_value **values, Request *request, Error *error) {
    for (int column = 0; release_columns[column].name; column++)
        if (column != INTERNAL && column != SEMVER && column != MODE && column != FILE_NAME &&
            column != BUMP && sqlite3_value_type(values[column]) != SQLITE_NULL)
            return FAIL(error, ERROR_INPUT,
                        "%s is computed; an insert takes internal, semver, mode, bump and file",
                        release_columns[column].name);
    Text mode;
    if (!value_to_text(values[MODE], &mode, error))
        return false;
    if (mode.bytes)
        request->overrides[SETTING_MODE] = mode;
    if (!value_to_text(values[INTERNAL], &request->internal, error))
        return false;
    if (!value_to_text(values[SEMVER], &request->semver, error))
        return false;
    return value_to_text(values[BUMP], &request->bump, error);
}

static bool insert(Table *table, const Text *arguments, sqlite3_value **values, Error *error) {
    Request request = {0};
    bool inserted = configure(&request, table, arguments[0], error);
    if (inserted)
        inserted = read_row(values, &request, error);
    if (inserted)
        inserted = registry_insert(table_workspace(table), file_name(table, arguments[0]), &request,
                                   error);
    config_unref(request.config);
    return inserted;
}

static void release_cell(const void *model, size_t row, int column, Cell *cell) {
    const ReleaseRows *source = model;
    if (row_remains(row, source->registry->releases.count, cell))
        give_cell(source, &source->registry->releases.items[row], column, cell);
}

const TableType releases_table = {
    .name = "version_releases",
    .columns = release_columns,
    .touches_files = true,
    .is_costly = true,
    .usual_rows = 10000,
    .load = load_releases,
    .cell = release_cell,
    .release = free_releases,
    .continues = releases_continue,
    .option_names = option_names,
    .check_option = check_option,
    .insert = insert,
    .refusal = "a release is permanent: UPDATE and DELETE are refused",
};

/* version_preview(internal [, file [, mode [, bump]]]): the row that recording gives or gave. */

static const Column preview_columns[] = {
    RELEASE_COLUMNS,
    {"of_internal", "TEXT", COLUMN_ARGUMENT},
    {"file", "TEXT", COLUMN_ARGUMENT},
    {"in_mode", "TEXT", COLUMN_ARGUMENT},
    {"bump", "TEXT", COLUMN_ARGUMENT},
    SHORT_COLUMNS,
    {0},
};

static bool load_preview(Table *table, const Text *arguments, Rows *rows, Error *error) {
    ReleaseRows *source = open_releases(table, arguments[1], rows, error);
    if (!source)
        return false;
    if (arguments[2].bytes && !setting_check(SETTING_MODE, arguments[2], error))
        return false;
    Request *request = &source->request;
    request->internal = arguments[0];
    request->overrides[SETTING_MODE] = arguments[2];
    request->bump = arguments[3];
    rows->count = 1;
    if (registry_propose(source->registry, request, &source->proposal, error))
        return true;
    if (error->kind == ERROR_REFUSED)
        error->kind = ERROR_INPUT;
    return false;
}

/* It has more arguments, which come before the short columns. The scaffold answers for those. */
static void preview_cell(const void *model, size_t row, int column, Cell *cell) {
    enum { SHIFT = COUNT_OF(preview_columns) - COUNT_OF(release_columns) };
    (void)row;
    const ReleaseRows *source = model;
    give_cell(source, &source->proposal.release, column > BUMP ? column - SHIFT : column, cell);
}

const TableType preview_table = {
    .name = "version_preview",
    .columns = preview_columns,
    .needs_argument = true,
    .touches_files = true,
    .usual_rows = 1,
    .load = load_preview,
    .cell = preview_cell,
    .release = free_releases,
};
