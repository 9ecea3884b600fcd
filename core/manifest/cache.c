#include "core/manifest/manifest.h"

#include "core/files/workspace.h"
#include "core/system/system.h"

bool cache_check(ManifestCache *cache) {
    return !cache->arena.failed || fail_memory(cache->error);
}

static bool write_full_path(Buffer *out, ManifestCache *cache, Text path) {
    if (!cache_check(cache))
        return false;
    return path_join(out, cache->folder, path.length > 0 ? path : TEXT("."), cache->error);
}

bool cache_check_folder(ManifestCache *cache) {
    if (!cache->folder.bytes)
        return true;
    Buffer path = {0};
    bool is_folder = path_copy(&path, cache->folder, cache->error);
    if (is_folder)
        is_folder = path_require_folder(path.bytes, cache->error);
    buffer_free(&path);
    return is_folder;
}

static Manifest *add_manifest(ManifestCache *cache, const ManifestType *type, Text path) {
    Manifest *manifest = calloc(1, sizeof *manifest);
    if (!manifest || !ARRAY_PUSH(&cache->manifests, manifest)) {
        free(manifest);
        fail_memory(cache->error);
        return NULL;
    }
    manifest->type = type;
    manifest->path = arena_copy(&cache->arena, path);
    return manifest;
}

static bool take_problem(ManifestCache *cache, Manifest *manifest) {
    if (error_kind(cache->error) != ERROR_INPUT)
        return false;
    manifest_close(manifest);
    manifest->problem = arena_take(&cache->arena, &cache->error->message);
    error_clear(cache->error);
    return cache_check(cache);
}

bool cache_blame(ManifestCache *cache, const ManifestType *type, Text path,
                 const Manifest **manifest) {
    Manifest *blamed = add_manifest(cache, type, path);
    *manifest = blamed;
    if (!blamed)
        return false;
    return take_problem(cache, blamed);
}

static const Manifest *already_open(const ManifestCache *cache, const ManifestType *type,
                                    const TrackedFile *file, Text sought) {
    for (size_t i = 0; i < cache->manifests.count; i++) {
        const Manifest *manifest = cache->manifests.items[i];
        if (manifest->file == file && manifest->type == type &&
            text_equal(manifest->sought, sought))
            return manifest;
    }
    return NULL;
}

bool cache_open(ManifestCache *cache, const ManifestType *type, Text path, Text sought,
                const Manifest **manifest) {
    Buffer full_path = {0};
    const TrackedFile *file = NULL;
    if (write_full_path(&full_path, cache, path))
        file = workspace_read(cache->workspace, full_path.bytes, &revisions_format, cache->error);
    buffer_free(&full_path);
    if (!file)
        return cache_blame(cache, type, path, manifest);
    *manifest = already_open(cache, type, file, sought);
    if (*manifest || !tracked_exists(file))
        return true;

    Manifest *fresh = add_manifest(cache, type, path);
    if (!fresh)
        return false;
    *manifest = fresh;
    fresh->file = file;
    fresh->sought = arena_copy(&cache->arena, sought);
    Text bytes = arena_copy(&cache->arena, revisions_latest(file));
    if (!cache_check(cache))
        return false;
    if (manifest_open(fresh, bytes, workspace_host(cache->workspace), cache->error))
        return true;
    return take_problem(cache, fresh);
}

bool cache_kind(ManifestCache *cache, Text path, DiskKind *kind) {
    Buffer full_path = {0};
    bool is_known = write_full_path(&full_path, cache, path);
    if (is_known)
        is_known = disk_kind(full_path.bytes, kind, cache->error);
    buffer_free(&full_path);
    return is_known;
}

bool cache_find(ManifestCache *cache, const ManifestType *type, Text path, Text sought,
                const Manifest **manifest) {
    DiskKind kind = DISK_NOTHING;
    *manifest = NULL;
    if (!cache_kind(cache, path, &kind))
        return cache_blame(cache, type, path, manifest);
    if (kind != DISK_FILE)
        return true;
    return cache_open(cache, type, path, sought, manifest);
}

bool cache_find_in(ManifestCache *cache, TypeId type, Text dir, const Manifest **manifest) {
    Text path = cache_path(cache, dir, text_of(manifest_types[type].file_name));
    return cache_find(cache, &manifest_types[type], path, NO_TEXT, manifest);
}

bool cache_list(ManifestCache *cache, Text dir, Folder *folder) {
    Buffer full_path = {0};
    bool is_listed = write_full_path(&full_path, cache, dir);
    if (is_listed)
        is_listed = disk_list(full_path.bytes, folder, cache->error);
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

Text cache_path(ManifestCache *cache, Text dir, Text name) {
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
    Text kept = arena_take(&cache->arena, &path);
    buffer_free(&path);
    return kept;
}

void cache_free(ManifestCache *cache) {
    for (size_t i = 0; i < cache->manifests.count; i++) {
        manifest_close(cache->manifests.items[i]);
        free(cache->manifests.items[i]);
    }
    free(cache->manifests.items);
    arena_free(&cache->arena);
}
