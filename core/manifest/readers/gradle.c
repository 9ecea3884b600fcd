/* Gradle: `version` in gradle.properties, and in build.gradle at the top or for all projects. */
#include "core/manifest/readers/reader.h"

static void read_property(Manifest *manifest, const char *name) {
    bool continues = false;
    size_t at = 0;
    for (Text line; next_line(manifest, &at, &line);) {
        line = text_trim(line);
        bool is_entry = !continues && !is_one_of(text_at(line, 0), "#!");
        continues = (is_entry || continues) && text_ends_with(line, "\\");
        Text value;
        Text key = split_setting(line, &value);
        if (!value.bytes) {
            key = text_slice(line, 0, text_skip(line, 0, is_not_blank));
            value = text_trim(text_from(line, key.length));
        }
        /* A dot makes it another property: `.version` and `version.` are no typos. */
        if (is_entry && !text_has(key, '.') && is_spelling_of(key, name))
            add_setting(manifest, value);
    }
}

/* VERSION_NAME is what the usual plug-in for publishing to Maven Central reads. */
void read_gradle_properties(Manifest *manifest) {
    read_property(manifest, "version");
    if (manifest->places.count == 0)
        read_property(manifest, "version_name");
}

/*
 * Groovy cannot be split into tokens without parsing it, so nothing in a script is an error: a
 * string ends with its line.
 */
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
        if (!text_starts_with(text_from(text, at), NO_BREAK_SPACE))
            return at;
    }
}

/* `rest` follows the word: `= '1.0'`, `'1.0'` or `("1.0")`. */
static void take_version(Manifest *manifest, Text rest) {
    size_t at = skip_spaces(rest, 0);
    char sign = text_at(rest, at);
    if (!is_one_of(sign, "=('\"") || text_at(rest, at + 1) == '=')
        return;
    at = skip_spaces(rest, at + is_one_of(sign, "=("));
    char quote = text_at(rest, at);
    size_t start = at + is_one_of(quote, "'\"");
    size_t end = text_skip(rest, start, is_version_byte);
    Text value = text_slice(rest, start, end);
    if (start > at && text_at(rest, end) == quote && is_version_shaped(value)) {
        Text after = text_from(rest, skip_spaces(rest, end + 1));
        after = text_from(after, skip_spaces(after, sign == '(' && text_at(after, 0) == ')'));
        if (after.length == 0 || is_one_of(after.bytes[0], "\r\n;}/")) {
            add_loose_version(manifest, value);
            return;
        }
    }
    add_computed(manifest, offset_in(manifest, value), "it is a variable or an expression");
}

static bool is_name_byte(char c) {
    return is_identifier_byte(c) || c == '.';
}

static void read_word(Manifest *manifest, Script *script) {
    static const char *const names[] = {"version", "project.version", "rootproject.version",
                                        "setversion", NULL};
    size_t start = script->at;
    script->at = text_skip(script->text, start, is_name_byte);
    script->last_word = text_slice(script->text, start, script->at);
    if (script->starts_statement && script->depth == script->shared_depth &&
        text_is_any_word(script->last_word, names))
        take_version(manifest, text_from(script->text, script->at));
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

void read_gradle_script(Manifest *manifest) {
    Script script = {.text = manifest->text, .starts_statement = true};
    while (script.at < script.text.length && keep_reading(manifest)) {
        Text rest = text_from(script.text, script.at);
        char c = rest.bytes[0];
        if (text_starts_with(rest, "//"))
            script.at += text_line_end(rest, 0);
        else if (text_starts_with(rest, "/*"))
            script.at += text_search(rest, 2, "*/") + 2;
        else if (is_one_of(c, "'\""))
            script.at += end_of_string(rest, 0);
        else if (is_name_byte(c))
            read_word(manifest, &script);
        else
            read_symbol(&script, c);
        if (!is_blank(c) && c != '/')
            script.starts_statement = is_one_of(c, "\r\n;{");
    }
}
