/*
 * Finding the files of a folder that state its version: those with the usual names, those that
 * these point to, and those that rw-config.yaml names.
 */
#include "core/manifest/project.h"

#include "core/dual/config.h"
#include "core/manifest/readers/reader.h"
#include "core/system/system.h"

#define PLACES_KEY "version_places"

enum { MOST_IMPORTS = 4 };

/* The file that a manifest points to */

/* `text` with each byte of `from` replaced by the one at the same index of `to`, and `suffix`. */
static Text translated(ManifestCache *cache, Text text, const char *from, const char *to,
                       const char *suffix) {
    Buffer out = {0};
    for (size_t i = 0; i < text.length; i++) {
        char c = text.bytes[i];
        buffer_add_char(&out, (char)(is_one_of(c, from) ? to[strchr(from, c) - from] : c));
    }
    buffer_add_string(&out, suffix);
    return cache_keep(cache, &out);
}

static const Manifest *find_module_in(ManifestCache *cache, Text dir, Text module, Text variable) {
    const char *endings[] = {module.length > 0 ? "/__init__.py" : "__init__.py", ".py"};
    const Manifest *found = NULL;
    for (size_t i = 0; !found && i < COUNT_OF(endings); i++) {
        Text path = cache_path(cache, dir, translated(cache, module, ".-", "/_", endings[i]));
        found = cache_find(cache, manifest_type("__init__.py"), path, variable);
    }
    return found;
}

/* `package` is the project's manifest, and `importer` that or a module on the way. */
static const Manifest *find_module(ManifestCache *cache, const Manifest *package,
                                   const Manifest *importer) {
    const VersionSource *source = &importer->source;
    size_t dots = text_skip_byte(source->module, 0, '.');
    Text module = text_from(source->module, dots);
    if (dots > 0) {
        Text dir = path_folder(importer->path);
        for (size_t i = 1; i < dots; i++)
            dir = cache_path(cache, dir, TEXT(".."));
        return find_module_in(cache, dir, module, source->variable);
    }
    const Text dirs[] = {package->source.package_dir, TEXT("src"), TEXT("lib")};
    const Manifest *found = NULL;
    for (size_t i = 0; !found && i < COUNT_OF(dirs); i++)
        found = find_module_in(cache, cache_path(cache, path_folder(package->path), dirs[i]),
                               module, source->variable);
    return found;
}

static const Manifest *find_python_source(ManifestCache *cache, const Manifest *package) {
    const Manifest *found = NULL;
    Text file = package->source.file;
    if (file.bytes)
        found =
            cache_find(cache, manifest_type(text_ends_with(file, ".py") ? "__init__.py" : "*.txt"),
                       cache_path(cache, path_folder(package->path), file), NO_TEXT);
    else if (package->source.module.bytes)
        found = find_module(cache, package, package);
    for (size_t i = 0; i < MOST_IMPORTS && found && found->source.module.bytes; i++)
        found = find_module(cache, package, found);
    return found;
}

/* Where Bundler's template puts the gem's version.rb, else the one that the gemspec requires. */
static const Manifest *find_version_rb(ManifestCache *cache, const Manifest *gemspec) {
    Text name = gemspec->package;
    Text required = gemspec->source.file;
    if (!name.bytes) {
        name = path_name(gemspec->path);
        name.length -= strlen(".gemspec");
    }
    /* File.expand_path("../lib/x/version", __FILE__) starts from the file, and not its folder. */
    while (text_starts_with(required, "../") || text_starts_with(required, "/"))
        required = text_from(required, text_find(required, 0, '/') + 1);
    required = translated(cache, required, "", "", text_ends_with(required, ".rb") ? "" : ".rb");
    Text dir = path_folder(gemspec->path);
    Text lib = cache_path(cache, dir, TEXT("lib"));
    const Text paths[] = {
        cache_path(cache, lib, translated(cache, name, "-", "/", "/version.rb")),
        cache_path(cache, lib, translated(cache, name, "-", "_", "/version.rb")),
        cache_path(cache, lib, translated(cache, name, "", "", "/version.rb")),
        cache_path(cache, dir, required),
        cache_path(cache, lib, required),
        cache_path(cache, lib, TEXT("version.rb")),
    };
    const Manifest *found = NULL;
    for (size_t i = 0; !found && i < COUNT_OF(paths); i++)
        found = cache_find(cache, manifest_type("version.rb"), paths[i], NO_TEXT);
    return found;
}

const Manifest *find_version_source(ManifestCache *cache, const Manifest *manifest) {
    if (manifest->problem.bytes)
        return NULL;
    return manifest_is(manifest, "*.gemspec") ? find_version_rb(cache, manifest)
                                              : find_python_source(cache, manifest);
}

/* The files that the configuration names. A fault of the configuration is that file's problem. */

static const Manifest *bad_configuration(ManifestCache *cache, const ManifestType *type) {
    return cache_add_problem(cache, type, TEXT(CONFIG_FILE_NAME));
}

