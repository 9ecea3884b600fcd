/* The format of a file whose every change replaces its whole content. */
#include "core/files/workspace.h"
#include "core/system/system.h"

typedef ARRAY(Buffer) Revisions;

static void *parse(const char *name, Text bytes, const Host *host, Error *error) {
    (void)name, (void)bytes, (void)host;
    Revisions *revisions = calloc(1, sizeof *revisions);
    if (!revisions)
        fail_memory(error);
    return revisions;
}

static void undo(void *model, size_t kept) {
    Revisions *revisions = model;
    while (revisions->count > kept)
        buffer_free(&revisions->items[--revisions->count]);
}

static void unref(void *model) {
    Revisions *revisions = model;
    undo(revisions, 0);
    free(revisions->items);
    free(revisions);
}

static Text latest(const Revisions *revisions, Text original) {
    return revisions->count > 0 ? buffer_text(&revisions->items[revisions->count - 1]) : original;
}

static void *rewrite(const void *model, const char *name, Text bytes, Buffer *out, Error *error) {
    buffer_add(out, latest(model, bytes));
    if (!buffer_check(out, error))
        return NULL;
    return parse(name, buffer_text(out), NULL, error);
}

const FileFormat revisions_format = {
    .parse = parse, .unref = unref, .undo = undo, .rewrite = rewrite};

Text revisions_latest(const TrackedFile *file) {
    return latest(tracked_model(file), tracked_bytes(file));
}

bool revisions_read(Workspace *workspace, const char *path, Text *bytes, Error *error) {
    const TrackedFile *file = workspace_read(workspace, path, &revisions_format, error);
    if (!file)
        return false;
    if (!tracked_exists(file))
        return fail_missing_file(path, error);
    *bytes = revisions_latest(file);
    return true;
}

bool revisions_add(Workspace *workspace, TrackedFile *file, Buffer *bytes, Error *error) {
    Revisions *revisions = tracked_model(file);
    if (!ARRAY_PUSH(revisions, *bytes))
        return fail_memory(error);
    *bytes = (Buffer){0};
    return transaction_add_change(workspace, file, error);
}
