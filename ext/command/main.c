/*
 * sqlite-versions: finds the verb, reads its arguments, runs it on a database in memory, and prints
 * what comes of it. The help is written from the verbs' own descriptions.
 */
#include "ext/command/command.h"

#include "core/base/choice.h"
#include "core/system/system.h"
#include "ext/versions.h"

#define SEE_HELP "; see " PROGRAM " %s --help"

enum { OPTION_WIDTH = 20 };

/* In the order of the help. */
static const Verb *const verbs[] = {&report_verb, &collect_verb, &latest_verb, &sort_verb,
                                    &init_verb,   &release_verb, &audit_verb,  NULL};

static void write_help(Buffer *out) {
    buffer_add_string(out, "Usage: " PROGRAM " VERB [ARGUMENTS]\n\n");
    for (const Verb *const *verb = verbs; *verb; verb++)
        buffer_format(out, "  %-9s%s\n", (*verb)->name, (*verb)->summary);
    buffer_add_string(out,
                      "\nEach verb has a --help, and " PROGRAM " --version names this build.\n"
                      "The exit status is 0, 1 for an error, a refusal or a finding, and 2 for\n"
                      "wrong usage.\n");
}

static void write_verb_help(Buffer *out, const Verb *verb) {
    buffer_format(out, "Usage: " PROGRAM " %s", verb->name);
    if (verb->more)
        buffer_format(out, " %s [%s...]", verb->operand, verb->more);
    else if (verb->operand)
        buffer_format(out, " [%s]", verb->operand);
    buffer_format(out, "%s\n\n%s\n", verb->options[0].name ? " [OPTIONS]" : "", verb->details);

    for (size_t i = 0; i < MOST_OPTIONS && verb->options[i].name; i++) {
        const Option *option = &verb->options[i];
        size_t start = out->length;
        buffer_format(out, "  --%s", option->name);
        if (option->value)
            buffer_format(out, " %s", option->value);
        for (size_t j = 0; option->choices && option->choices[j]; j++)
            buffer_format(out, "%c%s", j == 0 ? ' ' : '|', option->choices[j]);
        size_t width = out->length - start;
        if (width + 2 > OPTION_WIDTH) {
            buffer_add_char(out, '\n');
            width = 0;
        }
        buffer_format(out, "%*s%s\n", (int)(OPTION_WIDTH - width), "", option->help);
    }
}

static bool is_help_option(Text word) {
    return text_is(word, "--help") || text_is(word, "-h");
}

static bool asks_for_help(char *const *words) {
    for (; *words && strcmp(*words, "--") != 0; words++)
        if (is_help_option(text_of(*words)))
            return true;
    return false;
}

static const Option *find_option(const Verb *verb, Text spelled) {
    if (!text_starts_with(spelled, "--"))
        return NULL;
    for (size_t i = 0; i < MOST_OPTIONS && verb->options[i].name; i++)
        if (text_is(text_from(spelled, 2), verb->options[i].name))
            return &verb->options[i];
    return NULL;
}

/* Moves `*words` on to the value, if that is a word of its own. */
static bool take_option(const Verb *verb, char *const **words, Arguments *arguments, Error *error) {
    Text word = text_of(**words);
    Text spelled = text_slice(word, 0, text_find(word, 0, '='));
    const Option *option = find_option(verb, spelled);
    if (!option)
        return FAIL(error, ERROR_INPUT, "unknown option " QUOTED SEE_HELP, QUOTE(spelled),
                    verb->name);

    const char *value = spelled.length < word.length ? word.bytes + spelled.length + 1 : NULL;
    bool is_flag = !option->value && !option->choices;
    if (is_flag && value)
        return FAIL(error, ERROR_INPUT, "--%s takes no value", option->name);
    if (is_flag)
        value = "1";
    if (!value)
        value = *++*words;
    if (!value)
        return FAIL(error, ERROR_INPUT, "--%s needs a value" SEE_HELP, option->name, verb->name);

    size_t choice = 0;
    if (option->choices && !choose(option->name, text_of(value), option->choices, &choice, error))
        return false;
    arguments->options[option - verb->options] = option->choices ? option->choices[choice] : value;
    return true;
}

/* Takes --flag, --name VALUE, --name=VALUE and operands. All that follows "--" is an operand. */
static bool parse_arguments(const Verb *verb, char *const *words, Arguments *arguments,
                            Error *error) {
    bool takes_options = true;
    for (; *words; words++) {
        if (takes_options && strcmp(*words, "--") == 0) {
            takes_options = false;
        } else if (takes_options && (*words)[0] == '-' && (*words)[1] != '\0') {
            if (!take_option(verb, &words, arguments, error))
                return false;
        } else if (verb->operand && !arguments->operand) {
            arguments->operand = *words;
        } else if (verb->more) {
            if (!ARRAY_PUSH(&arguments->more, *words))
                return fail_memory(error);
        } else {
            return FAIL(error, ERROR_INPUT, "unexpected argument " QUOTED SEE_HELP,
                        QUOTE(text_of(*words)), verb->name);
        }
    }
    return true;
}

static const char *verb_name(size_t index) {
    return verbs[index] ? verbs[index]->name : NULL;
}

static Status run_verb(const Verb *verb, char *const *words, Buffer *out, Error *error) {
    Arguments arguments = {0};
    Database database = {0};
    Status status = STATUS_FAILED;
    if (!parse_arguments(verb, words, &arguments, error))
        status = error->kind == ERROR_MEMORY ? STATUS_FAILED : STATUS_USAGE;
    else if (database_open(&database, error))
        status = verb->run(&database, &arguments, out, error);
    database_close(&database);
    free((void *)arguments.more.items);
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
        write_help(out);
        return STATUS_DONE;
    }
    size_t index = 0;
    if (!choose_by("verb", text_of(words[is_help]), verb_name, &index, error))
        return STATUS_USAGE;
    if (!is_help && !asks_for_help(words + 1))
        return run_verb(verbs[index], words + 1, out, error);
    write_verb_help(out, verbs[index]);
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
        write_help(&out);
        print_message(buffer_text(&out));
    }
    if (error.kind != ERROR_NONE)
        print_error(&error);
    error_clear(&error);
    buffer_free(&out);
    buffer_free(&storage);
    return (int)status;
}
