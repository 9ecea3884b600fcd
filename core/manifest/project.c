#include "core/manifest/project.h"

#include "core/dual/config/config.h"
#include "core/files/workspace/revisions.h"
#include "core/system/disk.h"
#include "core/system/path.h"

typedef struct {
    Project *project;
    Workspace *workspace;
    Text folder;
    Error *error;
} Listing;

static bool add_row(Listing *listing, VersionFile row) {
    Project *project = listing->project;
    row.path = arena_copy(&project->arena, row.path);
    return (!project->arena.failed && ARRAY_PUSH(&project->files, row)) ||
           fail_memory(listing->error);
}

/* Turns the error of one file into its row. */
static bool add_problem(Listing *listing, const ManifestType *type, Text path) {
    if (error_kind(listing->error) != ERROR_INPUT)
        return false;
    Text problem = arena_take(&listing->project->arena, &listing->error->message);
    error_clear(listing->error);
    return add_row(listing, (VersionFile){.type = type, .path = path, .problem = problem});
}

static bool add_places(Listing *listing, const ManifestType *type, Text path,
                       const Search *search) {
    Buffer text = {0};
    bool added = true;
    for (size_t i = 0; added && i < search->places.count; i++) {
        const Place *place = &search->places.items[i];
        VersionFile row = {.type = type,
                           .path = path,
                           .place = i,
                           .line = text_line_number(search->text, place->offset)};
        if (place->computed)
            buffer_format(&text, "computed: %s", place->computed);
        else
            place_write_version(&text, place);
        *(place->computed ? &row.problem : &row.version) =
            arena_take(&listing->project->arena, &text);
        added = add_row(listing, row);
    }
    buffer_free(&text);
    return added;
}

/* `path` has a NUL after it. A file that the configuration names must exist and hold a version. */
static bool add_file(Listing *listing, const ManifestType *type, Text path, bool is_named) {
    Error *error = listing->error;
    Buffer full_path = {0};
    const TrackedFile *file =
        path_join(&full_path, listing->folder, path, error)
            ? workspace_read(listing->workspace, full_path.bytes, &revisions_format, error)
            : NULL;
    buffer_free(&full_path);
    if (!file)
        return add_problem(listing, type, path);
    if (!tracked_exists(file))
        return !is_named || fail_missing_file(path.bytes, error) ||
               add_problem(listing, type, path);

    Manifest manifest;
    bool is_understood =
        manifest_open(&manifest, type, path.bytes, revisions_latest(file),
                      workspace_host(listing->workspace), error) &&
        (!is_named || manifest.search.places.count > 0 ||
         FAIL(error, ERROR_INPUT, "%s has no constants VERSION_RC to VERSION_BUILD", path.bytes));
    bool added = is_understood ? add_places(listing, type, path, &manifest.search)
                               : add_problem(listing, type, path);
    manifest_close(&manifest);
    return added;
}

/* Of the version files, and of the spellings of README, only the first that has a row counts. */
static bool is_settled(const Project *project, const ManifestType *type) {
    const ManifestType *last =
        project->files.count > 0 ? project->files.items[project->files.count - 1].type : NULL;
    return last && (type->is_internal ||
                    (type->locate == locate_in_readme && last->locate == locate_in_readme));
}

static bool add_configured_file(Listing *listing) {
    Config *config = config_in_folder(listing->workspace, listing->folder, listing->error);
    Text path = NO_TEXT;
    bool added =
        config && config_get(config, SETTING_VERSION_FILE, &path, listing->error)
            ? !path.bytes || add_file(listing, manifest_type_of_version_file(path), path, true)
            : add_problem(listing, manifest_type_of_version_file(NO_TEXT), TEXT(CONFIG_FILE_NAME));
    config_release(config);
    return added;
}

bool project_read(Project *project, Workspace *workspace, Text folder, Error *error) {
    Buffer path = {0};
    bool was_read = !folder.bytes ||
                    (path_copy(&path, folder, error) && path_require_folder(path.bytes, error));
    buffer_free(&path);
    Listing listing = {project, workspace, folder, error};
    was_read = was_read && add_configured_file(&listing);
    const ManifestType *type = NULL;
    for (size_t i = 0; was_read && (type = manifest_type_at(i)) != NULL; i++)
        was_read =
            is_settled(project, type) || add_file(&listing, type, text_of(type->file_name), false);
    return was_read;
}

void project_free(Project *project) {
    free(project->files.items);
    arena_free(&project->arena);
}
