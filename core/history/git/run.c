#include "core/history/git/run.h"

#include "core/base/array.h"
#include "core/base/digits.h"
#include "core/base/encoding.h"

enum { LONGEST_REASON = 1000 };

#define SETTINGS                                                                                   \
    "LC_ALL=C", "GIT_NO_LAZY_FETCH=1", "GIT_ALLOW_PROTOCOL=" /* the same, for an older git */,     \
        "GIT_TERMINAL_PROMPT=0", "GIT_FLUSH=0", "GIT_REF_PARANOIA=1"

static const char *const in_working_directory[] = {SETTINGS, NULL};

/* A hook inherits these, and they would override a repository that the caller has named. */
static const char *const in_named_repository[] = {
    SETTINGS,
    "GIT_DIR",
    "GIT_WORK_TREE",
    "GIT_COMMON_DIR",
    "GIT_INDEX_FILE",
    "GIT_NAMESPACE",
    "GIT_OBJECT_DIRECTORY",
    "GIT_ALTERNATE_OBJECT_DIRECTORIES",
    "GIT_QUARANTINE_PATH",
    "GIT_SHALLOW_FILE",
    "GIT_GRAFT_FILE",
    NULL,
};

typedef ARRAY(const char *) Words;

static bool list_arguments(Words *words, const GitCall *call) {
    const char *const start[] = {"git", call->repository ? "-C" : NULL, call->repository, NULL};
    const char *const *const parts[] = {start, call->arguments};
    for (size_t i = 0; i < COUNT_OF(parts); i++)
        for (const char *const *word = parts[i]; *word; word++)
            if (!ARRAY_PUSH(words, *word))
                return false;
    return ARRAY_PUSH(words, NULL);
}

bool git_try(const GitCall *call, const Host *host, ProgramResult *result, Error *error) {
    Words words = {0};
    if (!list_arguments(&words, call)) {
        free(words.items);
        return fail_memory(error);
    }
    Program git = {.arguments = words.items,
                   .environment = call->repository ? in_named_repository : in_working_directory,
                   .input = call->input};
    bool has_run = process_run(&git, host, result, error);
    free(words.items);
    return has_run;
}

bool git_fail(const GitCall *call, const ProgramResult *result, Error *error) {
    error_set(error, ERROR_INPUT,
              "git failed in %s: ", call->repository ? call->repository : "the working directory");
    Text reason = text_trim(buffer_text(&result->messages));
    /* The fatal line comes last, after any number of warnings. */
    if (reason.length > LONGEST_REASON)
        reason = text_from(reason, reason.length - LONGEST_REASON);
    write_as_utf8(&error->message, ENCODING_UTF8,
                  reason.length > 0 ? reason : TEXT("it gave no reason"));
    return false;
}

bool git_call(const GitCall *call, const Host *host, Buffer *output, Error *error) {
    ProgramResult result = {0};
    bool succeeded = git_try(call, host, &result, error);
    if (succeeded && result.status != 0)
        succeeded = git_fail(call, &result, error);
    *output = result.output;
    buffer_free(&result.messages);
    return succeeded;
}

/* Each reads "ID TYPE SIZE\nCONTENT\n", or "NAME missing\n". */
bool git_take_object(Text *rest, GitObject *object) {
    *object = (GitObject){0};
    Text header;
    Text id;
    Text type = NO_TEXT;
    if (!text_split(rest, '\n', &header) || !rest->bytes)
        return false;
    text_split(&header, ' ', &id);
    text_split(&header, ' ', &type);
    if (!header.bytes)
        return true;
    int64_t size = 0;
    if (!is_digits(header) || !digits_to_integer(header, &size) || (uint64_t)size >= rest->length)
        return false;
    *object = (GitObject){id, type, text_slice(*rest, 0, (size_t)size)};
    *rest = text_from(*rest, (size_t)size + 1);
    return true;
}
