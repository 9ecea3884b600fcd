#include "core/manifest/shelf.h"

#include "core/files/workspace.h"
#include "core/system/system.h"

bool shelf_check(Shelf *shelf) {
    return !shelf->arena.failed || fail_memory(shelf->error);
}

static bool write_full_path(Buffer *out, Shelf *shelf, Text path) {
    if (!shelf_check(shelf))
        return false;
    return path_join(out, shelf->folder, path.length > 0 ? path : TEXT("."), shelf->error);
}

bool shelf_check_folder(Shelf *shelf) {
    if (!shelf->folder.bytes)
        return true;
    Buffer path = {0};
    bool is_folder = path_copy(&path, shelf->folder, shelf->error);
    if (is_folder)
        is_folder = path_require_folder(path.bytes, shelf->error);
    buffer_free(&path);
    return is_folder;
}

static Manifest *add_manifest(Shelf *shelf, const ManifestType *type, Text path) {
    Manifest *manifest = calloc(1, sizeof *manifest);
    if (!manifest || !ARRAY_PUSH(&shelf->manifests, manifest)) {
        free(manifest);
        fail_memory(shelf->error);
        return NULL;
    }
    manifest->type = type;
    manifest->path = arena_copy(&shelf->arena, path);
    return manifest;
}

static bool take_problem(Shelf *shelf, Manifest *manifest) {
    if (error_kind(shelf->error) != ERROR_INPUT)
        return false;
    manifest_close(manifest);
    manifest->problem = arena_take(&shelf->arena, &shelf->error->message);
    error_clear(shelf->error);
    return shelf_check(shelf);
}

bool shelf_blame(Shelf *shelf, const ManifestType *type, Text path, const Manifest **manifest) {
    Manifest *blamed = add_manifest(shelf, type, path);
    *manifest = blamed;
    if (!blamed)
        return false;
    return take_problem(shelf, blamed);
}

static const Manifest *already_open(const Shelf *shelf, const ManifestType *type,
                                    const TrackedFile *file, Text sought) {
    for (size_t i = 0; i < shelf->manifests.count; i++) {
        const Manifest *manifest = shelf->manifests.items[i];
        if (manifest->file == file && manifest->type == type &&
            text_equal(manifest->sought, sought))
            return manifest;
    }
    return NULL;
}

bool shelf_open(Shelf *shelf, const ManifestType *type, Text path, Text sought,
                const Manifest **manifest) {
    Buffer full_path = {0};
    const TrackedFile *file = NULL;
    if (write_full_path(&full_path, shelf, path))
        file = workspace_read(shelf->workspace, full_path.bytes, &revisions_format, shelf->error);
    buffer_free(&full_path);
    if (!file)
        return shelf_blame(shelf, type, path, manifest);
    *manifest = already_open(shelf, type, file, sought);
    if (*manifest || !tracked_exists(file))
        return true;

    Manifest *fresh = add_manifest(shelf, type, path);
    if (!fresh)
        return false;
    *manifest = fresh;
    fresh->file = file;
    fresh->sought = arena_copy(&shelf->arena, sought);
    Text bytes = arena_copy(&shelf->arena, revisions_latest(file));
    if (!shelf_check(shelf))
        return false;
    if (manifest_open(fresh, bytes, workspace_host(shelf->workspace), shelf->error))
        return true;
    return take_problem(shelf, fresh);
}

bool shelf_kind(Shelf *shelf, Text path, DiskKind *kind) {
    Buffer full_path = {0};
    bool is_known = write_full_path(&full_path, shelf, path);
    if (is_known)
        is_known = disk_kind(full_path.bytes, kind, shelf->error);
    buffer_free(&full_path);
    return is_known;
}

bool shelf_find(Shelf *shelf, const ManifestType *type, Text path, Text sought,
                const Manifest **manifest) {
    DiskKind kind = DISK_NOTHING;
    *manifest = NULL;
    if (!shelf_kind(shelf, path, &kind))
        return shelf_blame(shelf, type, path, manifest);
    if (kind != DISK_FILE)
        return true;
    return shelf_open(shelf, type, path, sought, manifest);
}

bool shelf_find_in(Shelf *shelf, TypeId type, Text dir, const Manifest **manifest) {
    Text path = shelf_path(shelf, dir, text_of(manifest_types[type].file_name));
    return shelf_find(shelf, &manifest_types[type], path, NO_TEXT, manifest);
}

bool shelf_list(Shelf *shelf, Text dir, Folder *folder) {
    Buffer full_path = {0};
    bool is_listed = write_full_path(&full_path, shelf, dir);
    if (is_listed)
        is_listed = disk_list(full_path.bytes, folder, shelf->error);
    buffer_free(&full_path);
    return is_listed;
}

static bool is_not_slash(char c) {
    return c != '/' && c != '\\';
}

static void add_steps(Buffer *path, Text steps) {
    for (size_t at = 0; at < steps.length;) {
        Text step = text_slice(steps, at, text_skip(steps, at, is_not_slash));
        at += step.length + 1;
        Text last = path_name(buffer_text(path));
        if (text_is(step, "..") && last.length > 0 && !text_is(last, "..")) {
            path->length -= last.length;
            path->length -= path->length > path_root_length(buffer_text(path));
        } else if (step.length > 0 && !text_is(step, ".")) {
            if (last.length > 0)
                buffer_add_char(path, '/');
            buffer_add(path, step);
        }
    }
}

Text shelf_path(Shelf *shelf, Text dir, Text name) {
    Buffer path = {0};
    if (path_root_length(name) > 0) {
        dir = name;
        name = NO_TEXT;
    }
    size_t root = path_root_length(dir);
    for (size_t i = 0; i < root; i++)
        buffer_add_char(&path, (char)(is_not_slash(dir.bytes[i]) ? dir.bytes[i] : '/'));
    add_steps(&path, text_from(dir, root));
    add_steps(&path, name);
    Text kept = arena_take(&shelf->arena, &path);
    buffer_free(&path);
    return kept;
}

void shelf_free(Shelf *shelf) {
    for (size_t i = 0; i < shelf->manifests.count; i++) {
        manifest_close(shelf->manifests.items[i]);
        free(shelf->manifests.items[i]);
    }
    free(shelf->manifests.items);
    arena_free(&shelf->arena);
}
