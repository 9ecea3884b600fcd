#include "core/history/git/command.h"

#include "core/base/text/text.h"

extern char **environ;

static const char *const settings[] = {
    "LC_ALL=C", /* we look for some of git's words */
    "GIT_NO_LAZY_FETCH=1",
    "GIT_ALLOW_PROTOCOL=", /* the same, for a git too old to know the line above */
    "GIT_TERMINAL_PROMPT=0",
    "GIT_FLUSH=0",
    "GIT_TRACE2=3",
    "GIT_TRACE2_BRIEF=1",
    NULL,
};

/* A hook inherits these, and they would override a repository that the caller has named. */
static const char *const of_another_repository[] = {
    "GIT_DIR=",
    "GIT_WORK_TREE=",
    "GIT_COMMON_DIR=",
    "GIT_INDEX_FILE=",
    "GIT_NAMESPACE=",
    "GIT_OBJECT_DIRECTORY=",
    "GIT_ALTERNATE_OBJECT_DIRECTORIES=",
    "GIT_QUARANTINE_PATH=",
    "GIT_SHALLOW_FILE=",
    "GIT_GRAFT_FILE=",
    NULL,
};

static bool is_named_in(const char *variable, const char *const *list) {
    for (; *list; list++)
        if (strncmp(variable, *list, strcspn(*list, "=") + 1) == 0)
            return true;
    return false;
}

static bool build_environment(GitCommand *command, bool has_repository) {
    bool built = true;
    for (char **variable = environ; built && variable && *variable; variable++)
        if (!is_named_in(*variable, settings) &&
            !(has_repository && is_named_in(*variable, of_another_repository)))
            built = ARRAY_PUSH(&command->environment, *variable);
    for (size_t i = 0; built && i < COUNT_OF(settings); i++)
        built = ARRAY_PUSH(&command->environment, settings[i]);
    return built;
}

bool git_command_build(GitCommand *command, const char *repository, const char *const *arguments) {
    bool built = ARRAY_PUSH(&command->arguments, "git");
    if (repository)
        built = built && ARRAY_PUSH(&command->arguments, "-C") &&
                ARRAY_PUSH(&command->arguments, repository);
    do
        built = built && ARRAY_PUSH(&command->arguments, *arguments);
    while (*arguments++);
    return built && build_environment(command, repository != NULL);
}

void git_command_free(GitCommand *command) {
    free(command->arguments.items);
    free(command->environment.items);
}
