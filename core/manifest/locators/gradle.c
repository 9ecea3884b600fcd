/*
 * build.gradle and build.gradle.kts: `version` at the top, or for all projects. Groovy cannot be
 * split into tokens without parsing it, so nothing here is an error: a string ends with its line.
 */
#include "core/manifest/locators/locator.h"

typedef struct {
    Text text;
    size_t at;
    size_t depth;        /* of brackets */
    size_t shared_depth; /* how many of those are `allprojects {` and the like */
    Text last_word;
    bool starts_statement;
} Script;

static size_t end_of_string(Text text, size_t start) {
    char quote = text.bytes[start];
    if (text_skip_byte(text, start, quote) >= start + 3)
        return text_search(text, start + 3, quote == '"' ? "\"\"\"" : "'''") + 3;
    size_t holes = 0; /* `${`, in which quotes may come again */
    size_t at = start + 1;
    for (; at < text.length && !is_one_of(text.bytes[at], "\r\n"); at++) {
        char c = text.bytes[at];
        if (c == quote && holes == 0)
            return at + 1;
        holes += quote == '"' && c == '$' && text_at(text, at + 1) == '{';
        holes -= holes > 0 && c == '}';
        at += c == '\\';
    }
    return at;
}

static size_t skip_spaces(Text text, size_t at) {
    for (;; at += 2) {
        at = text_skip(text, at, is_blank);
        if (!text_starts_with(text_from(text, at), "\xC2\xA0"))
            return at;
    }
}

/* `rest` follows the word: `= '1.0'`, `'1.0'` or `("1.0")`. */
static bool take_version(Search *search, Text rest) {
    size_t at = skip_spaces(rest, 0);
    char sign = text_at(rest, at);
    if (!is_one_of(sign, "=('\"") || text_at(rest, at + 1) == '=')
        return true;
    at = skip_spaces(rest, at + is_one_of(sign, "=("));
    char quote = text_at(rest, at);
    size_t start = at + is_one_of(quote, "'\"");
    size_t end = text_skip(rest, start, is_version_byte);
    Text value = text_slice(rest, start, end);
    if (start > at && text_at(rest, end) == quote && is_version_shaped(value)) {
        Text after = text_from(rest, skip_spaces(rest, end + 1));
        after = text_from(after, skip_spaces(after, sign == '(' && text_at(after, 0) == ')'));
        if (after.length == 0 || is_one_of(after.bytes[0], "\r\n;}/"))
            return found_any_version(search, value);
    }
    return found_computed(search, offset_in(search, value), "it is a variable or an expression");
}

static bool is_name_byte(char c) {
    return is_identifier_byte(c) || c == '.';
}

static bool read_word(Search *search, Script *script) {
    static const char *const names[] = {"version", "project.version", "rootproject.version",
                                        "setversion", NULL};
    size_t start = script->at;
    script->at = text_skip(script->text, start, is_name_byte);
    script->last_word = text_slice(script->text, start, script->at);
    if (!script->starts_statement || script->depth != script->shared_depth ||
        !text_is_any_word(script->last_word, names))
        return true;
    return take_version(search, text_from(script->text, script->at));
}

static void read_symbol(Script *script, char c) {
    bool is_shared =
        c == '{' && script->depth == script->shared_depth &&
        (text_is(script->last_word, "allprojects") || text_is(script->last_word, "subprojects"));
    script->shared_depth += is_shared;
    script->depth += is_one_of(c, "({[");
    script->depth -= script->depth > 0 && is_one_of(c, ")}]");
    if (script->shared_depth > script->depth)
        script->shared_depth = script->depth;
    if (!is_space(c))
        script->last_word = NO_TEXT;
    script->at++;
}

bool locate_in_gradle_script(Search *search) {
    Script script = {.text = search->text, .starts_statement = true};
    while (script.at < script.text.length) {
        Text rest = text_from(script.text, script.at);
        char c = rest.bytes[0];
        if (!search_goes_on(search))
            return false;
        if (text_starts_with(rest, "//"))
            script.at += text_line_end(rest, 0);
        else if (text_starts_with(rest, "/*"))
            script.at += text_search(rest, 2, "*/") + 2;
        else if (is_one_of(c, "'\""))
            script.at += end_of_string(rest, 0);
        else if (!is_name_byte(c))
            read_symbol(&script, c);
        else if (!read_word(search, &script))
            return false;
        if (!is_blank(c) && c != '/')
            script.starts_statement = is_one_of(c, "\r\n;{");
    }
    return true;
}
