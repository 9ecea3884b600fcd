/* The files that rw-config.yaml names. A fault of the configuration is that file's problem. */
#ifndef CORE_MANIFEST_CONFIGURED_H
#define CORE_MANIFEST_CONFIGURED_H

#include "core/manifest/shelf.h"

typedef ARRAY(const Manifest *) Manifests;

/* `version_file` and `readme_file`. `*manifest` is NULL if the key is not set. */
bool configured_version_file(Shelf *shelf, const Manifest **manifest);
bool configured_readme(Shelf *shelf, const Manifest **manifest);

/* Adds one for each of `version_places`. */
bool configured_places(Shelf *shelf, Manifests *manifests);

#endif
