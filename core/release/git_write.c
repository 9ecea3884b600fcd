#include "core/release/git_write.h"

#include "core/system/system.h"

/* After `--` and `:(literal)`, git takes a path for neither an option nor a pattern. */
bool try_git(Git *git, const char *const *start, Error *error) {
    Strings words = {0};
    for (; *start; start++)
        APPEND(git->arena, &words, *start);
    for (size_t i = 0; i < git->paths.count; i++)
        APPEND(git->arena, &words, string_format(git->arena, ":(literal)%s", git->paths.items[i]));
    APPEND(git->arena, &words, NULL);
    Program program = {.arguments = words.items,
                       .environment = WORDS("GIT_LITERAL_PATHSPECS"),
                       .input = text_of(git->input),
                       .may_use_terminal = true};
    ProgramResult result = {0};
    bool has_run = arena_check(git->arena, error) && process_run(&program, NULL, &result, error);
    git->status = result.status;
    buffer_add(git->said, buffer_text(&result.output));
    buffer_add(git->said, buffer_text(&result.messages));
    program_result_free(&result);
    free(words.items);
    return has_run;
}

bool run_git(Git *git, const char *const *start, Error *error) {
    return try_git(git, start, error) &&
           (git->status == 0 || FAIL(error, ERROR_WRITE, "git %s failed", start[1]));
}

bool take_back_commit(const Git *git, const char *commit, const char *parent, Error *error) {
    Git plain = {git->arena, .said = git->said};
    return parent ? run_git(&plain,
                            WORDS("git", "update-ref", "-m", "release: taken back", "HEAD", parent,
                                  commit),
                            error)
                  : run_git(&plain, WORDS("git", "update-ref", "-d", "HEAD", commit), error);
}

bool reset_paths(Git *git, Error *error) {
    return git->paths.count == 0 || run_git(git, WORDS("git", "reset", "--quiet", "--"), error);
}
