/* pyproject.toml and Cargo.toml. Every value gets its full key, however the file spells it. */
#include "core/manifest/locators/locator.h"

typedef struct {
    const char *path;     /* a line for each key; `[]` for the elements of an array */
    const char *value;    /* the rule holds only for this value; NULL for any */
    const char *computed; /* what a match means; NULL if the value is the version */
} Rule;

static const Rule pyproject_rules[] = {
    {"project\nversion\n", NULL, NULL},
    {"tool\npoetry\nversion\n", NULL, NULL},
    {"project\ndynamic\n[]\n", "version", "it is listed as dynamic"},
    {0},
};

static const Rule cargo_rules[] = {
    {"package\nversion\nworkspace\n", NULL, "it comes from the workspace"},
    {"package\nversion\n", NULL, NULL},
    {"workspace\npackage\nversion\n", NULL, NULL},
    {0},
};

typedef struct {
    Search *search;
    const Rule *rules;
    unsigned matched_rules;
    Text text;
    size_t at;
    size_t depth;
    Buffer path;
} Toml;

static bool read_value(Toml *toml);

static char peek(Toml *toml) {
    toml->at = text_skip(toml->text, toml->at, is_blank);
    return text_at(toml->text, toml->at);
}

static bool accept(Toml *toml, const char *symbol) {
    peek(toml);
    if (!text_starts_with(text_from(toml->text, toml->at), symbol))
        return false;
    toml->at += strlen(symbol);
    return true;
}

static void skip_lines(Toml *toml) {
    for (toml->at = text_skip(toml->text, toml->at, is_space);
         text_at(toml->text, toml->at) == '#';)
        toml->at = text_skip(toml->text, text_line_end(toml->text, toml->at), is_space);
}

static bool fail_expecting(Toml *toml, const char *what) {
    return SEARCH_FAIL(toml->search, toml->at, "broken TOML: expected %s", what);
}

static bool read_string(Toml *toml, Text *content) {
    Text text = toml->text;
    char quote = peek(toml);
    size_t width = text_skip_byte(text, toml->at, quote) >= toml->at + 3 ? 3 : 1;
    size_t start = toml->at + width;
    for (size_t at = start; at < text.length;
         at += text.bytes[at] == '\\' && quote == '"' ? 2 : 1) {
        size_t quotes = text_skip_byte(text, at, quote) - at;
        if (quotes >= width) {
            /* Up to two more quotes before the closing three belong to the string. */
            toml->at = at + (width == 1 ? 1 : quotes);
            *content = text_slice(text, start, toml->at - width);
            return true;
        }
        if (width == 1 && is_one_of(text.bytes[at], "\r\n"))
            break;
    }
    return fail_expecting(toml, "the end of the string");
}

static bool is_key_byte(char c) {
    return is_alphanumeric(c) || c == '_' || c == '-' || (unsigned char)c > 0x7F;
}

static bool read_key(Toml *toml) {
    do {
        Text key;
        if (is_one_of(peek(toml), "'\"")) {
            if (!read_string(toml, &key))
                return false;
        } else {
            key = text_slice(toml->text, toml->at, text_skip(toml->text, toml->at, is_key_byte));
            toml->at += key.length;
            if (key.length == 0)
                return fail_expecting(toml, "a key");
        }
        buffer_add(&toml->path, key);
        buffer_add_char(&toml->path, '\n');
    } while (accept(toml, "."));
    return true;
}

static bool read_pair(Toml *toml) {
    size_t outer = toml->path.length;
    bool was_read =
        read_key(toml) && (accept(toml, "=") || fail_expecting(toml, "'='")) && read_value(toml);
    toml->path.length = outer;
    return was_read;
}

static bool read_list(Toml *toml, bool (*read_item)(Toml *), const char *closer) {
    if (toml->depth++ == NESTING_LIMIT)
        return fail_too_deep(toml->search, toml->at);
    for (skip_lines(toml); !accept(toml, closer); skip_lines(toml)) {
        if (!read_item(toml))
            return false;
        skip_lines(toml);
        if (!accept(toml, ",") && peek(toml) != closer[0])
            return fail_expecting(toml, "',' or a closing bracket");
    }
    toml->depth--;
    return true;
}

static bool apply_rules(Toml *toml, Text value, bool is_string) {
    Search *search = toml->search;
    size_t offset = offset_in(search, value);
    for (unsigned i = 0; toml->rules[i].path; i++) {
        const Rule *rule = &toml->rules[i];
        if (!text_is(buffer_text(&toml->path), rule->path) ||
            (rule->value && !text_is(value, rule->value)))
            continue;
        if (toml->matched_rules & 1U << i)
            return SEARCH_FAIL(search, offset, "the version is set twice");
        toml->matched_rules |= 1U << i;
        if (rule->computed)
            return found_computed(search, offset, rule->computed);
        if (!is_string || text_line_end(value, 0) < value.length)
            return SEARCH_FAIL(search, offset, "the version is not a string on one line");
        return found_version(search, value);
    }
    return true;
}

/* Numbers, dates and booleans. A date may hold a space. */
static bool is_scalar_byte(char c) {
    return is_alphanumeric(c) || is_one_of(c, "+-_.: ");
}

static bool read_value(Toml *toml) {
    Text value;
    if (!search_goes_on(toml->search))
        return false;
    if (is_one_of(peek(toml), "'\""))
        return read_string(toml, &value) && apply_rules(toml, value, true);
    if (accept(toml, "{"))
        return read_list(toml, read_pair, "}");
    if (accept(toml, "[")) {
        size_t outer = toml->path.length;
        buffer_add_string(&toml->path, "[]\n");
        bool was_read = read_list(toml, read_value, "]");
        toml->path.length = outer;
        return was_read;
    }
    value = text_slice(toml->text, toml->at, text_skip(toml->text, toml->at, is_scalar_byte));
    toml->at += value.length;
    return (value.length > 0 || fail_expecting(toml, "a value")) && apply_rules(toml, value, false);
}

static bool read_line(Toml *toml) {
    bool is_array = accept(toml, "[[");
    if (!is_array && !accept(toml, "["))
        return read_pair(toml);
    toml->path.length = 0;
    if (!read_key(toml))
        return false;
    buffer_add_string(&toml->path, is_array ? "[]\n" : "");
    return accept(toml, is_array ? "]]" : "]") || fail_expecting(toml, "']'");
}

static bool locate(Search *search, const Rule *rules) {
    Toml toml = {.search = search, .rules = rules, .text = search->text};
    bool was_read = true;
    for (skip_lines(&toml); was_read && toml.at < toml.text.length; skip_lines(&toml))
        was_read =
            read_line(&toml) && (is_one_of(peek(&toml), "#\r\n") || toml.at == toml.text.length ||
                                 fail_expecting(&toml, "the end of the line"));
    was_read = buffer_check(&toml.path, search->error) && was_read;
    buffer_free(&toml.path);
    return was_read;
}

bool locate_in_pyproject(Search *search) {
    return locate(search, pyproject_rules);
}

bool locate_in_cargo_toml(Search *search) {
    return locate(search, cargo_rules);
}
