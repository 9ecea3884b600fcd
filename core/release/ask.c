#include "core/release/ask.h"

#include "core/history/git/run.h"

static bool end_line(Buffer *answer, Error *error) {
    if (text_ends_with(buffer_text(answer), "\n"))
        answer->length--;
    return buffer_string(answer) != NULL || fail_memory(error);
}

bool git_ask(const char *const *arguments, const Host *host, Buffer *answer, Error *error) {
    if (!git_run(NULL, arguments, host, answer, error))
        return false;
    return end_line(answer, error);
}

bool git_ask_if_known(const char *const *arguments, const Host *host, Buffer *answer,
                      Error *error) {
    ProgramResult result = {0};
    bool has_run = git_try(&(GitCall){.arguments = arguments}, host, &result, error);
    if (has_run && result.status == 0)
        buffer_add(answer, buffer_text(&result.output));
    program_result_free(&result);
    if (!has_run)
        return false;
    return end_line(answer, error);
}
