#include "ext/command/frame/arguments.h"

#include "core/base/choice.h"

#define SEE_HELP "; see " PROGRAM " %s --help"

bool arguments_ask_for_help(char *const *words) {
    for (; *words && strcmp(*words, "--") != 0; words++)
        if (is_help_option(text_of(*words)))
            return true;
    return false;
}

static bool take_operand(const Verb *verb, const char *word, Arguments *arguments, Error *error) {
    if (!verb->operand || arguments->operand)
        return FAIL(error, ERROR_INPUT, "unexpected argument " QUOTED SEE_HELP,
                    QUOTE(text_of(word)), verb->name);
    arguments->operand = word;
    return true;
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

bool arguments_parse(const Verb *verb, char *const *words, Arguments *arguments, Error *error) {
    bool takes_options = true;
    for (; *words; words++) {
        if (takes_options && strcmp(*words, "--") == 0) {
            takes_options = false;
        } else if (takes_options && (*words)[0] == '-' && (*words)[1] != '\0') {
            if (!take_option(verb, &words, arguments, error))
                return false;
        } else if (!take_operand(verb, *words, arguments, error)) {
            return false;
        }
    }
    return true;
}
