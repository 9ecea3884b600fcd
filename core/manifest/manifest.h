/* Reading and changing the version in the bytes of one file. */
#ifndef CORE_MANIFEST_MANIFEST_H
#define CORE_MANIFEST_MANIFEST_H

#include "core/manifest/locators/locator.h"

typedef struct {
    const char *file_name; /* where it is looked for */
    const char *kind;
    bool is_internal;
    Locator *locate;
} ManifestType;

/* In the order of listing; NULL past the last. */
const ManifestType *manifest_type_at(size_t index);

/* The type for a version file that the configuration names. */
const ManifestType *manifest_type_of_version_file(Text path);

typedef struct {
    Document document;
    Search search;
} Manifest;

/* It borrows `bytes`. Close it even if this fails. */
bool manifest_open(Manifest *manifest, const ManifestType *type, const char *name, Text bytes,
                   const Host *host, Error *error);
void manifest_close(Manifest *manifest);

/* The place must not be computed. */
void place_write_version(Buffer *out, const Place *place);

/* Writes the file with a valid `version` at place number `index`, and reads it back to check. */
bool manifest_write(const Manifest *manifest, const ManifestType *type, size_t index,
                    const Version *version, Buffer *out, Error *error);

#endif
