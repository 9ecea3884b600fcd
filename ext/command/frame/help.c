#include "ext/command/frame/help.h"

enum { OPTION_WIDTH = 20 };

void help_write(Buffer *out) {
    buffer_add_string(out, "Usage: " PROGRAM " VERB [ARGUMENTS]\n\n");
    for (const Verb *const *verb = verbs; *verb; verb++)
        buffer_format(out, "  %-9s%s\n", (*verb)->name, (*verb)->summary);
    buffer_add_string(out,
                      "\nEach verb has a --help, and " PROGRAM " --version names this build.\n"
                      "The exit status is 0, 1 for an error, a refusal or a finding, and 2 for\n"
                      "wrong usage.\n");
}

static void write_option(Buffer *out, const Option *option) {
    buffer_format(out, "--%s", option->name);
    if (option->value)
        buffer_format(out, " %s", option->value);
    for (size_t i = 0; option->choices && option->choices[i]; i++)
        buffer_format(out, "%c%s", i == 0 ? ' ' : '|', option->choices[i]);
}

void help_write_verb(Buffer *out, const Verb *verb) {
    buffer_format(out, "Usage: " PROGRAM " %s", verb->name);
    if (verb->operand)
        buffer_format(out, " [%s]", verb->operand);
    buffer_format(out, "%s\n\n%s\n", verb->options[0].name ? " [OPTIONS]" : "", verb->details);

    for (size_t i = 0; i < MOST_OPTIONS && verb->options[i].name; i++) {
        size_t start = out->length;
        buffer_add_string(out, "  ");
        write_option(out, &verb->options[i]);
        size_t width = out->length - start;
        if (width + 2 > OPTION_WIDTH) {
            buffer_add_char(out, '\n');
            width = 0;
        }
        buffer_format(out, "%*s%s\n", (int)(OPTION_WIDTH - width), "", verb->options[i].help);
    }
}
