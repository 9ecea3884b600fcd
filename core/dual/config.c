#include "core/dual/config.h"

#include "core/base/choice.h"
#include "core/dual/mode/mode.h"
#include "core/dual/tag_name.h"
#include "core/files/path.h"
#include "core/files/yaml/walk.h"

static const struct {
    const char *key;
    const char *default_value;
} definitions[SETTING_COUNT] = {
    [SETTING_MODE] = {"semver_mode", "registry_epic_story"},
    [SETTING_METADATA] = {"semver_metadata", "none"},
    [SETTING_STRATEGY] = {"semver_strategy", "direct"},
    [SETTING_STRICT] = {"semver_strict", "false"},
    [SETTING_VERSION_FILE] = {"version_file", NULL},
};

/* The key for the mode that files in real use have. */
static const char mapping_key[] = "semver_mapping_strategy";

bool setting_check(SettingId setting, Text value, Error *error) {
    Metadata metadata;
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
    *value = text_of(index == 0 ? mode_registry_epic_story.name : mode_task_touch.name);
    return true;
}

static void set_problem(Config *config, Setting *setting, Error *problem) {
    config->arena.failed |= error_kind(problem) == ERROR_MEMORY;
    setting->problem = arena_take(&config->arena, &problem->message);
    error_clear(problem);
}

static Setting read_setting(Config *config, const YamlWalk *walk, SettingId id) {
    const YamlStream *stream = walk->stream;
    Buffer scratch = {0};
    Text file = path_name(text_of(stream->name));
    buffer_format(&scratch, "%s:%zu", file.bytes, walk->key_line);
    Setting setting = {.key = definitions[id].key, .source = arena_take(&config->arena, &scratch)};

    /* Names ignore case, and a path does not. */
    for (size_t i = 0; i < stream->node.value.length; i++) {
        char c = stream->node.value.bytes[i];
        buffer_add_char(&scratch, (char)(id == SETTING_VERSION_FILE ? c : to_lower(c)));
    }
    Error problem = {0};
    if (stream->node.kind != NODE_SCALAR) {
        error_set(&problem, ERROR_INPUT, "%.*s must be a single value", (int)walk->key.length,
                  walk->key.bytes);
    } else {
        setting.value = arena_take(&config->arena, &scratch);
        if (!text_is(walk->key, mapping_key) || translate_mapping(&setting.value, &problem))
            setting_check(id, setting.value, &problem);
    }
    if (problem.kind != ERROR_NONE)
        set_problem(config, &setting, &problem);
    buffer_free(&scratch);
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

static bool read_root(void *model, YamlStream *stream) {
    Config *config = model;
    Setting mapping = {0};
    bool has_section = false;
    YamlWalk walk = yaml_walk(stream, NODE_MAPPING, "the configuration");
    while (yaml_step(&walk)) {
        has_section |= is_section_key(walk.key);
        if (stream->node.is_null)
            continue;
        if (text_is(walk.key, mapping_key))
            mapping = read_setting(config, &walk, SETTING_MODE);
        for (SettingId id = 0; id < SETTING_COUNT; id++)
            if (text_is(walk.key, definitions[id].key))
                config->settings[id] = read_setting(config, &walk, id);
    }
    config->is_configuration = walk.spot.has_entries && !has_section;
    settle_mode(config, &config->settings[SETTING_MODE], &mapping);
    for (SettingId id = 0; id < SETTING_COUNT; id++)
        if (!config->settings[id].key)
            config->settings[id] =
                (Setting){definitions[id].key, text_of(definitions[id].default_value),
                          TEXT("default"), NO_TEXT};
    return !config->arena.failed || fail_memory(stream->error);
}

static void *parse(const char *name, Text bytes, const Host *host, Error *error) {
    Config *config = calloc(1, sizeof *config);
    if (!config) {
        fail_memory(error);
        return NULL;
    }
    config->references = 1;
    if (yaml_read_bytes(name, bytes, host, read_root, config, error))
        return config;
    config_release(config);
    return NULL;
}

void config_release(void *model) {
    Config *config = model;
    if (!config || --config->references > 0)
        return;
    arena_free(&config->arena);
    free(config);
}

const FileFormat config_format = {.parse = parse, .release = config_release};

bool config_get(const Config *config, SettingId id, Text *value, Error *error) {
    const Setting *setting = &config->settings[id];
    *value = setting->value;
    return !setting->problem.bytes ||
           FAIL(error, ERROR_INPUT, "%s: %s", setting->source.bytes, setting->problem.bytes);
}

static Config *open_config(Workspace *workspace, Text folder, Text name, bool must_exist,
                           Error *error) {
    Buffer path = {0};
    const TrackedFile *file = path_join(&path, folder, name, error)
                                  ? workspace_read(workspace, path.bytes, &config_format, error)
                                  : NULL;
    Config *config =
        file && (file->state.exists || !must_exist || fail_missing_file(path.bytes, error))
            ? file->content.model
            : NULL;
    if (config)
        config->references++;
    buffer_free(&path);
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
        config_release(config);
    }
    return config_in_folder(workspace, path_folder(file), error);
}
