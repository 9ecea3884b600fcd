/* The writes that start dual versioning. */
#include "core/release/init.h"

#include "core/dual/store.h"
#include "core/files/key_match.h"
#include "core/files/settings.h"
#include "core/files/workspace.h"
#include "core/files/yaml.h"
#include "core/system/system.h"

static void write_version_file(Buffer *out, const Text *parts, bool is_dart) {
    static const char *const python_names[] = {"RC", "EPIC", "STORY", "TASK", "BUILD"};
    static const char *const dart_names[] = {"Rc", "Epic", "Story", "Task", "Build"};
    buffer_format(out, "%s The internal version, RC.EPIC.STORY.TASK+BUILD.\n",
                  is_dart ? "//" : "#");
    for (size_t i = 0; i < KANBAN_PARTS; i++) {
        buffer_format(out, "%s%s = ", is_dart ? "const int version" : "VERSION_",
                      is_dart ? dart_names[i] : python_names[i]);
        buffer_add(out, parts[i]);
        buffer_add_string(out, is_dart ? ";\n" : "\n");
    }
}

static void write_registry(Buffer *out, Text rc) {
    buffer_add_string(out, "rc_");
    buffer_add(out, rc);
    buffer_add_string(out, ":\n  epic_to_minor: {}\n  story_to_patch: {}\n");
}

static bool create_file(Workspace *workspace, const char *path, const Text *parts, Buffer *bytes,
                        Error *error) {
    bool is_registry = text_is(path_name(text_of(path)), REGISTRY_FILE_NAME);
    if (!make_folders_for(path, error))
        return false;
    TrackedFile *file = workspace_edit(workspace, path, &revisions_format, error);
    if (!file)
        return false;
    if (tracked_exists(file))
        return is_registry ||
               FAIL(error, ERROR_REFUSED,
                    "%s exists, and is left as it is; name another file as version_file in %s",
                    path, CONFIG_FILE_NAME);
    if (is_registry)
        write_registry(bytes, parts[PART_RC]);
    else
        write_version_file(bytes, parts, text_ends_with(text_of(path), ".dart"));
    if (!buffer_check(bytes, error))
        return false;
    return revisions_add(workspace, file, bytes, error);
}

bool setup_create(Workspace *workspace, Text path, Text internal, Error *error) {
    Version version;
    Text parts[KANBAN_PARTS];
    if (!kanban_require(internal, &version, error))
        return false;
    kanban_split(&version, parts);
    Buffer name = {0};
    Buffer bytes = {0};
    bool created = path_copy(&name, path, error);
    if (created)
        created = create_file(workspace, name.bytes, parts, &bytes, error);
    buffer_free(&bytes);
    buffer_free(&name);
    return created;
}

typedef struct {
    const char *key;
    YamlSpot root;
    YamlSpot value; /* absent if the file lacks the key */
    size_t unended_block;
} Spots;

static bool find_spots(void *context, YamlStream *stream) {
    Spots *spots = context;
    YamlWalk walk = yaml_walk(stream, NODE_MAPPING, "the configuration");
    while (yaml_step(&walk))
        if (key_match(walk.key, spots->key) >= KEY_RESPELLED && stream->node.kind == NODE_SCALAR)
            spots->value = yaml_scalar_spot(stream);
    spots->root = walk.spot;
    spots->unended_block = stream->unended_block;
    return yaml_is_sound(stream);
}

static bool write_with_key(const Document *document, const char *key, Text value, Buffer *out,
                           Error *error) {
    Spots spots = {.key = key};
    if (!yaml_read(CONFIG_FILE_NAME, document, NULL, find_spots, &spots, error))
        return false;
    YamlWriter writer = {.document = document,
                         .line_ending = document_line_ending(document),
                         .unended_block = spots.unended_block};
    YamlScope root;
    yaml_scope_open_root(&root, &writer, spots.root);
    yaml_scope_set(&root, text_of(key), value, spots.value);
    yaml_scope_close_root(&root);
    bool written = edits_apply(&writer.edits, document, out, error);
    edits_free(&writer.edits);
    return written;
}

