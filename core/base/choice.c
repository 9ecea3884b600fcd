#include "core/base/choice.h"

/* One of the two is set. */
typedef struct {
    const char *const *names;
    ChoiceName *name_at;
} Choices;

static const char *choice_at(Choices choices, size_t index) {
    return choices.name_at ? choices.name_at(index) : choices.names[index];
}

static bool choose_from(const char *what, Text name, Choices choices, size_t *index, Error *error) {
    size_t count = 0;
    for (const char *choice; (choice = choice_at(choices, count)) != NULL; count++) {
        if (text_is_word(name, choice)) {
            *index = count;
            return true;
        }
    }
    error_set(error, ERROR_INPUT, "unknown %s " QUOTED "; choose ", what, QUOTE(name));
    for (size_t i = 0; i < count; i++) {
        if (i > 0)
            buffer_add_string(&error->message, i + 1 < count ? ", " : " or ");
        buffer_add_string(&error->message, choice_at(choices, i));
    }
    return false;
}

bool choose(const char *what, Text name, const char *const *names, size_t *index, Error *error) {
    return choose_from(what, name, (Choices){.names = names}, index, error);
}

bool choose_by(const char *what, Text name, ChoiceName *name_at, size_t *index, Error *error) {
    INVARIANT(name_at);
    return choose_from(what, name, (Choices){.name_at = name_at}, index, error);
}

bool choose_flag(const char *what, Text text, bool *flag, Error *error) {
    static const char *const no_then_yes[] = {"0",   "1",   "false", "true", "no",
                                              "yes", "off", "on",    NULL};
    size_t index = 0;
    if (!text.bytes)
        return true;
    if (!choose(what, text, no_then_yes, &index, error))
        return false;
    *flag = index % 2 == 1;
    return true;
}
