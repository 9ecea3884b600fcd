/* Python source: the argument `version=` of setup(), and a module's `__version__`. */
#include "core/manifest/locators/locator.h"
#include "core/manifest/syntax/source.h"

#define NOT_LITERAL "it is a variable or an expression"

static bool is_one_line_string(SourceToken token) {
    return token.kind == SOURCE_STRING && text_line_end(token.text, 0) == token.text.length;
}

static bool take_argument(Search *search, SourceToken name, SourceToken value, SourceToken after) {
    bool is_literal = is_one_line_string(value) && (token_is(after, ",") || token_is(after, ")"));
    if (is_literal && token_is(name, "name"))
        search->package = value.text;
    if (name.kind != SOURCE_WORD || !is_spelling_of(name.text, "version"))
        return true;
    if (!token_is(name, "version"))
        return fail_misspelled(search, name.offset, name.text, TEXT("version"));
    if (!is_literal)
        return found_computed(search, value.offset, NOT_LITERAL);
    return found_version(search, value.text);
}

/* Reads to the end of the call, whose arguments stand at `depth`. */
static bool read_arguments(Source *source, size_t depth) {
    SourceToken recent[4] = {{0}}; /* a match is: a name, =, a value, and what follows that */
    do {
        memmove(recent, recent + 1, sizeof recent - sizeof *recent);
        recent[3] = source_next(source);
        bool is_keyword = recent[0].depth == depth && token_is(recent[1], "=");
        if (is_keyword && !take_argument(source->search, recent[0], recent[2], recent[3]))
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
        bool is_call = token_is(token, "(") && token_is(name, "setup") && !token_is(before, "def");
        if (is_call && !read_arguments(&source, token.depth + 1))
            return false;
        if (search->places.count > 1)
            return SEARCH_FAIL(search, search->places.items[1].offset,
                               "setup() is given a version twice");
    }
    return search_is_sound(search);
}

static bool ends_statement(SourceToken token) {
    return token.kind == SOURCE_END || token_is(token, ";");
}

/* After `from`. If the statement brings `variable` in, the search goes on in that module. */
static void read_import(Source *source, Text variable) {
    Search *search = source->search;
    size_t start = source->at;
    Text module = NO_TEXT;
    Text original = NO_TEXT; /* of the name that is being read: `original as name` */
    Text name = NO_TEXT;
    SourceToken token;
    do {
        token = source_next(source);
        if (token_is(token, "import")) {
            module = text_trim(text_slice(search->text, start, token.offset));
        } else if (module.bytes && token.kind == SOURCE_WORD) {
            name = token.text;
            original = original.bytes ? original : name;
        } else {
            if (name.bytes && text_equal(name, variable))
                search->referral = (Referral){.module = module, .variable = original};
            original = name = NO_TEXT;
        }
    } while (!ends_statement(token));
}

/* `a = b = "1.0"` sets both names, and `a: str = "1.0"` one. */
static bool read_assignment(Source *source, SourceToken token, Text variable) {
    bool is_set = false;
    bool is_annotated = false;
    SourceToken target = token;
    SourceToken value = {0};
    size_t length = 0; /* of the expression that is being read, in tokens */
    for (; !ends_statement(token); token = source_next(source)) {
        is_annotated |= length == 1 && token_is(token, ":");
        if (token.depth == 0 && token_is(token, "=")) {
            is_set |= (length == 1 || is_annotated) && text_equal(target.text, variable);
            length = 0;
        } else if (length++ == 0) {
            target = value = token;
        }
    }
    if (!is_set)
        return true;
    if (length != 1 || !is_one_line_string(value))
        return found_computed(source->search, value.offset, NOT_LITERAL);
    return found_any_version(source->search, value.text);
}

static bool locate_variable(Search *search, Text variable) {
    Source source = {.search = search, .language = SOURCE_PYTHON};
    for (SourceToken token; (token = source_next(&source)).kind != SOURCE_END;) {
        if (token_is(token, "from"))
            read_import(&source, variable);
        else if (!read_assignment(&source, token, variable))
            return false;
    }
    if (!search_is_sound(search))
        return false;
    /* One of them is a fallback, such as "0.0.0" where the package is not installed. */
    if (search->places.count + (search->referral.module.bytes != NULL) < 2)
        return true;
    size_t offset = search->places.items[0].offset;
    search->places.count = 0;
    search->referral = (Referral){0};
    return found_computed(search, offset, "it is set more than once");
}

bool locate_in_python_module(Search *search) {
    if (!locate_variable(search, search->sought.bytes ? search->sought : TEXT("__version__")))
        return false;
    if (search->sought.bytes || search->places.count > 0 || search->referral.module.bytes)
        return true;
    return locate_variable(search, TEXT("VERSION"));
}
