/* setup.py: the argument `version=` of a call of setup(). */
#include "core/manifest/locators/source.h"

static bool ends_argument(SourceToken token) {
    return token_is(token, ",") || token_is(token, ")");
}

/* Reads to the end of the call, whose arguments stand at `depth`. */
static bool read_arguments(Source *source, size_t depth) {
    SourceToken recent[4] = {{0}}; /* a match is: version, =, a value, and what follows that */
    do {
        memmove(recent, recent + 1, sizeof recent - sizeof *recent);
        recent[3] = source_next(source);
        if (!token_is(recent[0], "version") || recent[0].depth != depth ||
            !token_is(recent[1], "="))
            continue;
        SourceToken value = recent[2];
        bool is_literal = value.kind == SOURCE_STRING && ends_argument(recent[3]) &&
                          text_line_end(value.text, 0) == value.text.length;
        if (!(is_literal ? found_version(source->search, value.text)
                         : found_computed(source->search, value.offset,
                                          "it is a variable or an expression")))
            return false;
    } while (recent[3].kind != SOURCE_END && recent[3].depth >= depth);
    return true;
}

bool locate_in_setup_py(Search *search) {
    Source source = {.search = search, .language = SOURCE_PYTHON};
    SourceToken before = {0};
    SourceToken name = {0};
    for (SourceToken token; (token = source_next(&source)).kind != SOURCE_END;
         before = name, name = token) {
        if (token_is(token, "(") && token_is(name, "setup") && !token_is(before, "def") &&
            !read_arguments(&source, token.depth + 1))
            return false;
        if (search->places.count > 1)
            return SEARCH_FAIL(search, search->places.items[1].offset,
                               "setup() is given a version twice");
    }
    return search->error->kind == ERROR_NONE;
}
