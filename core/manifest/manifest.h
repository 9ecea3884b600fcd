/*
 * A manifest is a file that states or repeats a version. This is what was read from one, how its
 * version is changed, and the cache that opens each file once. kinds.c lists the kinds of file.
 */
#ifndef CORE_MANIFEST_MANIFEST_H
#define CORE_MANIFEST_MANIFEST_H

#include "core/base/hash.h"
#include "core/files/document.h"
#include "core/files/fields.h"
#include "core/files/workspace.h"
#include "core/manifest/manager.h"
#include "core/system/system.h"
#include "core/version/scheme/kanban.h"

typedef struct Manifest Manifest;

/* Adds the places in the order of the file, or calls manifest_fail. See readers/reader.h. */
typedef void ManifestReader(Manifest *manifest);

typedef enum {
    DEFINES_PACKAGE, /* looked for in every project, and listed among its packages */
    STATES_VERSION,  /* looked for in every project */
    ON_REQUEST,      /* opened only by code that names it */
} ManifestUse;

typedef struct {
    const char *file_name; /* it may start with `*` */
    const char *kind;
    const Manager *manager; /* NULL for a version file */
    ManifestReader *read;
    ManifestUse use;
} ManifestType;

/* Ends with a row that has no name. */
extern const ManifestType manifest_types[];

/* `file_name` must be that of a row. */
const ManifestType *manifest_type(const char *file_name);

/* The package manager for a `kind`, which is not a version file's. */
const Manager *manager_of_kind(Text kind, Error *error);

/* Where a file states a version. */
typedef struct {
    size_t offset;
    const char *computed; /* why there is no version to read or write here; else NULL */
    bool is_internal;
    Text version;
    Text parts[KANBAN_PARTS]; /* an internal version's constants; `version` may then be absent */
} Place;

/* Where a file says that its version is kept: in another file, or in a Python module. */
typedef struct {
    Text file;
    Text module;      /* with leading dots if it is relative to this file */
    Text variable;    /* absent for the usual names */
    Text package_dir; /* the folder that holds the modules */
} VersionSource;

/* Stands for the version in the text of one of `version_places`. */
#define VERSION_MARK "{version}"

/* Start with the first three set. It borrows them. */
struct Manifest {
    const ManifestType *type;
    Text path;   /* with a NUL after it */
    Text wanted; /* a Python variable, or text with VERSION_MARK, for the readers that take one */

    /* What was read. Every Text points into `text`. */
    Document document;
    Text text;
    FieldTree fields; /* of JSON, TOML or XML */
    ARRAY(Place) places;
    VersionSource source;
    Text package; /* its name */
    bool is_private;

    /* While it is being read: */
    const Host *host;
    size_t steps;
    Error *error;

    /* In a cache: */
    const TrackedFile *file; /* only to tell whether two paths are one file */
    Text problem;            /* if it could not be understood; nothing was read then */
};

/* It borrows `bytes`. Close it even if this fails. */
bool manifest_open(Manifest *manifest, Text bytes, const Host *host, Error *error);
void manifest_close(Manifest *manifest);

static inline bool manifest_is(const Manifest *manifest, const char *file_name) {
    return strcmp(manifest->type->file_name, file_name) == 0;
}

static inline size_t offset_in(const Manifest *manifest, Text part) {
    return (size_t)(part.bytes - manifest->text.bytes);
}

/* The first place that is of this sort and not computed, or NULL. */
const Place *manifest_stated_place(const Manifest *manifest, bool is_internal);

/* The place must not be computed. */
void place_write_version(Buffer *out, const Place *place);

/* Counts lines on from the last offset that it was asked for. All zeros is a new one. */
typedef struct {
    const char *text;
    size_t offset;
    size_t line;
} LineCounter;

size_t line_at(LineCounter *counter, Text text, size_t offset);

/* Replaces `old`, a part of the file's text. An absent one changes nothing. */
void manifest_edit(Edits *edits, const Manifest *manifest, Text old, Text fresh);

/* Puts a valid `version` at the place. */
void manifest_edit_place(Edits *edits, const Manifest *manifest, const Place *place, Text version);

typedef struct {
    const Place *place;
    Text version;
} PlacedVersion;

/* Fails unless `bytes`, the changed file, have the same places, with one or more versions as
 * expected. */
bool manifest_reads_back(const Manifest *manifest, const PlacedVersion *expected, size_t count,
                         Text bytes, Error *error);

/*
 * The manifests that one task has opened, by their paths from one folder. They keep their own
 * bytes, so they last until the cache is freed, whatever becomes of the files.
 *
 * A bad file is no error, but a manifest with a `problem`. Any other failure stays in `error`, and
 * from then on the cache finds nothing, so its user checks once with cache_ok. Start with the first
 * three set.
 */
typedef struct {
    Workspace *workspace;
    Text folder; /* absent for the working directory */
    Error *error;
    ARRAY(Manifest *) manifests;
    HashIndex by_file;
    Arena arena;
} ManifestCache;

bool cache_ok(ManifestCache *cache);
void cache_free(ManifestCache *cache);

/* NULL for a missing file. */
const Manifest *cache_open(ManifestCache *cache, const ManifestType *type, Text path, Text wanted);

/* The same for a file that may well not be there: the transaction then never hears of it. */
const Manifest *cache_find(ManifestCache *cache, const ManifestType *type, Text path, Text wanted);

/* Turns the error that was just set into the problem of a file. NULL unless it is bad input. */
const Manifest *cache_add_problem(ManifestCache *cache, const ManifestType *type, Text path);

/* `path` is empty for the cache's own folder. */
DiskKind cache_disk_kind(ManifestCache *cache, Text path);
Folder cache_list(ManifestCache *cache, Text path);

/* `name` inside `dir`, with no `.`, needless `..` or backslash, and kept by the cache. */
Text cache_path(ManifestCache *cache, Text dir, Text name);

/* Keeps the buffer's text, and frees the buffer. */
Text cache_keep(ManifestCache *cache, Buffer *buffer);

#endif
