/* Reading and changing the version in the bytes of one file. */
#ifndef CORE_MANIFEST_MANIFEST_H
#define CORE_MANIFEST_MANIFEST_H

#include "core/files/document.h"
#include "core/files/workspace.h"
#include "core/manifest/kinds/types.h"

/* Start with the first three set. It borrows them. */
typedef struct {
    const ManifestType *type;
    Text path;   /* with a NUL after it */
    Text sought; /* see locator.h */
    Document document;
    Search search;

    /* For one on a shelf: */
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

#endif
