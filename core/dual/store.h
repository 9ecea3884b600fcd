/* A registry in its file: opening it, and recording a release in it. */
#ifndef CORE_DUAL_STORE_H
#define CORE_DUAL_STORE_H

#include "core/base/host.h"
#include "core/dual/config.h"
#include "core/dual/registry.h"

/* A release that someone asks for. */
typedef struct {
    Text internal;
    Text semver; /* these two may be absent */
    Text bump;
    Config *config;
    Text overrides[SETTING_COUNT]; /* what the caller puts in the place of the configuration */
} Request;

/* What that release would get. All zeros is an empty one. */
typedef struct {
    Release release;
    bool is_recorded; /* already: it is a copy of that release */
    Buffer semver;    /* holds `release.semver` */
} Proposal;

bool request_setting(const Request *request, SettingId setting, Text *value, Error *error);

/* A fault of this one release is an ERROR_REFUSED, and a fault in the settings an ERROR_INPUT. */
bool registry_propose(const Registry *registry, const Request *request, Proposal *proposal,
                      Error *error);

/* Adds a proposal that is not yet recorded, unless the setting `strict` forbids its problem. */
bool registry_record(Registry *registry, const Request *request, const Proposal *proposal,
                     Error *error);

/* The caller releases the result. Unless it must exist, a missing file reads as empty. */
Registry *registry_open(Workspace *workspace, Text file, bool must_exist, Error *error);

/* Records it in the open transaction, unless it is recorded already. A failure changes nothing. */
bool registry_insert(Workspace *workspace, Text file, const Request *request, Error *error);

/* The keys of the file. docs/registry.md describes its format. */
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

/* For `rc_N`, or a mapping under another spelling of that. It gives the digits of N. */
bool is_rc_key(Text key, NodeKind value, Text *rc);

/* The two halves of its FileFormat. */
void *registry_parse(const char *name, Text bytes, const Host *host, Error *error);
void *registry_rewrite(const void *model, const char *name, Text bytes, Buffer *out, Error *error);

#endif
