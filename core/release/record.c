#include "core/release/record.h"

#include "core/base/arena.h"
#include "core/base/array.h"
#include "core/release/ask.h"
#include "core/system/system.h"

typedef struct {
    ARRAY(const char *) words;
    Arena arena;
} Command;

/* After `--` and `:(literal)`, git takes a path for neither an option nor a pattern. */
static bool build_command(Command *command, const char *const *start, Names paths) {
    for (; *start; start++)
        if (!ARRAY_PUSH(&command->words, *start))
            return false;
    Buffer word = {0};
    bool built = true;
    for (size_t i = 0; built && i < paths.count; i++) {
        buffer_format(&word, ":(literal)%s", paths.items[i].bytes);
        built = ARRAY_PUSH(&command->words, arena_take(&command->arena, &word).bytes);
    }
    buffer_free(&word);
    return built && !command->arena.failed && ARRAY_PUSH(&command->words, NULL);
}

typedef struct {
    Names paths;
    Text input;
    Buffer *said;
    int status; /* of the last run */
} Git;

static bool try_git(Git *git, const char *const *start, Error *error) {
    Command command = {0};
    ProgramResult result = {0};
    bool has_run = build_command(&command, start, git->paths) || fail_memory(error);
    Program program = {.arguments = command.words.items,
                       .environment = WORDS("GIT_LITERAL_PATHSPECS"),
                       .input = git->input,
                       .may_use_terminal = true};
    if (has_run)
        has_run = process_run(&program, NULL, &result, error);
    git->status = result.status;
    buffer_add(git->said, buffer_text(&result.output));
    buffer_add(git->said, buffer_text(&result.messages));
    program_result_free(&result);
    free(command.words.items);
    arena_free(&command.arena);
    return has_run;
}

static bool run_git(Git *git, const char *const *start, Error *error) {
    if (!try_git(git, start, error))
        return false;
    return git->status == 0 || FAIL(error, ERROR_WRITE, "git %s failed", start[1]);
}

/* Tags need a commit, so a repository that has none gets one even with no file. */
static bool is_commit_needed(Git *git, bool *is_needed, Error *error) {
    if (git->paths.count > 0) {
        if (!try_git(git, WORDS("git", "diff", "--cached", "--quiet", "--"), error))
            return false;
        *is_needed = git->status != 0;
        return true;
    }
    Buffer head = {0};
    bool is_known =
        git_ask_if_known(WORDS("rev-parse", "-q", "--verify", "HEAD"), NULL, &head, error);
    *is_needed = head.length == 0;
    buffer_free(&head);
    return is_known;
}

bool record_commit(Names paths, Text message, Buffer *said, Error *error) {
    Git git = {.paths = paths, .said = said};
    bool is_needed = false;
    if (paths.count > 0 && !run_git(&git, WORDS("git", "add", "--force", "--"), error))
        return false;
    if (!is_commit_needed(&git, &is_needed, error))
        return false;
    if (!is_needed)
        return true;
    git.input = message;
    return run_git(&git,
                   WORDS("git", "commit", "--quiet", "--only", "--allow-empty",
                         "--cleanup=whitespace", "--file=-", "--"),
                   error);
}

static void take_back(Names tags, Error *error) {
    Buffer unheard = {0};
    Error ignored = {0};
    Git git = {.said = &unheard};
    for (size_t i = 0; i < tags.count; i++)
        if (!run_git(&git, WORDS("git", "tag", "--delete", "--", tags.items[i].bytes), &ignored))
            buffer_format(&error->message, ", and %s stays", tags.items[i].bytes);
    error_clear(&ignored);
    buffer_free(&unheard);
}

/* A message makes a tag annotated. `--annotate` would also overrule tag.forceSignAnnotated. */
bool record_tags(Names tags, Text message, Buffer *said, Error *error) {
    Git git = {.input = message, .said = said};
    for (size_t i = 0; i < tags.count; i++) {
        const char *name = tags.items[i].bytes;
        if (!run_git(&git, WORDS("git", "tag", "--cleanup=whitespace", "--file=-", "--", name),
                     error)) {
            take_back((Names){tags.items, i}, error);
            return false;
        }
    }
    return true;
}
