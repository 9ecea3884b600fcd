/* The settings of dual versioning: their defaults, their checks, and where each was set. */
#include "core/dual/config.h"
#include "core/base/choice.h"
#include "core/dual/mode.h"
#include "core/dual/store.h"
#include "core/system/system.h"
#include "core/version/derive.h"

static const struct {
    const char *key;
    const char *default_value;
} definitions[SETTING_COUNT] = {
    [SETTING_MODE] = {"semver_mode", "registry_epic_story"},
    [SETTING_METADATA] = {"semver_metadata", "none"},
    [SETTING_STRATEGY] = {"semver_strategy", "direct"},
    [SETTING_STRICT] = {"semver_strict", "false"},
    [SETTING_VERSION_FILE] = {"version_file", NULL},
    [SETTING_VERSIONING_MODE] = {"versioning_mode", NULL},
    [SETTING_AUDIT_SINCE] = {"audit_since", NULL},
    [SETTING_FLOOR] = {"semver_floor", NULL},
};

/* The key for the mode that files in real use have. */
static const char mapping_key[] = "semver_mapping_strategy";

bool setting_check(SettingId setting, Text value, Error *error) {
    static const char *const versioning_modes[] = {"dual", "semver_only", "kanban_only", NULL};
    Metadata metadata;
    Version version;
    size_t index = 0;
    bool flag;
    switch (setting) {
    case SETTING_MODE:
        return mode_named(value, error) != NULL;
    case SETTING_METADATA:
        return metadata_named(value, &metadata, error);
    case SETTING_STRATEGY:
        return strategy_named(value, error) != NULL;
    case SETTING_STRICT:
        return choose_flag("strict setting", value, &flag, error);
    case SETTING_VERSIONING_MODE:
        return choose("versioning mode", value, versioning_modes, &index, error);
    case SETTING_AUDIT_SINCE:
        return tag_read(value, &version) ||
               FAIL(error, ERROR_INPUT, "audit_since must name a release, and " QUOTED " does not",
                    QUOTE(value));
    case SETTING_FLOOR:
        return release_read_semver(&value, error);
    default:
        return (value.length > 0 && !text_has(value, '\0')) ||
               FAIL(error, ERROR_INPUT, "version_file must be a path");
    }
}

/* Turns the value of semver_mapping_strategy into the name of its mode. */
static bool translate_mapping(Text *value, Error *error) {
    static const char *const names[] = {"registry", "task_touch", NULL};
    size_t index = 0;
    if (!choose(mapping_key, *value, names, &index, error))
        return false;
    *value = index == 0 ? TEXT("registry_epic_story") : TEXT("task_touch");
    return true;
}

static void set_problem(Config *config, Setting *setting, Error *problem) {
    config->arena.failed |= error_kind(problem) == ERROR_MEMORY;
    setting->problem = arena_take(&config->arena, &problem->message);
    error_clear(problem);
}

/* Names ignore case, and paths and versions do not. */
static Text keep_value(Config *config, SettingId id, Text value) {
    if (id == SETTING_VERSION_FILE || id == SETTING_AUDIT_SINCE || id == SETTING_FLOOR)
        return arena_copy(&config->arena, value);
    Buffer name = {0};
    buffer_add_in_lower_case(&name, value);
    Text copy = arena_take(&config->arena, &name);
    buffer_free(&name);
    return copy;
}

static Text keep_source(Config *config, const Settings *file, const SettingNode *node) {
    Buffer source = {0};
    buffer_format(&source, "%s:%zu", file->file_name.bytes, node->line);
    Text copy = arena_take(&config->arena, &source);
    buffer_free(&source);
    return copy;
}

