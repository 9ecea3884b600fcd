/* Recording a release: first working out what it gets, which changes nothing, then adding it. */
#ifndef CORE_DUAL_STORE_RECORDING_H
#define CORE_DUAL_STORE_RECORDING_H

#include "core/dual/config/config.h"
#include "core/dual/registry/registry.h"

typedef struct {
    Text internal;
    Text semver; /* these two may be absent */
    Text bump;
    Config *config;
    Text overrides[SETTING_COUNT]; /* what the caller puts in the place of the configuration */
} Request;

/* All zeros is an empty one. */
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

#endif