/* `path` has a NUL after it. */
static const Manifest *open_required(ManifestCache *cache, const ManifestType *type, Text path,
                                     Text wanted) {
    const Manifest *manifest = cache_open(cache, type, path, wanted);
    if (manifest || !cache_ok(cache))
        return manifest;
    fail_missing_file(path.bytes, cache->error);
    return cache_add_problem(cache, type, path);
}

static bool states_nothing(const Manifest *manifest) {
    return manifest && !manifest->problem.bytes && manifest->places.count == 0;
}

static const Manifest *open_version_file(ManifestCache *cache, Text path) {
    const ManifestType *type =
        manifest_type(text_ends_with(path, ".dart") ? "lib/version.dart" : "lib/version.py");
    const Manifest *manifest = open_required(cache, type, path, NO_TEXT);
    if (!states_nothing(manifest))
        return manifest;
    manifest = open_required(cache, manifest_type("VERSION"), path, NO_TEXT);
    if (!manifest || manifest_stated_place(manifest, true))
        return manifest;
    error_set(cache->error, ERROR_INPUT, "%s has no constants VERSION_RC to VERSION_BUILD",
              path.bytes);
    return cache_add_problem(cache, type, path);
}

static bool read_place_entry(const SettingNode *entry, Text *path, Text *text, Error *error) {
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

static const Manifest *open_place(ManifestCache *cache, const Settings *settings,
                                  const SettingNode *entry) {
    const ManifestType *type = manifest_type("*");
    Text path = NO_TEXT;
    Text text = NO_TEXT;
    if (!read_place_entry(entry, &path, &text, cache->error)) {
        settings_fail(settings, entry, cache->error);
        return bad_configuration(cache, type);
    }
    const Manifest *manifest = open_required(cache, type, path, text);
    if (!states_nothing(manifest))
        return manifest;
    error_set(cache->error, ERROR_INPUT, "%s has no " QUOTED ", which " PLACES_KEY " names",
              path.bytes, QUOTE(text));
    return cache_add_problem(cache, type, path);
}

/* The rows */

const VersionFile *project_internal(const Project *project) {
    return project->internal_number > 0 ? &project->files.items[project->internal_number - 1]
                                        : NULL;
}

static uint64_t hash_place(const Manifest *manifest, const Place *place) {
    return hash_number(hash_pointer(manifest->file), place ? place->offset : 0);
}

/* Two entries of the configuration, or two manifests, may lead to one place. */
static bool is_listed(const Project *project, const Manifest *manifest, const Place *place) {
    FOR_EACH_CANDIDATE (i, &project->files_by_place, hash_place(manifest, place)) {
        const VersionFile *row = &project->files.items[i];
        if (row->place && row->manifest != manifest && row->manifest->file == manifest->file &&
            row->place->offset == place->offset)
            return true;
    }
    return false;
}

static bool push_row(Project *project, VersionFile row) {
    if (!ARRAY_PUSH(&project->files, row))
        return false;
    if (row.is_internal && project->internal_number == 0)
        project->internal_number = project->files.count;
    return hash_add(&project->files_by_place, hash_place(row.manifest, row.place));
}

static void add_row(Project *project, const Manifest *manifest, const Place *place, size_t line) {
    const VersionFile *internal = project_internal(project);
    VersionFile row = {manifest, place, place->is_internal || !manifest->type->manager,
                       .line = line};
    const char *computed = place->computed;
    if (!row.is_internal && !computed && internal && internal->manifest->file == manifest->file)
        computed = "the file holds the internal version";
    Buffer text = {0};
    if (computed)
        buffer_format(&text, "computed: %s", computed);
    else
        place_write_version(&text, place);
    *(computed ? &row.problem : &row.version) = cache_keep(&project->cache, &text);
    /* A README only reports the internal version, and never makes a project dual. */
    bool is_copy = row.is_internal && (internal || manifest_is(manifest, "README.md"));
    if (is_copy ? !ARRAY_PUSH(&project->internal_copies, row) : !push_row(project, row))
        fail_memory(project->cache.error);
}

static void add_manifest(Project *project, const Manifest *manifest) {
    if (!manifest)
        return;
    FOR_EACH_CANDIDATE (i, &project->manifests_seen, hash_pointer(manifest))
        if (project->manifests.items[i] == manifest)
            return;
    VersionFile bad = {manifest, .is_internal = !manifest->type->manager,
                       .problem = manifest->problem};
    if (!ARRAY_PUSH(&project->manifests, manifest) ||
        !hash_add(&project->manifests_seen, hash_pointer(manifest)) ||
        (bad.problem.bytes && !push_row(project, bad)))
        fail_memory(project->cache.error);
    LineCounter lines = {0};
    for (size_t i = 0; i < manifest->places.count; i++) {
        const Place *place = &manifest->places.items[i];
        if (!is_listed(project, manifest, place))
            add_row(project, manifest, place, line_at(&lines, manifest->text, place->offset));
    }
}

static void add_file(Project *project, const ManifestType *type, const char *path) {
    const Manifest *manifest = cache_open(&project->cache, type, text_of(path), NO_TEXT);
    add_manifest(project, manifest);
    if (manifest && type->use == DEFINES_PACKAGE)
        add_manifest(project, find_version_source(&project->cache, manifest));
}

static void add_version_file(Project *project) {
    static const char *const usual_paths[] = {"lib/version.py", "lib/version.dart"};
    ManifestCache *cache = &project->cache;
    Config *config = config_in_folder(cache->workspace, cache->folder, cache->error);
    Text path = NO_TEXT;
    if (!config || !config_get(config, SETTING_VERSION_FILE, &path, cache->error))
        add_manifest(project, bad_configuration(cache, manifest_type(usual_paths[0])));
    else if (path.bytes)
        add_manifest(project, open_version_file(cache, path));
    config_unref(config);
    for (size_t i = 0; project->files.count == 0 && i < COUNT_OF(usual_paths); i++)
        add_file(project, manifest_type(usual_paths[i]), usual_paths[i]);
}

static bool is_named_as(const FolderEntry *entry, const char *file_name) {
    if (entry->is_folder || entry->name.bytes[0] == '.')
        return false;
    return file_name[0] == '*' ? text_ends_with(entry->name, file_name + 1)
                               : text_is(entry->name, file_name);
}

static void add_usual_files(Project *project) {
    Folder folder = cache_list(&project->cache, NO_TEXT);
    for (const ManifestType *type = manifest_types; type->file_name; type++) {
        if (type->use == ON_REQUEST)
            continue;
        /* On some disks VERSION would also open `version`, be that a folder or a C++ header. */
        if (type->file_name[0] != '*' && strcmp(type->file_name, "VERSION") != 0) {
            add_file(project, type, type->file_name);
            continue;
        }
        for (size_t i = 0; i < folder.entries.count; i++)
            if (is_named_as(&folder.entries.items[i], type->file_name))
                add_file(project, type, folder.entries.items[i].name.bytes);
    }
    folder_free(&folder);
}

static size_t count_rows(const Project *project) {
    return project->files.count + project->internal_copies.count;
}

/* Of the spellings of README, only the first that states a version counts. */
static void add_readme(Project *project, const Settings *settings) {
    static const char *const names[] = {"README.md", "Readme.md", "readme.md", "README"};
    const ManifestType *type = manifest_type("README.md");
    size_t before = count_rows(project);
    Text path = NO_TEXT;
    if (settings && !settings_text(settings, "readme_file", &path, project->cache.error))
        add_manifest(project, bad_configuration(&project->cache, type));
    else if (path.bytes)
        add_manifest(project, open_required(&project->cache, type, path, NO_TEXT));
    else
        for (size_t i = 0; i < COUNT_OF(names) && count_rows(project) == before; i++)
            add_file(project, type, names[i]);
}

static void add_configured_places(Project *project, const Settings *settings) {
    ManifestCache *cache = &project->cache;
    const SettingNode *list = NULL;
    if (settings_find(settings, PLACES_KEY, &list, cache->error) && list &&
        list->kind != NODE_SEQUENCE)
        error_set(cache->error, ERROR_INPUT,
                  PLACES_KEY " must be a list, each with a path and a text");
    if (!cache_ok(cache)) {
        settings_fail(settings, list, cache->error);
        add_manifest(project, bad_configuration(cache, manifest_type("*")));
    } else if (list) {
        FOR_EACH_CHILD (entry, list)
            if (cache_ok(cache))
                add_manifest(project, open_place(cache, settings, entry));
    }
}

static bool check_folder(Text folder, Error *error) {
    Buffer path = {0};
    bool is_folder = path_copy(&path, folder, error) && path_require_folder(path.bytes, error);
    buffer_free(&path);
    return is_folder;
}

bool project_read(Project *project, Workspace *workspace, Text folder, Error *error) {
    ManifestCache *cache = &project->cache;
    *cache = (ManifestCache){.workspace = workspace, .error = error};
    cache->folder = arena_copy(&cache->arena, folder);
    if (!cache_ok(cache) || (folder.bytes && !check_folder(folder, error)))
        return false;
    add_version_file(project);
    add_usual_files(project);
    if (!cache_ok(cache))
        return false;

    Settings *settings = settings_in_folder(workspace, folder, error);
    /* The version file's row reports a broken configuration already. */
    if (!settings && error_kind(error) == ERROR_INPUT)
        error_clear(error);
    add_readme(project, settings);
    if (settings && cache_ok(cache))
        add_configured_places(project, settings);
    settings_unref(settings);
    return cache_ok(cache);
}

void project_free(Project *project) {
    free(project->files.items);
    free(project->internal_copies.items);
    free(project->manifests.items);
    hash_free(&project->files_by_place);
    hash_free(&project->manifests_seen);
    cache_free(&project->cache);
}
