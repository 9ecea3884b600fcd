/*
 * What core/release makes of the project in the working directory. The scripts in sql/ are views
 * of these tables:
 * version_state, version_state_tags, version_state_files: the project.
 * version_faults: the audit.
 * version_plan(target, bump, message), version_plan_findings(...): a release, and INSERT to stage
 * it. version_staged_files, version_staged_findings: what the last such INSERT added to its plan.
 * version_init(mode), version_init_settings(mode): the plan of init, and INSERT to stage it.
 */
#include "core/release/apply.h"
#include "core/release/audit.h"
#include "core/release/init.h"
#include "ext/tables/history/from_git.h"

/* Each table fills in what it shows. */
typedef struct {
    ProjectState state;
    Findings findings;
    ReleasePlan plan;
    InitPlan init;
    size_t first_finding; /* of the plan's, the first to show */
    size_t sharers;       /* cursors that show it while the connection keeps it */
} Source;

static void release(void *rows) {
    Source *source = rows;
    if (source->sharers-- > 0)
        return;
    findings_free(&source->findings);
    plan_free(&source->plan);
    init_plan_free(&source->init);
    state_free(&source->state);
    free(source);
}

/* NULL for an error. */
static Source *read_source(Table *table, unsigned parts, Rows *rows, Error *error) {
    Source *source = rows_new_source(rows, sizeof *source, error);
    return source && state_read(&source->state, table_workspace(table), parts, error) ? source
                                                                                      : NULL;
}

/* clang-format off */
#define TEXT_COLUMN(name) {name, "TEXT", COLUMN_PLAIN}
#define INTEGER_COLUMN(name) {name, "INTEGER", COLUMN_PLAIN}
#define ARGUMENT(name) {name, "TEXT", COLUMN_ARGUMENT}
/* clang-format on */

/* Gives the string at `column` of a list of them. */
#define GIVE(...) cell_as_utf8(cell, text_of(((const char *const[]){__VA_ARGS__})[column]))

/* The project. */

static const Column state_columns[] = {
    TEXT_COLUMN("versioning"),
    TEXT_COLUMN("mode"),
    TEXT_COLUMN("floor"),
    TEXT_COLUMN("audit_since"),
    TEXT_COLUMN("formula"),
    TEXT_COLUMN("internal"),
    TEXT_COLUMN("problem"),
    TEXT_COLUMN("scheme"),
    TEXT_COLUMN("sort_order"),
    {"misplaced", "TEXT", COLUMN_ON_DEMAND},
    {0},
};

static bool load_state(Table *table, const Text *arguments, Rows *rows, Error *error) {
    (void)arguments;
    rows->count = 1;
    unsigned parts = READ_REGISTRY | READ_FILES | (rows->is_demanded ? READ_TAGS : 0U);
    return read_source(table, parts, rows, error) != NULL;
}

static void give_state(const void *source, size_t row, int column, Cell *cell) {
    (void)row;
    const ProjectState *state = &((const Source *)source)->state;
    const char *mode = state_setting(state, SETTING_MODE);
    const Strategy *formula = state_formula(state, mode, true);
    GIVE(versioning_names[state->versioning], mode, state_setting(state, SETTING_FLOOR),
         state_setting(state, SETTING_AUDIT_SINCE), formula ? formula->name : NULL, state->internal,
         state->problem, state->scheme->name, state->order->name, state->misplaced);
}

static void give_sort_key(Cell *cell, const ProjectState *state, const char *meaning) {
    if (!meaning)
        return;
    order_write_key(&cell->scratch, state->order, text_of(meaning));
    cell_from_scratch(cell);
}

enum { RELEASED_AT = 4, TAG_KEY, FIRST_TAG_FLAG };

static const Column tag_columns[] = {
    TEXT_COLUMN("tag"),
    TEXT_COLUMN("version"),
    TEXT_COLUMN("meaning"),
    TEXT_COLUMN("commit_id"),
    TEXT_COLUMN("released_at"),
    TEXT_COLUMN("sort_key"),
    INTEGER_COLUMN("reachable"),
    INTEGER_COLUMN("is_alias"),
    INTEGER_COLUMN("is_own"),
    INTEGER_COLUMN("is_internal"),
    {0},
};

static bool load_tags(Table *table, const Text *arguments, Rows *rows, Error *error) {
    (void)arguments;
    const Source *source = read_source(table, READ_TAGS, rows, error);
    rows->count = source ? source->state.tags.count : 0;
    return source != NULL;
}

