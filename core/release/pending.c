#include "core/release/pending.h"

#include "core/history/git/repository.h"
#include "core/release/ask.h"
#include "core/system/system.h"

/* All the work trees of a repository share its tags, and so the lock. */
static bool find_path(Buffer *path, const Host *host, Error *error) {
    Buffer name = {0};
    bool is_found = git_ask(WORDS("rev-parse", "--git-common-dir"), host, &name, error);
    buffer_format(&name, "/RELEASE_PLAN");
    if (is_found)
        is_found = buffer_check(&name, error);
    if (is_found)
        is_found = path_resolve(path, name.bytes, error);
    buffer_free(&name);
    return is_found;
}

bool pending_read(const Host *host, Buffer *plan, Error *error) {
    Buffer path = {0};
    FileState state;
    bool was_read = find_path(&path, host, error);
    if (was_read)
        was_read = disk_read(path.bytes, path.bytes, plan, &state, error);
    buffer_free(&path);
    return was_read;
}

bool pending_lock(Pending *pending, Error *error) {
    Repository repository;
    bool is_known = repository_inspect(&repository, NULL, NULL, error);
    repository_free(&repository);
    if (!is_known)
        return false;
    /* There is nothing to guard, and the plan refuses. */
    if (!repository.is_in_work_tree)
        return true;
    if (!find_path(&pending->path, NULL, error))
        return false;
    pending->lock = lock_open(pending->path.bytes, error);
    if (!pending->lock)
        return false;
    bool is_taken = false;
    if (!lock_try(pending->lock, pending->path.bytes, &is_taken, error))
        return false;
    return is_taken || FAIL(error, ERROR_BUSY,
                            "another release is running in this repository; nothing was changed");
}

void pending_free(Pending *pending) {
    if (pending->lock)
        lock_close(pending->lock);
    buffer_free(&pending->path);
}

static bool replace(Replacement *replacement, const char *path, Text plan, Error *error) {
    Buffer old = {0};
    FileState state;
    bool is_staged = disk_read(path, path, &old, &state, error);
    if (is_staged)
        is_staged = replacement_stage(replacement, buffer_text(&old), plan, error);
    buffer_free(&old);
    if (!is_staged)
        return false;
    return replacement_install(replacement, error);
}

bool pending_write(const Pending *pending, Text plan, Error *error) {
    Replacement *replacement = replacement_new(pending->path.bytes, pending->lock, error);
    if (!replacement)
        return false;
    bool written = replace(replacement, pending->path.bytes, plan, error);
    if (!written)
        replacement_abandon(replacement);
    replacement_free(replacement);
    return written;
}
