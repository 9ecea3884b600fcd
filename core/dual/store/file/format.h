/* semver-registry.yaml on disk. docs/registry.md describes the format. */
#ifndef CORE_DUAL_STORE_FILE_FORMAT_H
#define CORE_DUAL_STORE_FILE_FORMAT_H

#include "core/base/host.h"
#include "core/dual/registry/registry.h"

#define KEY_EPICS "epic_to_minor"
#define KEY_STORIES "story_to_patch"
#define KEY_TASK_TOUCH "task_touch_mode"
#define KEY_EPIC_COUNT "epic_count"
#define KEY_COUNTER "task_touch_counter"
#define KEY_HISTORY "mapping_history"
#define KEY_RELEASES "releases"

#define KEY_INTERNAL "internal_version"
#define KEY_SEMVER "semver"
#define KEY_PATCH "patch"
#define KEY_MODE "mode"
#define KEY_POSITION "position"
#define KEY_PUBLISHED "published"

/* The two halves of its FileFormat. */
void *registry_parse(const char *name, Text bytes, const Host *host, Error *error);
void *registry_rewrite(const void *model, const char *name, Text bytes, Buffer *out, Error *error);

#endif
