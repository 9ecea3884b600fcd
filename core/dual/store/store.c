#include "core/dual/store.h"

#include "core/dual/registry.h"
#include "core/files/workspace.h"
#include "core/system/system.h"

static const FileFormat registry_format = {
    .parse = registry_parse,
    .release = registry_release,
    .undo = registry_undo,
    .rewrite = registry_rewrite,
};

Registry *registry_open(Workspace *workspace, Text file, bool must_exist, Error *error) {
    Registry *registry =
        workspace_model(workspace, NO_TEXT, file, &registry_format, must_exist, error);
    if (registry)
        registry->references++;
    return registry;
}

static bool insert_at(Workspace *workspace, const char *path, const Request *request,
                      Proposal *proposal, Error *error) {
    TrackedFile *file = workspace_edit(workspace, path, &registry_format, error);
    if (!file)
        return false;
    if (!registry_propose(tracked_model(file), request, proposal, error))
        return false;
    if (proposal->is_recorded)
        return true;
    if (!registry_record(tracked_model(file), request, proposal, error))
        return false;
    return transaction_add_change(workspace, file, error);
}

bool registry_insert(Workspace *workspace, Text file, const Request *request, Error *error) {
    Buffer path = {0};
    Proposal proposal = {0};
    bool inserted = path_copy(&path, file, error);
    if (inserted)
        inserted = insert_at(workspace, path.bytes, request, &proposal, error);
    buffer_free(&proposal.semver);
    buffer_free(&path);
    return inserted;
}
