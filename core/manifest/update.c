#include "core/manifest/update.h"

#include "core/files/workspace/revisions.h"
#include "core/system/path.h"

static bool update_file(Workspace *workspace, TrackedFile *file, const VersionFile *row,
                        const Version *version, Error *error) {
    Manifest manifest;
    Buffer bytes = {0};
    const Search *search = &manifest.search;
    bool updated =
        manifest_open(&manifest, row->type, row->path.bytes, revisions_latest(file),
                      workspace_host(workspace), error) &&
        ((row->place < search->places.count && !search->places.items[row->place].computed) ||
         FAIL(error, ERROR_INPUT, "%s changed while it was being updated; try again",
              row->path.bytes)) &&
        manifest_write(&manifest, row->type, row->place, version, &bytes, error);
    manifest_close(&manifest);
    updated = updated && (text_equal(buffer_text(&bytes), revisions_latest(file)) ||
                          revisions_add(workspace, file, &bytes, error));
    buffer_free(&bytes);
    return updated;
}

bool project_update(Workspace *workspace, Text folder, const VersionFile *row, Text value,
                    Error *error) {
    Version version;
    if (!value.bytes)
        return FAIL(error, ERROR_REFUSED, "%s: the version cannot be NULL", row->path.bytes);
    if (!(row->type->is_internal
              ? kanban_require(value, &version, error)
              : scheme_require(&scheme_semver, value, "SemVer", &version, error)))
        return error_kind(error) != ERROR_MEMORY &&
               FAIL(error, ERROR_REFUSED, "%s: %.*s", row->path.bytes, (int)error->message.length,
                    error->message.bytes);
    if (row->problem.bytes)
        return row->line > 0 || FAIL(error, ERROR_REFUSED, "%s", row->problem.bytes);
    Buffer path = {0};
    TrackedFile *file = path_join(&path, folder, row->path, error)
                            ? workspace_edit(workspace, path.bytes, &revisions_format, error)
                            : NULL;
    buffer_free(&path);
    return file && update_file(workspace, file, row, &version, error);
}