/* The result has no key if the file does not have `key`. */
static Setting read_setting(Config *config, const Settings *file, const char *key, SettingId id) {
    const SettingNode *node = NULL;
    Error problem = {0};
    bool is_sound = settings_find_text(file, key, &node, &problem);
    if (!node)
        return (Setting){0};
    Setting setting = {.key = definitions[id].key, .source = keep_source(config, file, node)};
    if (is_sound)
        setting.value = keep_value(config, id, node->value);
    if (is_sound && key == mapping_key)
        is_sound = translate_mapping(&setting.value, &problem);
    if (is_sound)
        is_sound = setting_check(id, setting.value, &problem);
    if (!is_sound)
        set_problem(config, &setting, &problem);
    return setting;
}

/* `mapping` is what semver_mapping_strategy gave, and `mode` what semver_mode did. */
static void settle_mode(Config *config, Setting *mode, const Setting *mapping) {
    if (!mapping->key || mode->problem.bytes)
        return;
    if (!mode->key || mapping->problem.bytes) {
        *mode = *mapping;
    } else if (!text_equal(mode->value, mapping->value)) {
        Error problem = {0};
        error_set(&problem, ERROR_INPUT,
                  "semver_mode says %s, but %s at %s says %s; keep one of them", mode->value.bytes,
                  mapping_key, mapping->source.bytes, mapping->value.bytes);
        set_problem(config, mode, &problem);
    }
}

static bool is_configuration(const Settings *file) {
    Text digits;
    FOR_EACH_CHILD (child, file->nodes.items) {
        if (is_rc_key(child->key, child->kind, &digits))
            return false;
    }
    return file->nodes.count > 1;
}

static void read_settings(Config *config, const Settings *file) {
    config->is_configuration = is_configuration(file);
    for (SettingId id = 0; id < SETTING_COUNT; id++)
        config->settings[id] = read_setting(config, file, definitions[id].key, id);
    Setting mapping = read_setting(config, file, mapping_key, SETTING_MODE);
    settle_mode(config, &config->settings[SETTING_MODE], &mapping);
    for (SettingId id = 0; id < SETTING_COUNT; id++) {
        if (id <= SETTING_VERSION_FILE || config->settings[id].key)
            config->listed[config->listed_count++] = id;
        if (!config->settings[id].key)
            config->settings[id] =
                (Setting){definitions[id].key, text_of(definitions[id].default_value),
                          TEXT("default"), NO_TEXT};
    }
}

static void *parse(const char *name, Text bytes, const Host *host, Error *error) {
    Settings *file = settings_parse(name, bytes, host, error);
    if (!file)
        return NULL;
    Config *config = calloc(1, sizeof *config);
    if (config) {
        config->references = 1;
        read_settings(config, file);
    }
    settings_unref(file);
    if (config && !config->arena.failed)
        return config;
    config_unref(config);
    fail_memory(error);
    return NULL;
}

void config_unref(void *model) {
    Config *config = model;
    if (!config || --config->references > 0)
        return;
    arena_free(&config->arena);
    free(config);
}

const FileFormat config_format = {.parse = parse, .unref = config_unref};

bool config_get(const Config *config, SettingId id, Text *value, Error *error) {
    const Setting *setting = &config->settings[id];
    *value = setting->value;
    return !setting->problem.bytes ||
           FAIL(error, ERROR_INPUT, "%s: %s", setting->source.bytes, setting->problem.bytes);
}

static Config *open_config(Workspace *workspace, Text folder, Text name, bool must_exist,
                           Error *error) {
    Config *config = workspace_model(workspace, folder, name, &config_format, must_exist, error);
    if (config)
        config->references++;
    return config;
}

Config *config_in_folder(Workspace *workspace, Text folder, Error *error) {
    return open_config(workspace, folder, TEXT(CONFIG_FILE_NAME), false, error);
}

Config *config_for_file(Workspace *workspace, Text file, Error *error) {
    if (!text_is(path_name(file), REGISTRY_FILE_NAME)) {
        Config *config = open_config(workspace, NO_TEXT, file, true, error);
        if (!config || config->is_configuration)
            return config;
        config_unref(config);
    }
    return config_in_folder(workspace, path_folder(file), error);
}
