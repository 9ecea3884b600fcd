/* sqlite-versions: finds the verb, runs it on a database in memory, and prints what comes of it. */
#include "ext/command/frame/arguments.h"
#include "ext/command/frame/help.h"
#include "ext/versions.h"

#include "core/base/choice.h"
#include "core/system/system.h"

static const char *verb_name(size_t index) {
    return verbs[index] ? verbs[index]->name : NULL;
}

static Status run_verb(const Verb *verb, char *const *words, Buffer *out, Error *error) {
    Arguments arguments = {0};
    if (arguments_ask_for_help(words)) {
        help_write_verb(out, verb);
        return STATUS_DONE;
    }
    if (!arguments_parse(verb, words, &arguments, error))
        return STATUS_USAGE;
    Database database = {0};
    Status status = STATUS_FAILED;
    if (database_open(&database, error))
        status = verb->run(&database, &arguments, out, error);
    database_close(&database);
    return status;
}

static Status run(char *const *words, Buffer *out, Error *error) {
    Text first = text_of(words[0]);
    bool is_help = text_is(first, "help") || is_help_option(first);
    if (text_is(first, "--version")) {
        buffer_format(out, "%s %s\n", PROGRAM, SQLITE_VERSIONS_VERSION);
        return STATUS_DONE;
    }
    if (is_help && !words[1]) {
        help_write(out);
        return STATUS_DONE;
    }
    size_t index = 0;
    if (!choose_by("verb", text_of(words[is_help]), verb_name, &index, error))
        return STATUS_USAGE;
    if (!is_help)
        return run_verb(verbs[index], words + 1, out, error);
    help_write_verb(out, verbs[index]);
    return STATUS_DONE;
}

int main(int count, char **given) {
    (void)count;
    Buffer storage = {0};
    Buffer out = {0};
    Error error = {0};
    Status status = STATUS_USAGE;
    char **words = console_arguments(given, &storage);
    if (!words) {
        status = status_of(fail_memory(&error));
    } else if (words[0] && words[1]) {
        status = run(words + 1, &out, &error);
        if (!print_results(&out, &error))
            status = STATUS_FAILED;
    } else {
        help_write(&out);
        print_message(buffer_text(&out));
    }
    if (error.kind != ERROR_NONE)
        print_error(&error);
    error_clear(&error);
    buffer_free(&out);
    buffer_free(&storage);
    return (int)status;
}
