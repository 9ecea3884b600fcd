#include "core/release/project_readers.h"

#include "core/history/changelog/changelog.h"
#include "core/history/git/run.h"
#include "core/manifest/project.h"

/* Git finds a file only by its whole name. A lock file is large, and says nothing new. */
static bool is_wanted(const ManifestType *type) {
    return type->use != ON_REQUEST && type->file_name[0] != '*' &&
           strcmp(type->kind, "npm-lock") != 0;
}

/* A file that cannot be understood says nothing. */
static bool add_manifest(RootManifests *manifests, const ManifestType *type, Text bytes,
                         const Host *host, Error *error) {
    Manifest manifest = {.type = type, .path = text_of(type->file_name)};
    bool is_added = manifest_open(&manifest, bytes, host, error);
    if (is_added) {
        const Place *place = manifest_stated_place(&manifest, false);
        RootManifest found = {type->file_name, arena_copy(&manifests->arena, manifest.package),
                              arena_copy(&manifests->arena, place ? place->version : NO_TEXT)};
        if (manifests->arena.failed || !ARRAY_PUSH(&manifests->list, found))
            is_added = fail_memory(error);
    } else if (error_kind(error) == ERROR_INPUT) {
        error_clear(error);
        is_added = true;
    }
    manifest_close(&manifest);
    return is_added;
}

static bool read_commit(RootManifests *manifests, const char *repository, Text commit,
                        const Host *host, Error *error) {
    Buffer names = {0};
    Buffer objects = {0};
    for (const ManifestType *type = manifest_types; type->file_name; type++) {
        if (is_wanted(type)) {
            buffer_add(&names, commit);
            buffer_format(&names, ":%s\n", type->file_name);
        }
    }
    GitCall call = {repository, PRINT_OBJECTS, buffer_text(&names)};
    bool is_read = buffer_check(&names, error) && git_call(&call, host, &objects, error);
    Text rest = buffer_text(&objects);
    for (const ManifestType *type = manifest_types; is_read && type->file_name; type++) {
        GitObject object;
        if (is_wanted(type) && git_take_object(&rest, &object) && text_is(object.type, "blob"))
            is_read = add_manifest(manifests, type, object.content, host, error);
    }
    buffer_free(&objects);
    buffer_free(&names);
    return is_read;
}

static bool search_changelog(bool *is_listed, Workspace *workspace, Text folder, Text version,
                             Error *error) {
    ChangelogFile file = {0};
    bool is_read = changelog_find(&file, workspace, folder, error);
    for (size_t i = 0; is_read && i < file.changelog.entries.count; i++) {
        const ChangelogEntry *entry = &file.changelog.entries.items[i];
        *is_listed |=
            !entry->component.bytes && order_compare(&order_version, entry->version, version) == 0;
    }
    changelog_file_free(&file);
    return is_read;
}

const ProjectReaders project_readers = {project_name, read_commit, search_changelog};
