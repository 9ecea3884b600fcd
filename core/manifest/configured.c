#include "core/manifest/project.h"

#include "core/dual/config.h"

#define PLACES_KEY "version_places"

static bool blame_configuration(ManifestCache *cache, TypeId type, const Manifest **manifest) {
    return cache_blame(cache, &manifest_types[type], TEXT(CONFIG_FILE_NAME), manifest);
}

/* `path` has a NUL after it. */
static bool open_named(ManifestCache *cache, const ManifestType *type, Text path, Text sought,
                       const Manifest **manifest) {
    if (!cache_open(cache, type, path, sought, manifest))
        return false;
    if (*manifest)
        return true;
    fail_missing_file(path.bytes, cache->error);
    return cache_blame(cache, type, path, manifest);
}

static bool is_blank_manifest(const Manifest *manifest) {
    return !manifest->problem.bytes && manifest->search.places.count == 0;
}

static bool open_version_file(ManifestCache *cache, Text path, const Manifest **manifest) {
    const ManifestType *type = manifest_type_of_version_file(path);
    if (!open_named(cache, type, path, NO_TEXT, manifest))
        return false;
    if (!is_blank_manifest(*manifest))
        return true;
    if (!open_named(cache, &manifest_types[TYPE_PLAIN], path, NO_TEXT, manifest))
        return false;
    if (manifest_stated_place(*manifest, true))
        return true;
    error_set(cache->error, ERROR_INPUT, "%s has no constants VERSION_RC to VERSION_BUILD",
              path.bytes);
    return cache_blame(cache, type, path, manifest);
}

bool configured_version_file(ManifestCache *cache, const Manifest **manifest) {
    Config *config = config_in_folder(cache->workspace, cache->folder, cache->error);
    Text path = NO_TEXT;
    bool is_done = true;
    *manifest = NULL;
    if (!config || !config_get(config, SETTING_VERSION_FILE, &path, cache->error))
        is_done = blame_configuration(cache, TYPE_PYTHON_CONSTANTS, manifest);
    else if (path.bytes)
        is_done = open_version_file(cache, path, manifest);
    config_release(config);
    return is_done;
}

/* `*settings` is NULL for a broken file, which the version file's row reports already. */
static bool open_settings(ManifestCache *cache, Settings **settings) {
    *settings = settings_in_folder(cache->workspace, cache->folder, cache->error);
    if (!*settings && error_kind(cache->error) != ERROR_INPUT)
        return false;
    error_clear(cache->error);
    return true;
}

bool configured_readme(ManifestCache *cache, const Manifest **manifest) {
    Settings *settings = NULL;
    Text path = NO_TEXT;
    *manifest = NULL;
    bool is_done = open_settings(cache, &settings);
    if (settings && !settings_text(settings, "readme_file", &path, cache->error))
        is_done = blame_configuration(cache, TYPE_README, manifest);
    else if (path.bytes)
        is_done = open_named(cache, &manifest_types[TYPE_README], path, NO_TEXT, manifest);
    settings_release(settings);
    return is_done;
}

static bool read_entry(const SettingNode *entry, Text *path, Text *text, Error *error) {
    FOR_EACH_CHILD (child, entry) {
        if (is_spelling_of(child->key, "path"))
            *path = child->value;
        else if (is_spelling_of(child->key, "text"))
            *text = child->value;
        else if (child->key.bytes)
            return FAIL(error, ERROR_INPUT,
                        "unknown key " QUOTED " in " PLACES_KEY "; the keys are path and text",
                        QUOTE(child->key));
    }
    if (path->length == 0 || text->length == 0)
        return FAIL(error, ERROR_INPUT,
                    "each of " PLACES_KEY " needs a path, and a text in quotes");
    size_t mark = text_search(*text, 0, VERSION_MARK);
    bool has_one_mark =
        mark < text->length && text_search(*text, mark + 1, VERSION_MARK) == text->length;
    if (has_one_mark && text->length > strlen(VERSION_MARK) &&
        text_line_end(*text, 0) == text->length)
        return true;
    return FAIL(error, ERROR_INPUT,
                "the text " QUOTED " must be one line that has " VERSION_MARK
                " once, and what stands around it",
                QUOTE(*text));
}

static bool open_place(ManifestCache *cache, const Settings *settings, const SettingNode *entry,
                       const Manifest **manifest) {
    const ManifestType *type = &manifest_types[TYPE_CONFIGURED_PLACE];
    Text path = NO_TEXT;
    Text text = NO_TEXT;
    if (!read_entry(entry, &path, &text, cache->error)) {
        settings_fail(settings, entry, cache->error);
        return blame_configuration(cache, TYPE_CONFIGURED_PLACE, manifest);
    }
    if (!open_named(cache, type, path, text, manifest))
        return false;
    if (!is_blank_manifest(*manifest))
        return true;
    error_set(cache->error, ERROR_INPUT, "%s has no " QUOTED ", which " PLACES_KEY " names",
              path.bytes, QUOTE(text));
    return cache_blame(cache, type, path, manifest);
}

static bool find_list(const Settings *settings, const SettingNode **list, Error *error) {
    if (!settings_find(settings, PLACES_KEY, list, error))
        return settings_fail(settings, *list, error);
    if (!*list || (*list)->kind == NODE_SEQUENCE)
        return true;
    error_set(error, ERROR_INPUT, PLACES_KEY " must be a list, each with a path and a text");
    return settings_fail(settings, *list, error);
}

static bool open_places(ManifestCache *cache, const Settings *settings, Manifests *manifests) {
    const SettingNode *list = NULL;
    const Manifest *manifest = NULL;
    if (!find_list(settings, &list, cache->error)) {
        if (!blame_configuration(cache, TYPE_CONFIGURED_PLACE, &manifest))
            return false;
        return ARRAY_PUSH(manifests, manifest) || fail_memory(cache->error);
    }
    if (!list)
        return true;
    FOR_EACH_CHILD (entry, list) {
        if (!open_place(cache, settings, entry, &manifest))
            return false;
        if (!ARRAY_PUSH(manifests, manifest))
            return fail_memory(cache->error);
    }
    return true;
}

bool configured_places(ManifestCache *cache, Manifests *manifests) {
    Settings *settings = NULL;
    bool is_done = open_settings(cache, &settings);
    if (settings)
        is_done = open_places(cache, settings, manifests);
    settings_release(settings);
    return is_done;
}