static void give_tag(const void *source, size_t row, int column, Cell *cell) {
    const ProjectState *state = &((const Source *)source)->state;
    const ProjectTag *tag = &state->tags.items[row];
    const bool flags[] = {tag->is_reachable, tag->is_alias, tag->is_own, tag->is_internal};
    if (column >= FIRST_TAG_FLAG)
        cell_integer(cell, flags[column - FIRST_TAG_FLAG]);
    else if (column == TAG_KEY)
        give_sort_key(cell, state, tag->meaning);
    else if (column == RELEASED_AT)
        cell_tag_time(cell, &(Tag){.name = text_of(tag->name)}, text_of(tag->time));
    else
        GIVE(tag->name, tag->version, tag->meaning, tag->commit);
}

enum { FILE_KEY = 7, LINE };

static const Column file_columns[] = {
    TEXT_COLUMN("path"),    TEXT_COLUMN("kind"),
    TEXT_COLUMN("role"),    TEXT_COLUMN("version"),
    TEXT_COLUMN("meaning"), TEXT_COLUMN("problem"),
    TEXT_COLUMN("refusal"), TEXT_COLUMN("sort_key"),
    INTEGER_COLUMN("line"), {0},
};

static bool load_files(Table *table, const Text *arguments, Rows *rows, Error *error) {
    (void)arguments;
    const Source *source = read_source(table, READ_TAGS | READ_FILES, rows, error);
    rows->count = source ? source->state.files.count : 0;
    return source != NULL;
}

static void give_file(const void *source, size_t row, int column, Cell *cell) {
    const ProjectState *state = &((const Source *)source)->state;
    const ProjectFile *file = &state->files.items[row];
    if (column == FILE_KEY)
        give_sort_key(cell, state, file->meaning);
    else if (column != LINE)
        GIVE(file->path, file->kind, file->manager ? "semver" : "internal", file->version,
             file->meaning, file->problem, file->refusal);
    else if (file->line > 0)
        cell_integer(cell, (int64_t)file->line);
}

/* The audit. */

enum { FOLD_FROM = 6 };

static const Column fault_columns[] = {
    TEXT_COLUMN("severity"),     TEXT_COLUMN("code"),
    TEXT_COLUMN("subject"),      TEXT_COLUMN("message"),
    TEXT_COLUMN("folded"),       TEXT_COLUMN("summary"),
    INTEGER_COLUMN("fold_from"), {0},
};

static bool load_faults(Table *table, const Text *arguments, Rows *rows, Error *error) {
    (void)arguments;
    Source *source = read_source(table, READ_FOR_AUDIT, rows, error);
    if (!source || !audit_project(&source->findings, &source->state, error))
        return false;
    rows->count = source->findings.list.count;
    return true;
}

static void give_fault(const void *source, size_t row, int column, Cell *cell) {
    const Finding *finding = &((const Source *)source)->findings.list.items[row];
    if (column != FOLD_FROM)
        GIVE(severity_name(finding->severity), finding->code, finding->subject, finding->message,
             finding->folded, finding->summary);
    else if (finding->summary)
        cell_integer(cell, (int64_t)finding->fold_from);
}

/* A release. */

/* The arguments as strings, which last as long as the source. */
static bool copy_arguments(Source *source, const Text *arguments, const char **strings,
                           Error *error) {
    for (size_t i = 0; i < MOST_TABLE_ARGUMENTS; i++) {
        if (text_has(arguments[i], '\0'))
            return FAIL(error, ERROR_INPUT, "an argument cannot hold a NUL character");
        strings[i] = string_copy(&source->state.arena, arguments[i]);
    }
    return arena_check(&source->state.arena, error);
}

#define REQUEST_COLUMNS ARGUMENT("of_target"), ARGUMENT("with_bump"), ARGUMENT("with_message")

enum { PLAN_INTERNAL = 2, PLAN_SEMVER, IS_PRESENT = 15 };

static const Column plan_columns[] = {
    TEXT_COLUMN("action"),
    TEXT_COLUMN("versioning"),
    TEXT_COLUMN("internal"),
    TEXT_COLUMN("semver"),
    TEXT_COLUMN("published"),
    TEXT_COLUMN("internal_tag"),
    TEXT_COLUMN("semver_tag"),
    TEXT_COLUMN("found_internal_tag"),
    TEXT_COLUMN("found_semver_tag"),
    TEXT_COLUMN("commit_message"),
    TEXT_COLUMN("heading"),
    TEXT_COLUMN("target"),
    TEXT_COLUMN("asked_bump"),
    TEXT_COLUMN("bump"),
    TEXT_COLUMN("message"),
    INTEGER_COLUMN("is_present"),
    TEXT_COLUMN("commit_id"),
    REQUEST_COLUMNS,
    {0},
};

