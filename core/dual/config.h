/* The settings in rw-config.yaml. A bad value is a problem of that setting alone. */
#ifndef CORE_DUAL_CONFIG_H
#define CORE_DUAL_CONFIG_H

#include "core/files/settings.h"

typedef enum {
    SETTING_MODE,
    SETTING_METADATA,
    SETTING_STRATEGY,
    SETTING_STRICT,
    SETTING_VERSION_FILE,
    SETTING_VERSIONING_MODE,
    SETTING_AUDIT_SINCE,
    SETTING_FLOOR,
    SETTING_COUNT
} SettingId;

typedef struct {
    const char *key;
    Text value;   /* in force; absent if it has no default */
    Text source;  /* "file:line", or "default" */
    Text problem; /* absent if there is none */
} Setting;

typedef struct {
    Setting settings[SETTING_COUNT];
    SettingId listed[SETTING_COUNT]; /* those up to version_file, and the rest where they are set */
    size_t listed_count;
    bool is_configuration; /* it has keys, and none that a registry has */
    size_t references;
    Arena arena;
} Config;

extern const FileFormat config_format;

/* Fails if `value` is not one that the setting can have. */
bool setting_check(SettingId setting, Text value, Error *error);

/* Fails with the setting's problem, if it has one. */
bool config_get(const Config *config, SettingId setting, Text *value, Error *error);

/*
 * The configuration in a folder, which may be empty for the working directory; or in `file` if that
 * is one, and else beside it. NULL for an error. The caller releases the result.
 */
Config *config_in_folder(Workspace *workspace, Text folder, Error *error);
Config *config_for_file(Workspace *workspace, Text file, Error *error);
void config_unref(void *model);

#endif
