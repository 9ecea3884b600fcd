#include "core/release/abort.h"

#include "core/history/git/repository.h"
#include "core/history/git/run.h"
#include "core/release/git_write.h"

/* A file of the release. Each part but the path may be absent. */
typedef struct {
    Text path;
    Text staged; /* as in FileChange, before the release */
    Text old;    /* absent if the release created it */
    Text fresh;  /* absent if the release did not write it */
} SavedFile;

typedef ARRAY(SavedFile) SavedFiles;

/* They are saved in the form of `git cat-file --batch`, which holds any bytes. */
static void write_saved(Buffer *out, SavedFile file) {
    const Text parts[] = {file.path, file.staged, file.old, file.fresh};
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        if (parts[i].bytes)
            buffer_format(out, "- blob %zu\n", parts[i].length);
        else
            buffer_add_string(out, "- missing");
        buffer_add(out, parts[i]);
        buffer_add_char(out, '\n');
    }
}

static void read_saved(SavedFiles *files, Arena *arena, Text rest) {
    for (GitObject path, staged, old, fresh;
         git_take_object(&rest, &path) && git_take_object(&rest, &staged) &&
         git_take_object(&rest, &old) && git_take_object(&rest, &fresh) && path.content.bytes;)
        APPEND(arena, files,
               (SavedFile){arena_copy(arena, path.content), arena_copy(arena, staged.content),
                           old.content, fresh.content});
}

/* What an earlier run saved of a file stands, unless the file is written again. */
bool abort_save(Buffer *saved, ReleasePlan *plan, const ProjectState *state,
                const Workspace *workspace, Error *error) {
    Arena *arena = &plan->arena;
    SavedFiles earlier = {0};
    Strings written = {0};
    StringIndex done = {0};
    if (plan->is_resumed)
        read_saved(&earlier, arena, state->head.saved);
    bool is_saved = written_paths(&written, arena, workspace, error);
    for (size_t i = 0, position = 0; is_saved && workspace_next_changed(workspace, &position);
         i++) {
        const FileChange *change = changes_find(&state->changes, written.items[i]);
        SavedFile file = {text_of(written.items[i]),
                          .staged = text_of(change ? change->staged : NULL)};
        Buffer fresh = {0};
        is_saved = workspace_preview_changed(workspace, position, &file.old, &fresh, error);
        file.fresh = buffer_text(&fresh);
        write_saved(saved, file);
        index_add(&done, arena, written.items[i]);
        buffer_free(&fresh);
    }
    FOR_EACH (const SavedFile, file, &earlier) {
        if (!index_has(&done, file->path.bytes))
            write_saved(saved, *file);
        index_add(&done, arena, file->path.bytes);
    }
    FOR_EACH (const ReleaseFile, file, &plan->files)
        if (!index_has(&done, file->path) && (file->state || file->is_record))
            write_saved(saved, (SavedFile){text_of(file->path), .staged = text_of(file->staged)});
    index_free(&done);
    free(written.items);
    free(earlier.items);
    return is_saved && arena_check(arena, error) && buffer_check(saved, error);
}

/* `folder` is the way from the top to where `path` starts. */
static const char *path_from_top(Arena *arena, const char *folder, const char *path) {
    Text way = text_of(either(folder, ""));
    for (; text_starts_with(text_of(path), "../") && way.length > 0; path += strlen("../"))
        way.length -= path_name(text_slice(way, 0, way.length - 1)).length + 1;
    return string_format(arena, "%.*s%s", (int)way.length, way.bytes, path);
}

/* The whole lines of a text that another replaces. */
typedef struct {
    size_t start;
    size_t end;
    Text replacement;
} Hunk;

static bool starts_line(Text text, size_t at) {
    return at == 0 || text.bytes[at - 1] == '\n';
}

static Hunk hunk_between(Text from, Text to) {
    size_t shorter = from.length < to.length ? from.length : to.length;
    size_t head = 0;
    size_t tail = 0;
    while (head < shorter && from.bytes[head] == to.bytes[head])
        head++;
    while (!starts_line(from, head))
        head--;
    while (head + tail < shorter &&
           from.bytes[from.length - tail - 1] == to.bytes[to.length - tail - 1])
        tail++;
    while (tail > 0 &&
           !(starts_line(from, from.length - tail) && starts_line(to, to.length - tail)))
        tail--;
    return (Hunk){head, from.length - tail, text_slice(to, head, to.length - tail)};
}

