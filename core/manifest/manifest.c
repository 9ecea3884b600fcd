/* Opening manifests, alone or through the cache, and changing the version in one. */
#include "core/manifest/manifest.h"

#include "core/files/workspace.h"
#include "core/system/system.h"

bool manifest_open(Manifest *manifest, Text bytes, const Host *host, Error *error) {
    if (!document_open(&manifest->document, bytes, error))
        return false;
    if (!document_is_merged(&manifest->document, manifest->path.bytes, error))
        return false;
    manifest->text = manifest->document.text;
    manifest->host = host;
    manifest->error = error;
    manifest->type->read(manifest);
    return error->kind == ERROR_NONE;
}

void manifest_close(Manifest *manifest) {
    document_close(&manifest->document);
    free(manifest->fields.list.items);
    free(manifest->places.items);
    *manifest =
        (Manifest){manifest->type, manifest->path, manifest->wanted, .file = manifest->file};
}

const Place *manifest_stated_place(const Manifest *manifest, bool is_internal) {
    for (size_t i = 0; i < manifest->places.count; i++) {
        const Place *place = &manifest->places.items[i];
        if (!place->computed && place->is_internal == is_internal)
            return place;
    }
    return NULL;
}

size_t line_at(LineCounter *counter, Text text, size_t offset) {
    if (counter->text != text.bytes || offset < counter->offset)
        *counter = (LineCounter){.text = text.bytes, .line = 1};
    counter->line +=
        text_line_number(text_from(text, counter->offset), offset - counter->offset) - 1;
    counter->offset = offset;
    return counter->line;
}

void place_write_version(Buffer *out, const Place *place) {
    if (!place->parts[PART_RC].bytes)
        buffer_add(out, place->version);
    for (size_t part = 0; part < KANBAN_PARTS && place->parts[part].bytes; part++)
        kanban_write_part(out, part, place->parts[part]);
}

void manifest_edit(Edits *edits, const Manifest *manifest, Text old, Text fresh) {
    if (!old.bytes)
        return;
    size_t start = offset_in(manifest, old);
    edits_add(edits, start, start + old.length, fresh);
}

void manifest_edit_place(Edits *edits, const Manifest *manifest, const Place *place, Text version) {
    manifest_edit(edits, manifest, place->version, version);
    if (!place->parts[PART_RC].bytes)
        return;
    Version read;
    Text parts[KANBAN_PARTS];
    version_read(version, &read);
    kanban_split(&read, parts);
    for (size_t part = 0; part < KANBAN_PARTS; part++)
        manifest_edit(edits, manifest, place->parts[part], parts[part]);
}

bool manifest_reads_back(const Manifest *manifest, const PlacedVersion *expected, size_t count,
                         Text bytes, Error *error) {
    Manifest after = {.type = manifest->type, .path = manifest->path, .wanted = manifest->wanted};
    Buffer found = {0};
    bool is_same =
        manifest_open(&after, bytes, NULL, error) && after.places.count == manifest->places.count;
    Text version = expected[0].version;
    for (size_t i = 0; is_same && i < count; i++) {
        found.length = 0;
        place_write_version(&found,
                            after.places.items + (expected[i].place - manifest->places.items));
        version = expected[i].version;
        is_same = text_equal(buffer_text(&found), version);
    }
    if (found.failed)
        fail_memory(error);
    if (!is_same && error_kind(error) != ERROR_MEMORY)
        error_set(error, ERROR_REFUSED, "%s would not read back as " QUOTED, manifest->path.bytes,
                  QUOTE(version));
    buffer_free(&found);
    manifest_close(&after);
    return is_same;
}

bool cache_ok(ManifestCache *cache) {
    if (cache->arena.failed)
        return fail_memory(cache->error);
    return cache->error->kind == ERROR_NONE;
}

void cache_free(ManifestCache *cache) {
    for (size_t i = 0; i < cache->manifests.count; i++) {
        manifest_close(cache->manifests.items[i]);
        free(cache->manifests.items[i]);
    }
    free(cache->manifests.items);
    hash_free(&cache->by_file);
    arena_free(&cache->arena);
}

Text cache_keep(ManifestCache *cache, Buffer *buffer) {
    Text kept = arena_take(&cache->arena, buffer);
    buffer_free(buffer);
    return kept;
}

