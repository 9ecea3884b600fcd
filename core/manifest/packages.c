/* A project's packages: those that its own manifests define, and the members of its workspaces. */
#include "core/manifest/project.h"

#include "core/manifest/readers/reader.h"
#include "core/system/system.h"

/* A gemspec or a .NET project that does not name itself is called after its file. */
static Text name_of(const Manifest *manifest) {
    const char *pattern = manifest->type->file_name;
    if (manifest->package.length > 0)
        return manifest->package;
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

static Text version_of(Project *project, const Member *member) {
    const Manifest *manifest = member->manifest;
    const Manager *manager = manifest->type->manager;
    if (member->leader.place)
        return member->leader.place->version;
    if (manager == &manager_maven) {
        Text inherited = field_text(manifest_root(manifest), "parent/version");
        bool inherits =
            is_version_shaped(inherited) && !field_find(manifest_root(manifest), "version");
        return inherits ? inherited : NO_TEXT;
    }
    /* npm and Cargo keep a version nowhere else. */
    if (manifest->problem.bytes || manager == &manager_npm || manager == &manager_cargo)
        return NO_TEXT;
    const Manifest *source = find_version_source(&project->cache, manifest);
    if (!source)
        return member->dir.length == 0 ? version_stated(project, manager) : NO_TEXT;
    const Place *place = manifest_stated_place(source, false);
    return place ? place->version : NO_TEXT;
}

/* pyproject.toml, setup.py and setup.cfg describe one package between them, as Gradle's do. */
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

static void add_package(Packages *packages, Project *project, const Member *member) {
    ManifestCache *cache = &project->cache;
    const Manifest *manifest = member->manifest;
    Package package = {manifest, name_of(manifest), .is_private = member->is_private};
    /* A pyproject.toml may only configure tools, and a Cargo.toml only list members. */
    bool is_package =
        package.name.bytes || member->leader.place || manifest->type->manager == &manager_npm;
    if ((!is_package && !manifest->problem.bytes) || !cache_ok(cache))
        return;
    Buffer dir = {0};
    if (member->dir.length > 0)
        path_join(&dir, cache->folder, member->dir, cache->error);
    else
        buffer_add(&dir, cache->folder.bytes ? cache->folder : TEXT("."));
    package.dir = cache_keep(cache, &dir);
    package.version = version_of(project, member);
    bool is_new = manifest->problem.bytes || member->dir.length > 0 ||
                  !is_described_already(packages, &package);
    if (is_new && !ARRAY_PUSH(packages, package))
        fail_memory(cache->error);
}

bool packages_find(Packages *packages, Project *project) {
    for (size_t i = 0; i < project->manifests.count; i++) {
        WorkspaceMembers members = {&project->cache, project->manifests.items[i], .dir = TEXT("")};
        if (members.root->type->use != DEFINES_PACKAGE)
            continue;
        members_read(&members, workspace_rules_of(members.root));
        for (size_t j = 0; j < members.list.count; j++)
            add_package(packages, project, &members.list.items[j]);
        /* So far these are only the lists of members that could not be read. */
        for (size_t j = 0; j < members.followers.count; j++)
            add_package(packages, project,
                        &(Member){.manifest = members.followers.items[j].manifest});
        members_free(&members);
    }
    return cache_ok(&project->cache);
}

bool project_name(Buffer *out, Workspace *workspace, Text folder, Error *error) {
    Project project = {0};
    bool is_read = project_read(&project, workspace, folder, error);
    for (size_t i = 0; is_read && out->length == 0 && i < project.manifests.count; i++)
        if (project.manifests.items[i]->type->use == DEFINES_PACKAGE)
            buffer_add(out, name_of(project.manifests.items[i]));
    project_free(&project);
    return is_read && buffer_check(out, error);
}
