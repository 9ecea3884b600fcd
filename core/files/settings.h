/*
 * rw-config.yaml as a tree. Each subject asks for its own keys; other tools share the file, so the
 * rest may hold anything.
 */
#ifndef CORE_FILES_SETTINGS_H
#define CORE_FILES_SETTINGS_H

#include "core/base/arena.h"
#include "core/base/array.h"
#include "core/files/workspace.h"
#include "core/files/yaml.h"

#define CONFIG_FILE_NAME "rw-config.yaml"

/* Both texts have a NUL after them. */
typedef struct {
    NodeKind kind;
    Text key;   /* in a mapping; else absent */
    Text value; /* of a scalar; absent if it is null */
    size_t line;
    size_t size; /* this node and all below it, which follow it */
    bool is_cut; /* it was too large to keep */
} SettingNode;

typedef struct {
    Text file_name;
    ARRAY(SettingNode) nodes; /* the first is the top level */
    size_t references;
    Arena arena;
} Settings;

#define FOR_EACH_CHILD(child, parent)                                                              \
    for (const SettingNode *(child) = (parent) + 1; (child) < (parent) + (parent)->size;           \
         (child) += (child)->size)

/* Both give NULL for an error, and the caller drops the reference. `folder` may be empty. */
Settings *settings_in_folder(Workspace *workspace, Text folder, Error *error);
void *settings_parse(const char *name, Text bytes, const Host *host, Error *error);
void settings_unref(void *model);

/*
 * The value of the top-level key `name` in any spelling, or NULL if it has none. Fails if the key
 * is mistyped, spelled twice with two values or too large; `*node` is then the one to blame.
 */
bool settings_find(const Settings *settings, const char *name, const SettingNode **node,
                   Error *error);

/* The same for a key that takes a single value. */
bool settings_find_text(const Settings *settings, const char *name, const SettingNode **node,
                        Error *error);

/* Gives that value, which may be absent. An error has the file and the line. */
bool settings_text(const Settings *settings, const char *name, Text *value, Error *error);

/* Puts the file and the line of `node` before the error's message, and is false. */
bool settings_fail(const Settings *settings, const SettingNode *node, Error *error);

#endif
