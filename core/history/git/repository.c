#include "core/history/git/repository.h"

#include "core/history/git/location.h"
#include "core/history/git/run.h"

/*
 * Git ends with 128 whatever the cause, so only its words tell; LC_ALL=C keeps them in English.
 * "not a git repository: PATH" is a broken link to one, and stays an error.
 */
static bool found_none(const ProgramResult *result) {
    return text_contains(buffer_text(&result->messages), "ot a git repository (or any");
}

static bool read_answer(Repository *repository, const GitCall *call, const ProgramResult *result,
                        Error *error) {
    if (result->status != 0)
        return found_none(result) || git_fail(call, result, error);
    Text rest = buffer_text(&result->output);
    Text shallow = NO_TEXT;
    Text bare = NO_TEXT;
    Text inside = NO_TEXT;
    text_split(&rest, '\n', &shallow);
    text_split(&rest, '\n', &bare);
    text_split(&rest, '\n', &inside);
    /* An older one repeats the option that it does not know. */
    if (!text_is(shallow, "true") && !text_is(shallow, "false"))
        return FAIL(error, ERROR_INPUT, "this git is too old; version 2.15 or later is needed");
    repository->exists = true;
    repository->is_shallow = text_is(shallow, "true");
    repository->is_bare = text_is(bare, "true");
    repository->is_in_work_tree = text_is(inside, "true");
    /* It comes last, since it may have line endings of its own. */
    if (rest.length > 1)
        buffer_add(&repository->folder, text_slice(rest, 0, rest.length - 1));
    return buffer_check(&repository->folder, error);
}

static bool rule_out_submodule(Repository *repository, const char *path, const Host *host,
                               Error *error) {
    GitLocation location = {0};
    bool is_absent = false;
    bool is_known = git_locate(&location, path, error);
    if (is_known)
        is_known = git_is_absent_submodule(&location, host, &is_absent, error);
    git_location_free(&location);
    if (is_absent) {
        repository_free(repository);
        *repository = (Repository){0};
    }
    return is_known;
}

bool repository_inspect(Repository *repository, const char *path, const Host *host, Error *error) {
    static const char *const arguments[] = {"rev-parse",
                                            "--is-shallow-repository",
                                            "--is-bare-repository",
                                            "--is-inside-work-tree",
                                            "--show-prefix",
                                            NULL};
    GitCall call = {.repository = path, .arguments = arguments};
    ProgramResult result = {0};
    *repository = (Repository){0};
    bool is_known = git_try(&call, host, &result, error);
    if (is_known)
        is_known = read_answer(repository, &call, &result, error);
    program_result_free(&result);
    if (!is_known || !repository->exists)
        return is_known;
    return rule_out_submodule(repository, path, host, error);
}
