/* Reading rw-config.yaml into a tree, and finding a key in it. */
#include "core/files/settings.h"

#include "core/files/key_match.h"
#include "core/files/yaml.h"
#include "core/system/system.h"

enum { MOST_NODES_OF_A_KEY = 10000 };

static bool add_node(Settings *settings, YamlStream *stream, Text key, size_t line) {
    const YamlNode *node = &stream->node;
    SettingNode copy = {.kind = node->kind, .key = key, .line = line, .size = 1};
    if (!node->is_null)
        copy.value = arena_copy(&settings->arena, node->value);
    if (settings->arena.failed || !ARRAY_PUSH(&settings->nodes, copy))
        return fail_memory(stream->error);
    return true;
}

/* Adds the current node and what is below it, until there are `limit` nodes in all. */
static bool read_tree(Settings *settings, YamlStream *stream, Text key, size_t line, size_t limit) {
    size_t index = settings->nodes.count;
    size_t depth = stream->depth;
    NodeKind kind = stream->node.kind;
    if (!add_node(settings, stream, key, line))
        return false;
    while (kind != NODE_SCALAR && settings->nodes.count < limit) {
        if (!yaml_next(stream))
            return false;
        if (stream->node.kind == NODE_END)
            break;
        Text child_key = NO_TEXT;
        size_t child_line = stream->node.line;
        if (kind == NODE_MAPPING) {
            child_key = arena_copy(&settings->arena, stream->node.value);
            if (!yaml_leave_to(stream, depth))
                return false;
            if (!yaml_next(stream))
                return false;
        }
        if (!read_tree(settings, stream, child_key, child_line, limit))
            return false;
    }
    settings->nodes.items[index].size = settings->nodes.count - index;
    settings->nodes.items[index].is_cut = settings->nodes.count >= limit;
    return true;
}

static bool read_root(void *model, YamlStream *stream) {
    Settings *settings = model;
    if (!add_node(settings, stream, NO_TEXT, 1))
        return false;
    YamlWalk walk = yaml_walk(stream, NODE_MAPPING, "the configuration");
    while (yaml_step(&walk))
        read_tree(settings, stream, arena_copy(&settings->arena, walk.key), walk.key_line,
                  settings->nodes.count + MOST_NODES_OF_A_KEY);
    settings->nodes.items[0].size = settings->nodes.count;
    return yaml_is_sound(stream);
}

void *settings_parse(const char *name, Text bytes, const Host *host, Error *error) {
    Settings *settings = calloc(1, sizeof *settings);
    if (!settings) {
        fail_memory(error);
        return NULL;
    }
    settings->references = 1;
    settings->file_name = arena_copy(&settings->arena, path_name(text_of(name)));
    if (yaml_read_bytes(name, bytes, host, read_root, settings, error))
        return settings;
    settings_unref(settings);
    return NULL;
}

void settings_unref(void *model) {
    Settings *settings = model;
    if (!settings || --settings->references > 0)
        return;
    free(settings->nodes.items);
    arena_free(&settings->arena);
    free(settings);
}

Settings *settings_in_folder(Workspace *workspace, Text folder, Error *error) {
    static const FileFormat format = {.parse = settings_parse, .unref = settings_unref};
    Settings *settings =
        workspace_model(workspace, folder, TEXT(CONFIG_FILE_NAME), &format, false, error);
    if (settings)
        settings->references++;
    return settings;
}

bool settings_find(const Settings *settings, const char *name, const SettingNode **node,
                   Error *error) {
    const SettingNode *mistyped = NULL;
    *node = NULL;
    FOR_EACH_CHILD (child, settings->nodes.items) {
        bool is_null = child->kind == NODE_SCALAR && !child->value.bytes;
        KeyMatch match = is_null ? KEY_OTHER : key_match(child->key, name);
        if (match == KEY_MISTYPED)
            mistyped = child;
        if (match < KEY_RESPELLED)
            continue;
        const SettingNode *earlier = *node;
        *node = child;
        if (earlier && !(child->value.bytes && text_equal(child->value, earlier->value)))
            return FAIL(error, ERROR_INPUT,
                        "%s is also set at line %zu, in another spelling; keep one of them", name,
                        earlier->line);
    }
    if (*node)
        return !(*node)->is_cut ||
               FAIL(error, ERROR_INPUT, "%s has more than the limit of %d values", name,
                    MOST_NODES_OF_A_KEY);
    *node = mistyped;
    return !mistyped || FAIL(error, ERROR_INPUT, "unknown key " QUOTED "; did you mean %s?",
                             QUOTE(mistyped->key), name);
}

bool settings_find_text(const Settings *settings, const char *name, const SettingNode **node,
                        Error *error) {
    bool is_found = settings_find(settings, name, node, error);
    if (!*node || (*node)->kind == NODE_SCALAR)
        return is_found;
    /* A list under a similar name, such as version_files, is some other tool's. */
    if (key_match((*node)->key, name) == KEY_MISTYPED) {
        *node = NULL;
        error_clear(error);
        return true;
    }
    return FAIL(error, ERROR_INPUT, "%s must be a single value", name);
}

bool settings_text(const Settings *settings, const char *name, Text *value, Error *error) {
    const SettingNode *node = NULL;
    if (!settings_find_text(settings, name, &node, error))
        return settings_fail(settings, node, error);
    *value = node ? node->value : NO_TEXT;
    return true;
}

bool settings_fail(const Settings *settings, const SettingNode *node, Error *error) {
    error_place(error, settings->file_name.bytes, node->line);
    return false;
}
