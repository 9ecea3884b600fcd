/* The kinds of manifest, and reading and changing the version in one. */
#ifndef CORE_MANIFEST_MANIFEST_H
#define CORE_MANIFEST_MANIFEST_H

#include "core/files/document.h"
#include "core/files/workspace.h"
#include "core/manifest/locators/locator.h"
#include "core/manifest/manager.h"
#include "core/system/system.h"

/* In the order of listing. */
typedef enum {
    TYPE_PYTHON_CONSTANTS,
    TYPE_DART_CONSTANTS,
    TYPE_PACKAGE_JSON,
    TYPE_PACKAGE_LOCK,
    TYPE_SHRINKWRAP,
    TYPE_PUBSPEC,
    TYPE_PYPROJECT,
    TYPE_SETUP_PY,
    TYPE_POM,
    TYPE_CARGO_TOML,
    TYPE_SETUP_CFG,
    TYPE_GRADLE_PROPERTIES,
    TYPE_GRADLE_GROOVY,
    TYPE_GRADLE_KOTLIN,
    TYPE_GEMSPEC,
    TYPE_CHART,
    TYPE_COMPOSER_JSON,
    TYPE_CSPROJ,
    TYPE_BUILD_PROPS,
    TYPE_CMAKE,
    TYPE_AUTOCONF,
    TYPE_PLAIN,
    TYPE_README,

    /* These are found only through other files. */
    TYPE_PYTHON_MODULE,
    TYPE_PYTHON_TEXT,
    TYPE_VERSION_RB,
    TYPE_CONFIGURED_PLACE,
    TYPE_CARGO_LOCK,
    TYPE_UV_LOCK,
    TYPE_PNPM_WORKSPACE,
    TYPE_COUNT
} TypeId;

typedef struct {
    const char *file_name; /* it may start with `*` */
    const char *kind;
    const Manager *manager; /* NULL for a version file */
    Locator *locate;
    bool defines_package;
} ManifestType;

extern const ManifestType manifest_types[TYPE_COUNT];

/* The type for a version file that the configuration names. */
const ManifestType *manifest_type_of_version_file(Text path);

/* The package manager for a `kind`, which is not a version file's. */
const Manager *manager_of_kind(Text kind, Error *error);

/* Start with the first three set. It borrows them. */
typedef struct {
    const ManifestType *type;
    Text path;   /* with a NUL after it */
    Text sought; /* see locator.h */
    Document document;
    Search search;

    /* For one on a cache: */
    const TrackedFile *file; /* only to tell whether two paths are one file */
    Text problem;            /* if it could not be understood; it then has no places */
} Manifest;

/* It borrows `bytes`. Close it even if this fails. */
bool manifest_open(Manifest *manifest, Text bytes, const Host *host, Error *error);
void manifest_close(Manifest *manifest);

/* The first place that is of this sort and not computed, or NULL. */
const Place *manifest_stated_place(const Manifest *manifest, bool is_internal);

/* Counts lines on from the last offset that it was asked for. All zeros is a new one. */
typedef struct {
    const char *text;
    size_t offset;
    size_t line;
} LineCounter;

size_t line_at(LineCounter *counter, Text text, size_t offset);

/* The place must not be computed. */
void place_write_version(Buffer *out, const Place *place);

/* Replaces `old`, a part of the file's text. An absent one changes nothing. */
void manifest_edit(Edits *edits, const Manifest *manifest, Text old, Text fresh);

/* Puts a valid `version` at the place. */
void manifest_edit_place(Edits *edits, const Manifest *manifest, const Place *place, Text version);

/* Fails unless `bytes`, the changed file, have the same places and `version` at this one. */
bool manifest_reads_back(const Manifest *manifest, const Place *place, Text version, Text bytes,
                         Error *error);

/* Start with the first three set. */
typedef struct {
    Workspace *workspace;
    Text folder; /* absent for the working directory */
    Error *error;
    ARRAY(Manifest *) manifests;
    Arena arena;
} ManifestCache;

/* Fails unless its folder is one. */
bool cache_check_folder(ManifestCache *cache);

/* `*manifest` is NULL for a missing file. A bad one is no error, but has a `problem`. */
bool cache_open(ManifestCache *cache, const ManifestType *type, Text path, Text sought,
                const Manifest **manifest);

/* The same for a file that may well not be there: the transaction then never hears of it. */
bool cache_find(ManifestCache *cache, const ManifestType *type, Text path, Text sought,
                const Manifest **manifest);

/* That, under the type's own name in the folder `dir`. */
bool cache_find_in(ManifestCache *cache, TypeId type, Text dir, const Manifest **manifest);

/* Turns the cache's error into the problem of a file, if it is bad input. */
bool cache_blame(ManifestCache *cache, const ManifestType *type, Text path,
                 const Manifest **manifest);

/* `dir` is empty for the cache's own folder. */
bool cache_list(ManifestCache *cache, Text dir, Folder *folder);
bool cache_kind(ManifestCache *cache, Text path, DiskKind *kind);

/*
 * `name` inside `dir`, with no `.`, needless `..` or backslash, and kept by the cache. If memory
 * runs out, it is empty and the cache's next opening fails.
 */
Text cache_path(ManifestCache *cache, Text dir, Text name);

/* False, with an error, if memory has run out for any of its texts. */
bool cache_check(ManifestCache *cache);

void cache_free(ManifestCache *cache);

#endif
