#include "core/release/pending.h"

#include "core/files/fields.h"
#include "core/history/git/repository.h"
#include "core/history/git/run.h"
#include "core/release/worktree.h"
#include "core/system/system.h"

static const struct {
    const char *key;
    size_t offset;
} fields[] = {
    {"target", offsetof(PendingRelease, target)},
    {"bump", offsetof(PendingRelease, bump)},
    {"message", offsetof(PendingRelease, message)},
    {"internal", offsetof(PendingRelease, internal)},
    {"semver", offsetof(PendingRelease, semver)},
    {"published", offsetof(PendingRelease, published)},
    {"internal_tag", offsetof(PendingRelease, internal_tag)},
    {"semver_tag", offsetof(PendingRelease, semver_tag)},
    {"commit_id", offsetof(PendingRelease, commit)},
    {"branch", offsetof(PendingRelease, branch)},
    {"folder", offsetof(PendingRelease, folder)},
    {"staged", offsetof(PendingRelease, staged)},
};

static const char **field_at(PendingRelease *pending, size_t index) {
    return (const char **)(void *)((char *)pending + fields[index].offset);
}

/* JSON's short escapes, and what they stand for. Only other control characters take `\u`. */
static const char escapes[] = "\"\\bfnrt";
static const char escaped[] = "\"\\\b\f\n\r\t";

static void write_string(Buffer *out, const char *string) {
    buffer_add_string(out, string ? "\"" : "null");
    for (const char *at = string; at && *at; at++) {
        const char *special = strchr(escaped, *at);
        if (special)
            buffer_format(out, "\\%c", escapes[special - escaped]);
        else if ((unsigned char)*at < ' ')
            buffer_format(out, "\\u%04x", (unsigned)*at);
        else
            buffer_add_char(out, *at);
    }
    buffer_add_string(out, string ? "\"" : "");
}

static void write_json(Buffer *out, PendingRelease pending) {
    for (size_t i = 0; i < COUNT_OF(fields); i++) {
        buffer_format(out, "%c\"%s\":", i == 0 ? '{' : ',', fields[i].key);
        write_string(out, *field_at(&pending, i));
    }
    buffer_add_string(out, ",\"files\":[");
    for (size_t i = 0; i < pending.files.count; i++) {
        buffer_add_string(out, i > 0 ? "," : "");
        write_string(out, pending.files.items[i]);
    }
    buffer_add_string(out, "]}");
}

void pending_parse(PendingRelease *pending, Arena *arena, const char *json) {
    Error error = {0};
    FieldTree tree = {"plan", text_of(json), .error = &error};
    const Field *root = json ? parse_json_object(&tree) : NULL;
    for (size_t i = 0; root && i < COUNT_OF(fields); i++)
        *field_at(pending, i) =
            string_copy(arena, json_string(field_find(root, fields[i].key), arena));
    FOR_EACH_FIELD (file, root, "files/?")
        if (file->kind == FIELD_STRING)
            APPEND(arena, &pending->files, string_copy(arena, json_string(file, arena)));
    arena->failed |= error_kind(&error) == ERROR_MEMORY;
    error_clear(&error);
    free(tree.list.items);
}

bool pending_find_commit(const char **commit, const PendingRelease *pending, Arena *arena,
                         const char *tip, const Host *host, Error *error) {
    const char *name = either(pending->internal_tag, pending->semver_tag);
    if (!name || !tip || same(tip, pending->commit))
        return true;
    const char *const *start =
        WORDS("--literal-pathspecs", "rev-list", "--reverse", "--no-merges", "--fixed-strings",
              string_format(arena, "--grep=Release %s", name),
              pending->commit ? string_format(arena, "%s..%s", pending->commit, tip) : tip, "--");
    Strings words = {0};
    for (; *start; start++)
        APPEND(arena, &words, *start);
    FOR_EACH (const char *const, path, &pending->files)
        APPEND(arena, &words, *path);
    APPEND(arena, &words, NULL);
    ProgramResult result = {0};
    bool has_run = arena_check(arena, error) &&
                   git_try(&(GitCall){.arguments = words.items}, host, &result, error);
    Text ids = buffer_text(&result.output);
    if (has_run && result.status == 0 && ids.length > 0)
        *commit = string_copy(arena, text_slice(ids, 0, text_line_end(ids, 0)));
    program_result_free(&result);
    free(words.items);
    return has_run && arena_check(arena, error);
}

static bool take_lock(FolderLock **lock, const char *path, Error *error) {
    *lock = lock_open(path, error);
    bool is_taken = false;
    if (!*lock || !lock_try(*lock, path, &is_taken, error))
        return false;
    return is_taken || FAIL(error, ERROR_BUSY,
                            "another release is running in this repository; nothing was changed");
}

bool release_lock(ReleaseLock *lock, Error *error) {
    Repository repository;
    bool is_known = repository_inspect(&repository, NULL, NULL, error);
    repository_free(&repository);
    /* Outside a work tree there is nothing to guard, and the plan refuses. */
    if (!is_known || !repository.is_in_work_tree)
        return is_known;
    Buffer shared = {0};
    bool is_taken =
        head_find_pending(&lock->path, false, NULL, error) &&
        head_find_pending(&shared, true, NULL, error) &&
        take_lock(&lock->lock, lock->path.bytes, error) &&
        (same(shared.bytes, lock->path.bytes) || take_lock(&lock->shared, shared.bytes, error));
    buffer_free(&shared);
    return is_taken;
}

void release_unlock(ReleaseLock *lock) {
    if (lock->lock)
        lock_close(lock->lock);
    if (lock->shared)
        lock_close(lock->shared);
    buffer_free(&lock->path);
}

bool pending_write(const ReleaseLock *lock, const PendingRelease *pending, Text saved,
                   Error *error) {
    const char *path = lock->path.bytes;
    Replacement *replacement = replacement_new(path, lock->lock, error);
    if (!replacement)
        return false;
    Buffer old = {0};
    Buffer json = {0};
    FileState state;
    if (pending)
        write_json(&json, *pending);
    if (pending && pending->folder) {
        buffer_add_char(&json, '\0');
        buffer_add(&json, saved);
    }
    if (json.length > FILE_SIZE_LIMIT)
        fail_too_large(path, error);
    bool is_written =
        json.length <= FILE_SIZE_LIMIT && buffer_check(&json, error) &&
        disk_read(path, path, &old, &state, error) &&
        replacement_stage(replacement, buffer_text(&old), buffer_text(&json), error) &&
        replacement_install(replacement, error);
    if (!is_written)
        replacement_abandon(replacement);
    replacement_free(replacement);
    buffer_free(&json);
    buffer_free(&old);
    return is_written;
}
