#include "core/history/git/commits.h"

#include "core/history/git/run.h"

/*
 * Unlike `git log`, rev-list heeds none of the settings that show signatures and notes or map
 * names. It prints "commit ID\n" before the format. No field can hold a NUL, so one ends each.
 */
static const char *const list_in_full[] = {
    AS_STORED,
    "rev-list",
    "--encoding=UTF-8",
    "--format=%P%x00%at%x00%ct%x00%an%x00%s%x00",
    "--stdin",
    "--",
    NULL,
};
static const char *const list_ids[] = {AS_STORED, "rev-list", "--stdin", "--", NULL};

/* Takes the text before the next `end` off `*rest`. False if there is no `end`. */
static bool take_until(Text *rest, char end, Text *field) {
    const char *found = rest->length > 0 ? memchr(rest->bytes, end, rest->length) : NULL;
    if (!found)
        return false;
    *field = text_slice(*rest, 0, (size_t)(found - rest->bytes));
    *rest = text_from(*rest, field->length + 1);
    return true;
}

static bool take_commit(Text *rest, CommitDetail detail, Commit *commit) {
    if (!take_until(rest, '\n', &commit->id))
        return false;
    if (detail == COMMITS_IDS_ONLY)
        return true;
    if (!text_starts_with(commit->id, "commit "))
        return false;
    commit->id = text_from(commit->id, strlen("commit "));
    Text *const fields[] = {&commit->parents, &commit->authored_at, &commit->committed_at,
                            &commit->author, &commit->subject};
    for (size_t i = 0; i < COUNT_OF(fields); i++)
        if (!take_until(rest, '\0', fields[i]))
            return false;
    Text extra;
    if (!take_until(rest, '\n', &extra))
        return false;
    return extra.length == 0;
}

bool commits_parse(Commits *commits, CommitDetail detail, const Host *host, Error *error) {
    size_t steps = 0;
    for (Text rest = buffer_text(&commits->listing); rest.length > 0;) {
        Commit commit = {0};
        if (!take_commit(&rest, detail, &commit))
            return FAIL(error, ERROR_INPUT,
                        "git's list of commits is cut short or garbled after %zu of them",
                        commits->list.count);
        if (!ARRAY_PUSH(&commits->list, commit))
            return fail_memory(error);
        if (!hash_add(&commits->by_id, hash_text(0, commit.id)))
            return fail_memory(error);
        if (!host_allows_step(host, &steps, error))
            return false;
    }
    return true;
}

/* Writes the id of HEAD as a line, or nothing for a branch that has no commit yet. */
static bool find_head(Buffer *out, const char *repository, const Host *host, Error *error) {
    static const char *const resolve[] = {"rev-parse", "--quiet", "--verify", "HEAD", NULL};
    static const char *const name_branch[] = {"symbolic-ref", "HEAD", NULL};
    ProgramResult result = {0};
    bool is_known =
        git_try(&(GitCall){.repository = repository, .arguments = resolve}, host, &result, error);
    /* A broken branch resolves no better than a new one, but only a new one can be named. */
    Buffer branch = {0};
    if (is_known && result.status != 0)
        is_known = git_run(repository, name_branch, host, &branch, error);
    *out = result.output;
    buffer_free(&branch);
    buffer_free(&result.messages);
    return is_known;
}

bool commits_list(Commits *commits, const char *repository, Text tips, CommitDetail detail,
                  const Host *host, Error *error) {
    Buffer starts = {0};
    bool listed = find_head(&commits->head, repository, host, error);
    buffer_add(&starts, buffer_text(&commits->head));
    buffer_add(&starts, tips);
    if (listed)
        listed = buffer_check(&starts, error);
    GitCall call = {.repository = repository,
                    .arguments = detail == COMMITS_IN_FULL ? list_in_full : list_ids,
                    .input = buffer_text(&starts)};
    if (listed && starts.length > 0)
        listed = git_call(&call, host, &commits->listing, error);
    buffer_free(&starts);
    if (!listed)
        return false;
    return commits_parse(commits, detail, host, error);
}

void commits_free(Commits *commits) {
    free(commits->list.items);
    hash_free(&commits->by_id);
    buffer_free(&commits->head);
    buffer_free(&commits->listing);
}

size_t commits_find(const Commits *commits, Text id) {
    FOR_EACH_CANDIDATE (position, &commits->by_id, hash_text(0, id))
        if (text_equal(commits->list.items[position].id, id))
            return position;
    return NOT_FOUND;
}