static bool reads_back(Text bytes, const char *key, Text value, Error *error) {
    Settings *settings = settings_parse(CONFIG_FILE_NAME, bytes, NULL, error);
    Text found = NO_TEXT;
    bool is_same =
        settings && settings_text(settings, key, &found, error) && text_equal(found, value);
    settings_unref(settings);
    if (is_same || error_kind(error) == ERROR_MEMORY)
        return is_same;
    return FAIL(error, ERROR_REFUSED,
                "%s cannot be extended in the way that it is written; add '%s: %.*s' to it",
                CONFIG_FILE_NAME, key, (int)value.length, value.bytes);
}

static bool set_in_file(Workspace *workspace, const char *path, const char *key, Text value,
                        Error *error) {
    TrackedFile *file = workspace_edit(workspace, path, &revisions_format, error);
    if (!file)
        return false;
    Document document;
    Buffer bytes = {0};
    bool is_set = document_open(&document, revisions_latest(file), error);
    if (is_set)
        is_set = write_with_key(&document, key, value, &bytes, error);
    document_close(&document);
    if (is_set)
        is_set = reads_back(buffer_text(&bytes), key, value, error);
    if (is_set)
        is_set = revisions_add(workspace, file, &bytes, error);
    buffer_free(&bytes);
    return is_set;
}

static bool is_plain(char c) {
    return is_alphanumeric(c) || is_one_of(c, "_./+-");
}

bool setup_set(Workspace *workspace, Text path, Text key, Text value, Error *error) {
    if (!text_is(path_name(path), CONFIG_FILE_NAME))
        return FAIL(error, ERROR_INPUT, "only %s takes a key", CONFIG_FILE_NAME);
    if (key.length == 0 || text_skip(key, 0, is_plain) < key.length || value.length == 0 ||
        text_skip(value, 0, is_plain) < value.length)
        return FAIL(error, ERROR_INPUT, "a key and its value must be letters, digits and _./+-");
    Buffer name = {0};
    Buffer ended_key = {0};
    bool is_set = path_copy(&name, path, error);
    if (is_set)
        is_set = path_copy(&ended_key, key, error);
    if (is_set)
        is_set = set_in_file(workspace, name.bytes, ended_key.bytes, value, error);
    buffer_free(&ended_key);
    buffer_free(&name);
    return is_set;
}

static bool stage(const InitPlan *plan, const ProjectState *state, Workspace *workspace,
                  Error *error) {
    /* History is taken as it is, also where the configuration is strict. */
    Request request = {.config = state->config};
    request.overrides[SETTING_MODE] = text_of(plan->mode);
    request.overrides[SETTING_STRICT] = TEXT("false");
    FOR_EACH (const InitImport, import, &plan->imports) {
        request.internal = text_of(import->tag->version);
        request.semver = text_of(import->semver);
        if (!registry_insert(workspace, TEXT(REGISTRY_FILE_NAME), &request, error))
            return false;
    }
    Text internal = text_of(plan->internal);
    if (plan->version_file &&
        !setup_create(workspace, text_of(plan->version_file), internal, error))
        return false;
    if (plan->creates_registry &&
        !setup_create(workspace, TEXT(REGISTRY_FILE_NAME), internal, error))
        return false;
    FOR_EACH (const InitSetting, setting, &plan->settings)
        if (!setup_set(workspace, TEXT(CONFIG_FILE_NAME), text_of(setting->key),
                       text_of(setting->value), error))
            return false;
    return true;
}

/* A setting or a link may lead anywhere. */
static bool check_inside(const ProjectState *state, const Workspace *workspace, Error *error) {
    Arena arena = {0};
    Strings written = {0};
    bool is_inside = !state->has_work_tree || written_paths(&written, &arena, workspace, error);
    FOR_EACH (const char *, path, &written)
        if (is_inside && is_outside_work_tree(*path, state->folder))
            is_inside = FAIL(error, ERROR_REFUSED,
                             "%s is outside the work tree, where init does not write", *path);
    free(written.items);
    arena_free(&arena);
    return is_inside;
}

bool init_stage(const InitPlan *plan, const ProjectState *state, Workspace *workspace,
                Error *error) {
    size_t kept = transaction_change_count(workspace);
    if (stage(plan, state, workspace, error) && check_inside(state, workspace, error))
        return true;
    transaction_undo(workspace, kept);
    return false;
}
