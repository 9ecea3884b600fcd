#include "core/manifest/project.h"

#include "core/manifest/referral.h"
#include "core/system/system.h"

/* A gemspec or a .NET project that does not name itself is called after its file. */
static Text name_of(const Manifest *manifest) {
    const char *pattern = manifest->type->file_name;
    if (manifest->search.package.length > 0)
        return manifest->search.package;
    if (pattern[0] != '*' || manifest->problem.bytes)
        return NO_TEXT;
    Text name = path_name(manifest->path);
    return text_slice(name, 0, name.length - strlen(pattern + 1));
}

/* What a folder states for a package manager, in a manifest or in the file that one refers to. */
static Text version_stated(const Project *project, const Manager *manager) {
    for (size_t i = 0; i < project->files.count; i++) {
        const VersionFile *row = &project->files.items[i];
        if (row->manifest->type->manager == manager && row->version.bytes && !row->is_internal)
            return row->version;
    }
    return NO_TEXT;
}

static bool find_version(Project *project, const Member *member, Text *version) {
    ManifestCache *cache = &project->cache;
    const Manifest *manifest = member->manifest;
    const Manager *manager = manifest->type->manager;
    if (member->leader.place) {
        *version = member->leader.place->version;
    } else if (manager == &manager_maven) {
        Text inherited = field_text(manifest_root(manifest), "parent/version");
        if (is_version_shaped(inherited) && !field_find(manifest_root(manifest), "version"))
            *version = inherited;
    } else if (manager == &manager_pypi || !family_rules_of(manifest)) {
        const Manifest *target = NULL;
        if (!referral_follow(cache, manifest, &target))
            return false;
        const Place *place = target ? manifest_stated_place(target, false) : NULL;
        if (place)
            *version = place->version;
        else if (member->dir.length == 0 && !target && !manifest->problem.bytes)
            *version = version_stated(project, manager);
    }
    return true;
}

/* pyproject.toml, setup.py and setup.cfg describe one package between them; so do Gradle's files.
 */
static bool is_described_already(const Packages *packages, const Package *package) {
    const ManifestType *type = package->manifest->type;
    for (size_t i = 0; i < packages->count; i++) {
        const Package *earlier = &packages->items[i];
        if (earlier->manifest->type != type && earlier->manifest->type->manager == type->manager &&
            text_equal(earlier->dir, package->dir))
            return true;
    }
    return false;
}

static bool add_package(Packages *packages, Project *project, const Member *member) {
    ManifestCache *cache = &project->cache;
    const Manifest *manifest = member->manifest;
    Package package = {
        .manifest = manifest, .name = name_of(manifest), .is_private = member->is_private};
    /* A pyproject.toml may only configure tools, and a Cargo.toml only list members. */
    bool is_package =
        package.name.bytes || member->leader.place || manifest->type->manager == &manager_npm;
    if (!is_package && !manifest->problem.bytes)
        return true;
    Buffer dir = {0};
    bool is_joined = true;
    if (member->dir.length > 0)
        is_joined = path_join(&dir, cache->folder, member->dir, cache->error);
    else
        buffer_add(&dir, cache->folder.bytes ? cache->folder : TEXT("."));
    package.dir = arena_take(&cache->arena, &dir);
    buffer_free(&dir);
    if (!is_joined || !find_version(project, member, &package.version))
        return false;
    if (!manifest->problem.bytes && is_described_already(packages, &package))
        return true;
    return ARRAY_PUSH(packages, package) || fail_memory(cache->error);
}

static bool add_family(Packages *packages, Project *project, const Manifest *manifest) {
    WorkspaceMembers family = {.cache = &project->cache, .root = manifest, .dir = TEXT("")};
    bool is_added = family_read(&family, family_rules_of(manifest));
    for (size_t i = 0; is_added && i < family.members.count; i++)
        is_added = add_package(packages, project, &family.members.items[i]);
    /* So far these are only the lists of members that could not be read. */
    for (size_t i = 0; is_added && i < family.followers.count; i++)
        is_added = add_package(packages, project,
                               &(Member){.manifest = family.followers.items[i].manifest});
    family_free(&family);
    return is_added;
}

bool packages_find(Packages *packages, Project *project) {
    for (size_t i = 0; i < project->manifests.count; i++) {
        const Manifest *manifest = project->manifests.items[i];
        if (manifest->type->defines_package && !add_family(packages, project, manifest))
            return false;
    }
    return cache_check(&project->cache);
}

bool project_name(Buffer *out, Workspace *workspace, Text folder, Error *error) {
    Project project = {0};
    bool is_read = project_read(&project, workspace, folder, error);
    for (size_t i = 0; is_read && out->length == 0 && i < project.manifests.count; i++)
        if (project.manifests.items[i]->type->defines_package)
            buffer_add(out, name_of(project.manifests.items[i]));
    project_free(&project);
    return is_read && buffer_check(out, error);
}
