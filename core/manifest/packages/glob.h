/* The folders that a workspace's patterns name: `*`, `**`, `?`, `[a-z]` and `{a,b}`. */
#ifndef CORE_MANIFEST_PACKAGES_GLOB_H
#define CORE_MANIFEST_PACKAGES_GLOB_H

#include "core/manifest/manifest.h"

/* Start with the first two set, and free `dirs.items`. */
typedef struct {
    ManifestCache *cache;
    Text base;        /* from the cache's folder */
    ARRAY(Text) dirs; /* from `base`; one may come twice */
    bool is_excluding;
} Glob;

/* No wildcard matches node_modules, or a name that starts with a dot. */
bool glob_include(Glob *glob, Text pattern);
bool glob_exclude(Glob *glob, Text pattern);

#endif
