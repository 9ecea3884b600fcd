/*
 * The manifests that one task has opened, each once, by their paths from one folder. They keep
 * their own bytes, so they last until the shelf is freed, whatever becomes of the files.
 */
#ifndef CORE_MANIFEST_SHELF_H
#define CORE_MANIFEST_SHELF_H

#include "core/manifest/manifest.h"
#include "core/system/system.h"

/* Start with the first three set. */
typedef struct {
    Workspace *workspace;
    Text folder; /* absent for the working directory */
    Error *error;
    ARRAY(Manifest *) manifests;
    Arena arena;
} Shelf;

/* Fails unless its folder is one. */
bool shelf_check_folder(Shelf *shelf);

/* `*manifest` is NULL for a missing file. A bad one is no error, but has a `problem`. */
bool shelf_open(Shelf *shelf, const ManifestType *type, Text path, Text sought,
                const Manifest **manifest);

/* The same for a file that may well not be there: the transaction then never hears of it. */
bool shelf_find(Shelf *shelf, const ManifestType *type, Text path, Text sought,
                const Manifest **manifest);

/* That, under the type's own name in the folder `dir`. */
bool shelf_find_in(Shelf *shelf, TypeId type, Text dir, const Manifest **manifest);

/* Turns the shelf's error into the problem of a file, if it is bad input. */
bool shelf_blame(Shelf *shelf, const ManifestType *type, Text path, const Manifest **manifest);

/* `dir` is empty for the shelf's own folder. */
bool shelf_list(Shelf *shelf, Text dir, Folder *folder);
bool shelf_kind(Shelf *shelf, Text path, DiskKind *kind);

/*
 * `name` inside `dir`, with no `.`, needless `..` or backslash, and kept by the shelf. If memory
 * runs out, it is empty and the shelf's next opening fails.
 */
Text shelf_path(Shelf *shelf, Text dir, Text name);

/* False, with an error, if memory has run out for any of its texts. */
bool shelf_check(Shelf *shelf);

void shelf_free(Shelf *shelf);

#endif
