#include "core/release/pending.h"

#include "core/history/git/repository.h"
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

static bool accept(Text *rest, const char *token) {
    *rest = text_from(*rest, text_skip(*rest, 0, is_space));
    if (!text_starts_with(*rest, token))
        return false;
    *rest = text_from(*rest, strlen(token));
    return true;
}

/* The byte that the escape after a backslash stands for; NUL if write_string makes no such one. */
static char take_escape(Text *rest) {
    static const char digits[] = "0123456789abcdef";
    char name = text_at(*rest, 0);
    if (is_one_of(name, escapes)) {
        *rest = text_from(*rest, 1);
        return escaped[strchr(escapes, name) - escapes];
    }
    char high = text_at(*rest, 3);
    char low = text_at(*rest, 4);
    if (!is_one_of(high, "01") || !is_one_of(low, digits) || !accept(rest, "u00"))
        return '\0';
    *rest = text_from(*rest, 2);
    return (char)((high - '0') * 16L + (strchr(digits, low) - digits));
}

static bool take_string(Text *rest, Arena *arena, const char **string) {
    if (!accept(rest, "\""))
        return accept(rest, "null");
    Buffer content = {0};
    while (rest->length > 0 && rest->bytes[0] != '"') {
        char c = rest->bytes[0];
        *rest = text_from(*rest, 1);
        if (c == '\\')
            c = take_escape(rest);
        if (c == '\0')
            *rest = TEXT("");
        buffer_add_char(&content, c);
    }
    *string = either(string_take(arena, &content), "");
    return accept(rest, "\"");
}

static bool take_member(Text *rest, Arena *arena, PendingRelease *pending) {
    const char *key = NULL;
    const char *value = NULL;
    if (!take_string(rest, arena, &key) || !accept(rest, ":"))
        return false;
    if (accept(rest, "[")) {
        for (; take_string(rest, arena, &value) && value; accept(rest, ","))
            APPEND(arena, &pending->files, value);
        return accept(rest, "]");
    }
    bool is_taken = take_string(rest, arena, &value);
    for (size_t i = 0; i < COUNT_OF(fields); i++)
        if (same(key, fields[i].key))
            *field_at(pending, i) = value;
    return is_taken;
}

void pending_parse(PendingRelease *pending, Arena *arena, const char *json) {
    Text rest = text_of(json);
    bool is_sound = accept(&rest, "{") && take_member(&rest, arena, pending);
    while (is_sound && accept(&rest, ","))
        is_sound = take_member(&rest, arena, pending);
    if (is_sound && accept(&rest, "}"))
        return;
    free(pending->files.items);
    *pending = (PendingRelease){0};
}

bool release_lock(ReleaseLock *lock, Error *error) {
    Repository repository;
    bool is_known = repository_inspect(&repository, NULL, NULL, error);
    repository_free(&repository);
    /* Outside a work tree there is nothing to guard, and the plan refuses. */
    if (!is_known || !repository.is_in_work_tree)
        return is_known;
    if (!head_find_pending(&lock->path, NULL, error))
        return false;
    lock->lock = lock_open(lock->path.bytes, error);
    bool is_taken = false;
    if (!lock->lock || !lock_try(lock->lock, lock->path.bytes, &is_taken, error))
        return false;
    return is_taken || FAIL(error, ERROR_BUSY,
                            "another release is running in this repository; nothing was changed");
}

void release_unlock(ReleaseLock *lock) {
    if (lock->lock)
        lock_close(lock->lock);
    buffer_free(&lock->path);
}

bool pending_write(const ReleaseLock *lock, const PendingRelease *pending, Error *error) {
    const char *path = lock->path.bytes;
    Replacement *replacement = replacement_new(path, lock->lock, error);
    if (!replacement)
        return false;
    Buffer old = {0};
    Buffer json = {0};
    FileState state;
    if (pending)
        write_json(&json, *pending);
    bool is_written =
        buffer_check(&json, error) && disk_read(path, path, &old, &state, error) &&
        replacement_stage(replacement, buffer_text(&old), buffer_text(&json), error) &&
        replacement_install(replacement, error);
    if (!is_written)
        replacement_abandon(replacement);
    replacement_free(replacement);
    buffer_free(&json);
    buffer_free(&old);
    return is_written;
}
