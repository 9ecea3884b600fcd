/* The rows of version_releases and version_preview. */
#ifndef EXT_TABLES_DUAL_RELEASE_ROWS_H
#define EXT_TABLES_DUAL_RELEASE_ROWS_H

#include "ext/tables/dual/registry_file.h"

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
    BUMP
};

/* The hidden columns that both tables end in. */
enum { SHORT_SEMVER, SHORT_TAG, SHORT_COLUMN_COUNT };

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

/* All zeros is none. */
typedef struct {
    Request request; /* owns its configuration */
    Registry *registry;
    size_t undo_count; /* the registry's, when the rows were loaded */
    bool is_preview;
    Proposal proposal;
} ReleaseRows;

/* Fills in the settings: the table's options, and the configuration beside the registry `file`. */
bool release_rows_configure(ReleaseRows *source, Table *table, Text file, Error *error);
void release_rows_clear(ReleaseRows *source);

/* Makes a configured source for `rows`, with its registry. NULL for an error. */
ReleaseRows *release_rows_open(Table *table, Text file, Rows *rows, Error *error);
void release_rows_cell(const void *model, size_t row, int column, Cell *cell);
void release_rows_short_cell(const void *model, size_t row, int short_column, Cell *cell);
void release_rows_free(void *source);

#endif