/* Writes `now` without the release's change. False if a later edit lies among its lines. */
static bool write_reverted(Buffer *out, const SavedFile *file, Text now) {
    if (text_equal(now, file->fresh)) {
        buffer_add(out, file->old);
        return true;
    }
    Hunk ours = hunk_between(file->fresh, file->old);
    Hunk theirs = hunk_between(file->fresh, now);
    Hunk first = theirs.end <= ours.start ? theirs : ours;
    Hunk second = theirs.end <= ours.start ? ours : theirs;
    if (first.end > second.start)
        return false;
    buffer_add(out, text_slice(file->fresh, 0, first.start));
    buffer_add(out, first.replacement);
    buffer_add(out, text_slice(file->fresh, first.end, second.start));
    buffer_add(out, second.replacement);
    buffer_add(out, text_from(file->fresh, second.end));
    return true;
}

typedef struct {
    AbortResult *result;
    Arena *arena;
    Workspace *workspace;
    Error *error;

    Repository repository;
    Head head;
    PendingRelease pending;
    const char *commit; /* that the release made */
    SavedFiles files;
    FileChanges changes;
    Strings created;
} Abort;

#define WARN(run, ...)                                                                             \
    APPEND((run)->arena, &(run)->result->warnings, string_format((run)->arena, __VA_ARGS__))

static bool find_release(Abort *run) {
    Error *error = run->error;
    if (!repository_inspect(&run->repository, NULL, NULL, error) ||
        (run->repository.is_in_work_tree && !head_read(&run->head, run->arena, NULL, error)))
        return false;
    pending_parse(&run->pending, run->arena, run->head.pending);
    read_saved(&run->files, run->arena, run->head.saved);
    const char *tag = run->result->tag = pending_last_tag(&run->pending);
    if (!arena_check(run->arena, error))
        return false;
    if (!tag)
        return FAIL(error, ERROR_REFUSED,
                    "no release was cut short here, so there is none to abort");
    const char *folder = run->pending.folder;
    if (folder && !text_is(buffer_text(&run->repository.folder), folder))
        return FAIL(error, ERROR_REFUSED, "the release %s was cut short in ./%s; abort it there",
                    tag, folder);
    if (run->head.operation)
        return FAIL(error, ERROR_REFUSED, "a %s is in progress; finish it first",
                    run->head.operation);
    return changes_read(&run->changes, run->arena, buffer_text(&run->repository.folder), NULL,
                        error);
}

static bool find_commit(Abort *run) {
    const PendingRelease *pending = &run->pending;
    const char *tag = run->result->tag;
    Arena *arena = run->arena;
    Error *error = run->error;
    Buffer unheard = {0};
    Git git = {arena, .said = &unheard};
    bool has_run = try_git(&git,
                           WORDS("git", "merge-base", "--is-ancestor",
                                 string_format(arena, "refs/tags/%s", tag), "HEAD"),
                           error);
    buffer_free(&unheard);
    if (has_run && git.status == 0)
        return FAIL(error, ERROR_REFUSED, "the release %s is finished, so there is none to abort",
                    tag);
    if (!has_run ||
        !pending_find_commit(&run->commit, pending, arena, run->head.commit, NULL, error))
        return false;
    const char *elsewhere = NULL;
    if (!run->commit && pending->branch &&
        !pending_find_commit(&elsewhere, pending, arena,
                             string_format(arena, "refs/heads/%s", pending->branch), NULL, error))
        return false;
    return !elsewhere ||
           FAIL(error, ERROR_REFUSED, "the release %s was cut short on %s; abort it there", tag,
                pending->branch);
}

/* Opening a file for a change also removes what a killed writer left beside it. */
static bool stage_file(Abort *run, const SavedFile *saved) {
    const char *path = saved->path.bytes;
    DiskKind kind = DISK_NOTHING;
    if (!disk_kind(path, &kind, run->error))
        return false;
    if (saved->old.bytes && kind != DISK_FILE)
        return true;
    TrackedFile *file = workspace_edit(run->workspace, path, &revisions_format, run->error);
    if (!file)
        return false;
    Text now = tracked_bytes(file);
    if (!tracked_exists(file) || (saved->old.bytes && text_equal(now, saved->old)))
        return true;
    Buffer reverted = {0};
    bool is_staged = true;
    if (!saved->old.bytes && text_equal(now, saved->fresh))
        APPEND(run->arena, &run->created, path);
    else if (saved->old.bytes && write_reverted(&reverted, saved, now))
        is_staged = buffer_check(&reverted, run->error) &&
                    revisions_add(run->workspace, file, &reverted, run->error);
    else
        WARN(run, "%s has changed since the release wrote it, and stays as it is", path);
    buffer_free(&reverted);
    return is_staged;
}

