#include "core/manifest/project.h"

#include "core/manifest/referral.h"

const VersionFile *project_internal(const Project *project) {
    for (size_t i = 0; i < project->files.count; i++)
        if (project->files.items[i].is_internal)
            return &project->files.items[i];
    return NULL;
}

static bool push_row(Project *project, VersionFile row) {
    return ARRAY_PUSH(&project->files, row) || fail_memory(project->cache.error);
}

/* Two entries of the configuration, or two manifests, may lead to one place. */
static bool is_listed(const Project *project, const Manifest *manifest, const Place *place) {
    for (size_t i = 0; i < project->files.count; i++) {
        const VersionFile *row = &project->files.items[i];
        if (row->manifest == manifest)
            break;
        if (row->place && row->manifest->file == manifest->file &&
            row->place->offset == place->offset)
            return true;
    }
    return false;
}

static bool add_place(Project *project, const Manifest *manifest, const Place *place, size_t line) {
    const VersionFile *internal = project_internal(project);
    VersionFile row = {manifest, place,   place->is_internal || !manifest->type->manager,
                       line,     NO_TEXT, NO_TEXT};
    const char *computed = place->computed;
    if (!row.is_internal && !computed && internal && internal->manifest->file == manifest->file)
        computed = "the file holds the internal version";
    Buffer text = {0};
    if (computed)
        buffer_format(&text, "computed: %s", computed);
    else
        place_write_version(&text, place);
    *(computed ? &row.problem : &row.version) = arena_take(&project->cache.arena, &text);
    buffer_free(&text);
    /* A README only reports the internal version, and never makes a project dual. */
    if (row.is_internal && (internal || manifest->type == &manifest_types[TYPE_README]))
        return ARRAY_PUSH(&project->internal_copies, row) || fail_memory(project->cache.error);
    return push_row(project, row);
}

static bool add_manifest(Project *project, const Manifest *manifest) {
    if (!manifest)
        return true;
    for (size_t i = 0; i < project->manifests.count; i++)
        if (project->manifests.items[i] == manifest)
            return true;
    if (!ARRAY_PUSH(&project->manifests, manifest))
        return fail_memory(project->cache.error);
    if (manifest->problem.bytes)
        return push_row(project, (VersionFile){.manifest = manifest,
                                               .is_internal = !manifest->type->manager,
                                               .problem = manifest->problem});
    LineCounter lines = {0};
    for (size_t i = 0; i < manifest->search.places.count; i++) {
        const Place *place = &manifest->search.places.items[i];
        size_t line = line_at(&lines, manifest->search.text, place->offset);
        if (!is_listed(project, manifest, place) && !add_place(project, manifest, place, line))
            return false;
    }
    return true;
}

static bool add_file(Project *project, TypeId type, Text path) {
    const Manifest *manifest = NULL;
    if (!cache_open(&project->cache, &manifest_types[type], path, NO_TEXT, &manifest))
        return false;
    if (!manifest)
        return true;
    if (!add_manifest(project, manifest))
        return false;
    if (!manifest->type->defines_package)
        return true;
    if (!referral_follow(&project->cache, manifest, &manifest))
        return false;
    return add_manifest(project, manifest);
}

static bool add_version_file(Project *project) {
    const Manifest *named = NULL;
    if (!configured_version_file(&project->cache, &named))
        return false;
    if (!add_manifest(project, named))
        return false;
    for (TypeId type = 0; project->files.count == 0 && !manifest_types[type].manager; type++)
        if (!add_file(project, type, text_of(manifest_types[type].file_name)))
            return false;
    return true;
}

static bool is_named_as(const FolderEntry *entry, const char *file_name) {
    if (entry->is_folder || entry->name.bytes[0] == '.')
        return false;
    return file_name[0] == '*' ? text_ends_with(entry->name, file_name + 1)
                               : text_is(entry->name, file_name);
}

static bool add_listed_files(Project *project, const Folder *folder) {
    for (TypeId type = TYPE_PACKAGE_JSON; type < TYPE_README; type++) {
        const char *name = manifest_types[type].file_name;
        /* On some disks VERSION would also open `version`, be that a folder or a C++ header. */
        if (name[0] != '*' && type != TYPE_PLAIN) {
            if (!add_file(project, type, text_of(name)))
                return false;
            continue;
        }
        for (size_t i = 0; i < folder->entries.count; i++) {
            const FolderEntry *entry = &folder->entries.items[i];
            if (is_named_as(entry, name) && !add_file(project, type, entry->name))
                return false;
        }
    }
    return true;
}

static bool add_manifests(Project *project) {
    Folder folder = {0};
    bool is_added = cache_list(&project->cache, NO_TEXT, &folder);
    if (is_added)
        is_added = add_listed_files(project, &folder);
    folder_free(&folder);
    return is_added;
}

/* Of the spellings of README, only the first that states a version counts. */
static bool add_readme(Project *project) {
    static const char *const names[] = {"README.md", "Readme.md", "readme.md", "README"};
    const Manifest *named = NULL;
    if (!configured_readme(&project->cache, &named))
        return false;
    if (named)
        return add_manifest(project, named);
    size_t before = project->files.count + project->internal_copies.count;
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        if (!add_file(project, TYPE_README, text_of(names[i])))
            return false;
        if (project->files.count + project->internal_copies.count > before)
            break;
    }
    return true;
}

static bool add_configured_places(Project *project) {
    Manifests places = {0};
    bool is_added = configured_places(&project->cache, &places);
    for (size_t i = 0; is_added && i < places.count; i++)
        is_added = add_manifest(project, places.items[i]);
    free(places.items);
    return is_added;
}

bool project_read(Project *project, Workspace *workspace, Text folder, Error *error) {
    ManifestCache *cache = &project->cache;
    *cache = (ManifestCache){.workspace = workspace, .error = error};
    cache->folder = arena_copy(&cache->arena, folder);
    if (!cache_check(cache))
        return false;
    if (!cache_check_folder(cache))
        return false;
    if (!add_version_file(project))
        return false;
    if (!add_manifests(project))
        return false;
    if (!add_readme(project))
        return false;
    if (!add_configured_places(project))
        return false;
    return cache_check(cache);
}

void project_free(Project *project) {
    free(project->files.items);
    free(project->internal_copies.items);
    free(project->manifests.items);
    cache_free(&project->cache);
}
