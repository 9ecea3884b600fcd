#include "core/history/releases/rules.h"

#include "core/history/git/repository.h"
#include "core/history/releases/glob.h"
#include "core/version/derive.h"

static bool open_settings(TagRules *rules, Workspace *workspace, const char *folder, Error *error) {
    rules->settings = settings_in_folder(workspace, text_of(folder), error);
    if (!rules->settings)
        return false;
    if (rules->settings->nodes.count > 1)
        return true;
    Buffer top = {0};
    bool is_open = repository_find_top(&top, folder, error);
    if (is_open && top.length > 0) {
        settings_unref(rules->settings);
        rules->settings = settings_in_folder(workspace, buffer_text(&top), error);
        is_open = rules->settings != NULL;
    }
    buffer_free(&top);
    return is_open;
}

static bool read_scheme(TagRules *rules, Error *error) {
    const SettingNode *node = NULL;
    if (!settings_find_text(rules->settings, "release_scheme", &node, error))
        return settings_fail(rules->settings, node, error);
    rules->scheme = node ? scheme_named(node->value, error) : &scheme_version;
    if (!rules->scheme)
        return settings_fail(rules->settings, node, error);
    return true;
}

static bool read_pattern(TagRules *rules, Error *error) {
    const SettingNode *node = NULL;
    if (!settings_find_text(rules->settings, "tag_pattern", &node, error))
        return settings_fail(rules->settings, node, error);
    rules->pattern = node ? node->value : NO_TEXT;
    /* A placeholder such as {version}, or a regular expression, would match no tag. */
    if (!rules->pattern.bytes ||
        (strpbrk(rules->pattern.bytes, "*?[") && !strpbrk(rules->pattern.bytes, "{\\") &&
         rules->pattern.bytes[0] != '^'))
        return true;
    error_set(error, ERROR_INPUT, "tag_pattern must be a glob, such as 'ship/*', and not " QUOTED,
              QUOTE(rules->pattern));
    return settings_fail(rules->settings, node, error);
}

/* The node that keeps `node` from being a collection of this kind with single values, or NULL. */
static const SettingNode *misfit(const SettingNode *node, NodeKind kind) {
    if (node->kind != kind)
        return node;
    FOR_EACH_CHILD (child, node)
        if (child->kind != NODE_SCALAR)
            return child;
    return NULL;
}

static bool read_collection(const Settings *settings, const char *name, NodeKind kind,
                            const char *wanted, const SettingNode **node, Error *error) {
    if (!settings_find(settings, name, node, error))
        return settings_fail(settings, *node, error);
    bool is_list_of_one = *node && kind == NODE_SEQUENCE && (*node)->kind == NODE_SCALAR;
    const SettingNode *wrong = *node && !is_list_of_one ? misfit(*node, kind) : NULL;
    if (!wrong)
        return true;
    error_set(error, ERROR_INPUT, "%s must be %s", name, wanted);
    return settings_fail(settings, wrong, error);
}

bool tag_rules_read(TagRules *rules, Workspace *workspace, const char *folder, Error *error) {
    if (!open_settings(rules, workspace, folder, error))
        return false;
    if (!read_scheme(rules, error) || !read_pattern(rules, error))
        return false;
    if (!read_collection(rules->settings, "tag_ignore", NODE_SEQUENCE,
                         "a list of globs, such as ['nightly-*']", &rules->ignored, error))
        return false;
    return read_collection(rules->settings, "tag_components", NODE_MAPPING,
                           "a mapping from prefixes to components, such as {old-cli: cli}",
                           &rules->components, error);
}

void tag_rules_free(TagRules *rules) {
    settings_unref(rules->settings);
}

bool tag_rules_ignore(const TagRules *rules, Text tag) {
    for (size_t i = 0; rules->ignored && i < rules->ignored->size; i++)
        if (rules->ignored[i].kind == NODE_SCALAR && glob_matches(rules->ignored[i].value, tag))
            return true;
    return false;
}

bool tag_rules_component(const TagRules *rules, Text prefix, const char **component) {
    if (!rules->components)
        return false;
    FOR_EACH_CHILD (rule, rules->components) {
        /* People also write all that stands before the number, as in `sdk/v`. */
        if (text_equal(tag_component(&(Version){.label = rule->key}), prefix)) {
            *component = rule->value.length > 0 ? rule->value.bytes : NULL;
            return true;
        }
    }
    return false;
}
