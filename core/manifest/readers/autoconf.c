/* configure.ac: the second argument of AC_INIT. */
#include "core/manifest/readers/reader.h"

/* Without its spaces, its quotes, and the comments before it. */
static Text bare_argument(Text argument) {
    argument = trim_spaces(argument);
    while (text_starts_with(argument, "dnl") && !is_identifier_byte(text_at(argument, 3)))
        argument = trim_spaces(text_from(argument, text_line_end(argument, 0)));
    while (text_starts_with(argument, "[") && text_ends_with(argument, "]"))
        argument = trim_spaces(text_slice(argument, 1, argument.length - 1));
    return argument;
}

/* The index of the `,` or `)` that ends the argument at `at`, or the length. */
static size_t argument_end(Text text, size_t at) {
    size_t quotes = 0;
    size_t parentheses = 0;
    for (; at < text.length; at++) {
        char c = text.bytes[at];
        quotes += c == '[';
        quotes -= quotes > 0 && c == ']';
        if (quotes > 0)
            continue;
        if (parentheses == 0 && is_one_of(c, ",)"))
            break;
        if (!is_identifier_byte(text.bytes[at - 1]) &&
            text_starts_with(text_from(text, at), "dnl "))
            at = text_line_end(text, at) - 1;
        parentheses += c == '(';
        parentheses -= c == ')';
    }
    return at;
}

static void read_arguments(Manifest *manifest, size_t start) {
    Text text = manifest->text;
    size_t comma = argument_end(text, start);
    /* With one argument, it is the old form that names a source file. */
    if (text_at(text, comma) == ')')
        return;
    size_t end = comma < text.length ? argument_end(text, comma + 1) : comma;
    if (end == text.length) {
        manifest_fail(manifest, start, "AC_INIT( is never closed");
        return;
    }
    manifest->package = bare_argument(text_slice(text, start, comma));
    add_loose_or_computed(manifest, bare_argument(text_slice(text, comma + 1, end)),
                          "it is a macro, or no version");
}

void read_autoconf(Manifest *manifest) {
    size_t at = 0;
    for (Text line; next_line(manifest, &at, &line);) {
        size_t call = text_search(line, 0, "AC_INIT(");
        Text before = text_slice(line, 0, call);
        bool is_comment = text_has(before, '#') || text_contains(before, "dnl");
        if (call < line.length && !is_comment && !is_identifier_byte(text_at(line, call - 1))) {
            read_arguments(manifest, offset_in(manifest, line) + call + strlen("AC_INIT("));
            return;
        }
    }
}
