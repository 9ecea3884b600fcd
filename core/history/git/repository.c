#include "core/history/git/repository.h"

#include "core/history/git/process.h"

bool repository_inspect(Repository *repository, const char *path, const Host *host, Error *error) {
    static const char *const arguments[] = {"rev-parse", "--is-shallow-repository",
                                            "--is-bare-repository", NULL};
    Buffer output = {0};
    repository->exists = git_run(path, arguments, host, &output, error);
    repository->is_shallow = text_starts_with(buffer_text(&output), "true\n");
    repository->is_bare = text_ends_with(buffer_text(&output), "\ntrue\n");
    buffer_free(&output);

    /* "not a git repository: PATH" is a broken link to one, and stays an error. */
    Text message = buffer_text(&error->message);
    if (error_kind(error) == ERROR_INPUT &&
        text_contains(message, "fatal: not a git repository (or any"))
        error_clear(error);
    return error->kind == ERROR_NONE;
}