static bool load_plan(Table *table, const Text *arguments, Rows *rows, Error *error) {
    const char *given[MOST_TABLE_ARGUMENTS];
    Source *source = read_source(table, release_parts(arguments[0].bytes), rows, error);
    rows->count = 1;
    return source && copy_arguments(source, arguments, given, error) &&
           plan_release(&source->plan, &source->state,
                        (ReleaseRequest){given[0], given[1], given[2]}, error);
}

static void give_plan(const void *source, size_t row, int column, Cell *cell) {
    (void)row;
    const ProjectState *state = &((const Source *)source)->state;
    const ReleasePlan *plan = &((const Source *)source)->plan;
    const NextVersion *next = &plan->next;
    if (column == IS_PRESENT)
        cell_integer(cell, plan->is_present);
    else
        GIVE(action_names[plan->action], versioning_names[state->versioning], next->internal,
             next->semver, next->published, plan->internal_tag, plan->semver_tag,
             plan->found_internal_tag ? plan->found_internal_tag->name : NULL,
             plan->found_semver_tag ? plan->found_semver_tag->name : NULL, plan->commit_message,
             plan->heading, plan->request.target, plan->request.bump, next->bump,
             plan->request.message, NULL, state->head.commit);
}

/* The plan is made anew, so a version that the row gives guards against a project that moved on. */
static bool require_planned(sqlite3_value *value, const char *planned, Error *error) {
    Text given;
    if (!value_to_text(value, &given, error))
        return false;
    return !given.bytes || text_is(given, planned) ||
           FAIL(error, ERROR_REFUSED,
                "the project has changed, and this request no longer leads to " QUOTED
                "; plan again",
                QUOTE(given));
}

/* An insert that named a computed column, such as `target`, would stage another plan in silence. */
static bool require_only_arguments(const Table *table, sqlite3_value **values, Error *error) {
    const Column *columns = table->type->columns;
    for (int i = 0; i < table->first_argument; i++) {
        bool is_guard = columns == plan_columns && (i == PLAN_INTERNAL || i == PLAN_SEMVER);
        if (!is_guard && sqlite3_value_type(values[i]) != SQLITE_NULL)
            return FAIL(error, ERROR_INPUT,
                        "%s is computed; an insert takes the arguments, such as %s",
                        columns[i].name, columns[table->first_argument].name);
    }
    return true;
}

static bool require_allowed(const char *refusal, Error *error) {
    return !refusal || FAIL(error, ERROR_REFUSED, "%s", refusal);
}

static bool insert_plan(Table *table, const Text *arguments, sqlite3_value **values, Error *error) {
    Rows rows = {0};
    bool is_staged =
        require_only_arguments(table, values, error) && load_plan(table, arguments, &rows, error);
    Source *source = rows.source;
    if (!source)
        return false;
    ReleasePlan *plan = &source->plan;
    source->first_finding = plan->findings.count;
    is_staged = is_staged && require_planned(values[PLAN_INTERNAL], plan->next.internal, error) &&
                require_planned(values[PLAN_SEMVER], plan->next.semver, error) &&
                require_allowed(plan_refusal(plan), error) &&
                release_stage(plan, &source->state, table_workspace(table), error);
    Connection *connection = table->connection;
    if (connection->staged_release)
        release(connection->staged_release);
    connection->staged_release = is_staged ? source : NULL;
    connection->free_staged_release = release;
    if (!is_staged)
        release(source);
    return is_staged;
}

static const Column plan_finding_columns[] = {
    TEXT_COLUMN("severity"), TEXT_COLUMN("message"), REQUEST_COLUMNS, {0}};
static const Column staged_finding_columns[] = {
    TEXT_COLUMN("severity"), TEXT_COLUMN("message"), {0}};

static bool load_plan_findings(Table *table, const Text *arguments, Rows *rows, Error *error) {
    if (!load_plan(table, arguments, rows, error))
        return false;
    rows->count = ((const Source *)rows->source)->plan.findings.count;
    return true;
}

static void give_plan_finding(const void *rows, size_t row, int column, Cell *cell) {
    const Source *source = rows;
    const PlanFinding *finding = &source->plan.findings.items[source->first_finding + row];
    GIVE(finding->is_refusal ? "refusal" : "warning", finding->message);
}

enum { FIRST_FILE_FLAG = 2 };