static bool stage_files(Abort *run) {
    transaction_begin_writing(run->workspace);
    if (!run->pending.folder)
        WARN(
            run,
            "an older version began this release and saved nothing, so its files stay as they are");
    FOR_EACH (const SavedFile, saved, &run->files)
        if (saved->fresh.bytes && !stage_file(run, saved))
            return false;
    return true;
}

/* Of a dual release's two tags, it may have made the first. */
static bool delete_tag(Abort *run) {
    const PendingRelease *pending = &run->pending;
    const char *tagged = NULL;
    Git git = {run->arena, .said = &run->result->said};
    if (!pending->internal_tag || !pending->semver_tag)
        return true;
    return commit_named(&tagged, run->arena,
                        string_format(run->arena, "refs/tags/%s", pending->internal_tag), NULL,
                        run->error) &&
           (!same(tagged, either(run->commit, pending->commit)) ||
            run_git(&git, WORDS("git", "tag", "--delete", "--", pending->internal_tag),
                    run->error));
}

static bool drop_commit(Abort *run) {
    const char *parent = NULL;
    Git git = {run->arena, .said = &run->result->said};
    if (same(run->commit, run->head.commit))
        return commit_named(&parent, run->arena, "HEAD~", NULL, run->error) &&
               take_back_commit(&git, run->commit, parent, run->error);
    if (run->commit)
        WARN(run,
             "the release's commit stays, since others follow it; commit its files to revert it");
    return true;
}

/* What is staged and differs from the file is the user's, and stays. */
static bool restore_index(Abort *run) {
    Git unstaged = {run->arena, .said = &run->result->said};
    bool is_restored = true;
    FOR_EACH (const SavedFile, saved, &run->files) {
        const FileChange *change = changes_find(&run->changes, saved->path.bytes);
        if (!is_restored || (change && change->is_partly_staged))
            continue;
        if (!saved->staged.bytes) {
            APPEND(run->arena, &unstaged.paths, saved->path.bytes);
            continue;
        }
        Git git = {run->arena, .said = &run->result->said};
        Text id = saved->staged;
        Text mode = NO_TEXT;
        text_split(&id, ' ', &mode);
        const char *entry = string_format(
            run->arena, "%.*s,%s,%s", (int)mode.length, mode.bytes, either(id.bytes, ""),
            path_from_top(run->arena, run->pending.folder, saved->path.bytes));
        is_restored =
            run_git(&git, WORDS("git", "update-index", "--add", "--cacheinfo", entry), run->error);
    }
    is_restored = is_restored && reset_paths(&unstaged, run->error);
    free(unstaged.paths.items);
    return is_restored;
}

static bool restore_files(Abort *run) {
    if (!transaction_sync(run->workspace, run->error))
        return false;
    transaction_commit(run->workspace);
    Git git = {run->arena, run->created, .said = &run->result->said};
    return git.paths.count == 0 ||
           run_git(&git, WORDS("git", "clean", "--quiet", "--force", "-x", "--"), run->error);
}

bool release_abort(AbortResult *result, Workspace *workspace, const ReleaseLock *lock,
                   Error *error) {
    /* The first three change nothing. */
    static bool (*const steps[])(Abort * run) = {find_release, find_commit, stage_files,
                                                 delete_tag,   drop_commit, restore_index,
                                                 restore_files};
    Abort run = {result, &result->arena, workspace, .error = error};
    bool is_aborted = true;
    for (size_t i = 0; is_aborted && i < COUNT_OF(steps); i++)
        is_aborted = steps[i](&run) && arena_check(run.arena, error);
    repository_free(&run.repository);
    changes_free(&run.changes);
    free(run.pending.files.items);
    free(run.files.items);
    free(run.created.items);
    return is_aborted && pending_write(lock, NULL, NO_TEXT, error);
}

void abort_result_free(AbortResult *result) {
    free(result->warnings.items);
    buffer_free(&result->said);
    arena_free(&result->arena);
}