static bool write_full_path(Buffer *out, ManifestCache *cache, Text path) {
    return cache_ok(cache) &&
           path_join(out, cache->folder, path.length > 0 ? path : TEXT("."), cache->error);
}

DiskKind cache_disk_kind(ManifestCache *cache, Text path) {
    Buffer full_path = {0};
    DiskKind kind = DISK_NOTHING;
    bool is_known =
        write_full_path(&full_path, cache, path) && disk_kind(full_path.bytes, &kind, cache->error);
    buffer_free(&full_path);
    return is_known ? kind : DISK_NOTHING;
}

Folder cache_list(ManifestCache *cache, Text path) {
    Buffer full_path = {0};
    Folder folder = {0};
    if (write_full_path(&full_path, cache, path) &&
        !disk_list(full_path.bytes, &folder, cache->error))
        folder.entries.count = 0;
    buffer_free(&full_path);
    return folder;
}

static Manifest *add_manifest(ManifestCache *cache, const ManifestType *type, Text path,
                              uint64_t hash) {
    Manifest *manifest = calloc(1, sizeof *manifest);
    if (!manifest || !ARRAY_RESERVE(&cache->manifests) || !hash_add(&cache->by_file, hash)) {
        free(manifest);
        fail_memory(cache->error);
        return NULL;
    }
    cache->manifests.items[cache->manifests.count++] = manifest;
    manifest->type = type;
    manifest->path = arena_copy(&cache->arena, path);
    return manifest;
}

static const Manifest *take_problem(ManifestCache *cache, Manifest *manifest) {
    if (!manifest || error_kind(cache->error) != ERROR_INPUT)
        return NULL;
    manifest_close(manifest);
    manifest->problem = arena_take(&cache->arena, &cache->error->message);
    error_clear(cache->error);
    return cache_ok(cache) ? manifest : NULL;
}

const Manifest *cache_add_problem(ManifestCache *cache, const ManifestType *type, Text path) {
    return take_problem(cache, add_manifest(cache, type, path, 0));
}

const Manifest *cache_open(ManifestCache *cache, const ManifestType *type, Text path, Text wanted) {
    if (!cache_ok(cache))
        return NULL;
    Buffer full_path = {0};
    const TrackedFile *file = NULL;
    if (write_full_path(&full_path, cache, path))
        file = workspace_read(cache->workspace, full_path.bytes, &revisions_format, cache->error);
    buffer_free(&full_path);
    if (!file)
        return cache_add_problem(cache, type, path);
    uint64_t hash = hash_text(hash_pointer(file), wanted);
    FOR_EACH_CANDIDATE (i, &cache->by_file, hash) {
        const Manifest *open = cache->manifests.items[i];
        if (open->file == file && open->type == type && text_equal(open->wanted, wanted))
            return open;
    }

    Manifest *manifest = tracked_exists(file) ? add_manifest(cache, type, path, hash) : NULL;
    if (!manifest)
        return NULL;
    manifest->file = file;
    manifest->wanted = arena_copy(&cache->arena, wanted);
    Text bytes = arena_copy(&cache->arena, revisions_latest(file));
    if (cache_ok(cache) &&
        manifest_open(manifest, bytes, workspace_host(cache->workspace), cache->error))
        return manifest;
    return take_problem(cache, manifest);
}

const Manifest *cache_find(ManifestCache *cache, const ManifestType *type, Text path, Text wanted) {
    if (!cache_ok(cache))
        return NULL;
    if (cache_disk_kind(cache, path) == DISK_FILE)
        return cache_open(cache, type, path, wanted);
    return cache_ok(cache) ? NULL : cache_add_problem(cache, type, path);
}

static bool is_not_separator(char c) {
    return c != '/' && c != '\\';
}

static void add_steps(Buffer *path, Text steps) {
    for (size_t at = 0; at < steps.length;) {
        Text step = text_slice(steps, at, text_skip(steps, at, is_not_separator));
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
        buffer_add_char(&path, (char)(is_not_separator(dir.bytes[i]) ? dir.bytes[i] : '/'));
    add_steps(&path, text_from(dir, root));
    add_steps(&path, name);
    return cache_keep(cache, &path);
}