static const Column staged_file_columns[] = {
    TEXT_COLUMN("path"),      TEXT_COLUMN("state"),        INTEGER_COLUMN("is_written"),
    INTEGER_COLUMN("is_own"), INTEGER_COLUMN("is_record"), {0},
};

static bool load_staged(Table *table, const Text *arguments, Rows *rows, Error *error) {
    (void)arguments, (void)error;
    Source *source = table->connection->staged_release;
    if (!source)
        return true;
    source->sharers++;
    rows->source = source;
    rows->count = table->type->columns == staged_file_columns
                      ? source->plan.files.count
                      : source->plan.findings.count - source->first_finding;
    return true;
}

static void give_staged_file(const void *source, size_t row, int column, Cell *cell) {
    const ReleaseFile *file = &((const Source *)source)->plan.files.items[row];
    const bool flags[] = {file->is_written, file->is_own, file->is_record};
    if (column >= FIRST_FILE_FLAG)
        cell_integer(cell, flags[column - FIRST_FILE_FLAG]);
    else
        GIVE(file->path, file->state);
}

/* Init. */

enum { IMPORTED = 3 };

static const Column init_columns[] = {
    TEXT_COLUMN("mode"),   TEXT_COLUMN("internal"),
    TEXT_COLUMN("newest"), INTEGER_COLUMN("imported"),
    TEXT_COLUMN("floor"),  TEXT_COLUMN("refusal"),
    ARGUMENT("in_mode"),   {0},
};

static const Column init_setting_columns[] = {
    TEXT_COLUMN("key"), TEXT_COLUMN("value"), ARGUMENT("in_mode"), {0}};

static bool load_init(Table *table, const Text *arguments, Rows *rows, Error *error) {
    const char *given[MOST_TABLE_ARGUMENTS];
    Source *source = read_source(table, READ_FOR_INIT, rows, error);
    if (!source || !copy_arguments(source, arguments, given, error) ||
        !plan_init(&source->init, &source->state, given[0], error))
        return false;
    rows->count = table->type->columns == init_columns ? 1 : source->init.settings.count;
    return true;
}

static void give_init(const void *source, size_t row, int column, Cell *cell) {
    (void)row;
    const InitPlan *plan = &((const Source *)source)->init;
    if (column == IMPORTED)
        cell_integer(cell, (int64_t)plan->imports.count);
    else
        GIVE(plan->mode, plan->internal, plan->newest, NULL, plan->floor, plan->refusal);
}

static void give_init_setting(const void *source, size_t row, int column, Cell *cell) {
    const InitSetting *setting = &((const Source *)source)->init.settings.items[row];
    GIVE(setting->key, setting->value);
}

static bool insert_init(Table *table, const Text *arguments, sqlite3_value **values, Error *error) {
    Rows rows = {0};
    bool is_staged =
        require_only_arguments(table, values, error) && load_init(table, arguments, &rows, error);
    Source *source = rows.source;
    if (!source)
        return false;
    is_staged = is_staged && require_allowed(source->init.refusal, error) &&
                init_stage(&source->init, &source->state, table_workspace(table), error);
    release(source);
    return is_staged;
}

/* clang-format off */
#define TABLE(table_name, ...) \
    &(const TableType){.name = (table_name), FROM_GIT, .usual_rows = 10, .release = release, __VA_ARGS__}
#define ROWS(names, loader, giver) .columns = (names), .load = (loader), .cell = (giver)
#define STAGES(inserter) .insert = (inserter), .refusal = "only INSERT is possible"
/* clang-format on */

const TableType *const plan_tables[] = {
    TABLE("version_state", ROWS(state_columns, load_state, give_state)),
    TABLE("version_state_tags", ROWS(tag_columns, load_tags, give_tag)),
    TABLE("version_state_files", ROWS(file_columns, load_files, give_file)),
    TABLE("version_faults", ROWS(fault_columns, load_faults, give_fault)),
    TABLE("version_plan", ROWS(plan_columns, load_plan, give_plan), STAGES(insert_plan)),
    TABLE("version_plan_findings",
          ROWS(plan_finding_columns, load_plan_findings, give_plan_finding)),
    TABLE("version_staged_files", ROWS(staged_file_columns, load_staged, give_staged_file)),
    TABLE("version_staged_findings", ROWS(staged_finding_columns, load_staged, give_plan_finding)),
    TABLE("version_init", ROWS(init_columns, load_init, give_init), STAGES(insert_init)),
    TABLE("version_init_settings", ROWS(init_setting_columns, load_init, give_init_setting)),
    NULL,
};
