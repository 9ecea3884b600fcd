#include "core/history/git/tags/refs.h"

#include "core/history/git/location.h"
#include "core/history/git/run.h"

/* Of a broken ref for-each-ref only warns, as it does of harmless things. This command fails. */
static bool require_sound_refs(const GitCall *listing, const ProgramResult *warned,
                               const Host *host, Error *error) {
    static const char *const arguments[] = {"rev-list", "--no-walk", "--quiet",
                                            "--tags",   "--",        NULL};
    GitCall call = {.repository = listing->repository, .arguments = arguments};
    ProgramResult result = {0};
    bool is_sound = git_try(&call, host, &result, error);
    if (is_sound && result.status != 0)
        is_sound = git_fail(listing, warned, error);
    program_result_free(&result);
    return is_sound;
}

static bool check_location(GitLocation *location, const char *repository, const Host *host,
                           Error *error) {
    if (!git_locate(location, repository, error))
        return false;
    bool is_absent = false;
    if (!git_is_absent_submodule(location, host, &is_absent, error))
        return false;
    if (is_absent)
        return FAIL(error, ERROR_INPUT,
                    "%s is a submodule that is not initialised; run git submodule update --init",
                    repository ? repository : "the working directory");
    return git_require_readable_tags(location, host, error);
}

static bool list(const GitCall *call, const Host *host, ProgramResult *result, Error *error) {
    if (!git_try(call, host, result, error))
        return false;
    if (result->status != 0)
        return git_fail(call, result, error);
    if (result->messages.length > 0 && !require_sound_refs(call, result, host, error))
        return false;
    GitLocation location = {0};
    bool is_complete = check_location(&location, call->repository, host, error);
    git_location_free(&location);
    return is_complete;
}

bool git_list_tags(const char *repository, const char *const *arguments, const Host *host,
                   Buffer *output, Error *error) {
    ProgramResult result = {0};
    bool listed =
        list(&(GitCall){.repository = repository, .arguments = arguments}, host, &result, error);
    *output = result.output;
    buffer_free(&result.messages);
    return listed;
}
