/*
 * Python: setup.py, a module's `__version__`, the constants of the version file, and setup.cfg.
 * Source is split into tokens only as far as telling code from strings and comments needs. That
 * serves Dart as well, in which the version file may also be written.
 */
#include "core/manifest/readers/reader.h"

typedef enum {
    TOKEN_END,  /* also after an error */
    TOKEN_WORD, /* a name or a number */
    TOKEN_STRING,
    TOKEN_TEMPLATE, /* a string with something computed in it */
    TOKEN_SYMBOL,   /* in Python also a line ending outside brackets, which reads `;` */
} TokenKind;

typedef struct {
    TokenKind kind;
    Text text; /* of a string, what is between its quotes */
    size_t offset;
    size_t depth; /* of the brackets around it; Dart's braces do not count */
} Token;

typedef struct {
    Manifest *manifest;
    bool is_dart;
    size_t at;
    size_t depth;
} Scanner;

static bool token_is(Token token, const char *text) {
    return (token.kind == TOKEN_WORD || token.kind == TOKEN_SYMBOL) && text_is(token.text, text);
}

static Text rest_of(const Scanner *scanner) {
    return text_from(scanner->manifest->text, scanner->at);
}

static Token end_with(Scanner *scanner, size_t offset, const char *fault) {
    if (fault)
        manifest_fail(scanner->manifest, offset, "%s", fault);
    scanner->at = scanner->manifest->text.length;
    return (Token){.kind = TOKEN_END, .offset = scanner->at};
}

/* Dart's block comments nest. */
static void skip_block_comment(Scanner *scanner) {
    size_t start = scanner->at;
    size_t depth = 0;
    do {
        Text rest = rest_of(scanner);
        bool opens = text_starts_with(rest, "/*");
        bool closes = text_starts_with(rest, "*/");
        if (rest.length == 0) {
            end_with(scanner, start, "a comment is never closed");
            return;
        }
        depth = depth + opens - closes;
        scanner->at += opens || closes ? 2 : 1;
    } while (depth > 0);
}

static void skip_to_token(Scanner *scanner) {
    bool is_python = !scanner->is_dart;
    for (Text rest; (rest = rest_of(scanner)).length > 0;) {
        bool ends_statement = is_python && scanner->depth == 0 && is_one_of(rest.bytes[0], "\r\n");
        if (text_starts_with(rest, is_python ? "#" : "//"))
            scanner->at += text_line_end(rest, 0);
        else if (!is_python && text_starts_with(rest, "/*"))
            skip_block_comment(scanner);
        else if (rest.bytes[0] == '\\')
            scanner->at += text_skip(rest, 1, is_space);
        else if (is_space(rest.bytes[0]) && !ends_statement)
            scanner->at++;
        else
            return;
    }
}

static Token read_string(Scanner *scanner, Token token, Text prefix) {
    Text rest = rest_of(scanner);
    char quote = rest.bytes[0];
    size_t width = text_at(rest, 1) == quote && text_at(rest, 2) == quote ? 3 : 1;
    bool is_dart = scanner->is_dart;
    bool is_raw = is_dart && prefix.length > 0;
    bool is_template = !is_dart && (text_has(prefix, 'f') || text_has(prefix, 'F'));
    for (size_t at = width; at < rest.length && (width == 3 || !is_one_of(rest.bytes[at], "\r\n"));
         at++) {
        if (rest.bytes[at] == '\\' && !is_raw) {
            at += text_starts_with(text_from(rest, at), "\\\r\n") ? 2 : 1;
        } else if (rest.bytes[at] == '$' && is_dart && !is_raw) {
            is_template = true;
            at = text_at(rest, at + 1) == '{' ? text_find(rest, at, '}') : at;
        } else if (at + width <= rest.length &&
                   text_equal(text_slice(rest, at, at + width), text_slice(rest, 0, width))) {
            scanner->at += at + width;
            token.kind = is_template ? TOKEN_TEMPLATE : TOKEN_STRING;
            token.text = text_slice(rest, width, at);
            return token;
        }
    }
    return end_with(scanner, token.offset, "a string is never closed");
}

static Token read_symbol(Scanner *scanner, Token token) {
    Text rest = rest_of(scanner);
    char c = rest.bytes[0];
    bool is_python = !scanner->is_dart;
    bool is_compound =
        is_one_of(c, "=!<>+-*/%&|^:?") && is_one_of(text_at(rest, 1), c == '=' ? "=>" : "=");
    token.kind = TOKEN_SYMBOL;
    token.text = is_space(c) ? TEXT(";") : text_slice(rest, 0, is_compound ? 2 : 1);
    scanner->at += token.text.length;
    if (is_one_of(c, is_python ? "([{" : "(["))
        scanner->depth++;
    if (is_one_of(c, is_python ? ")]}" : ")]")) {
        if (scanner->depth == 0)
            return end_with(scanner, token.offset, "a bracket closes that was never opened");
        token.depth = --scanner->depth;
    }
    return token;
}

static bool is_word_byte(char c) {
    return is_identifier_byte(c) || (unsigned char)c > 0x7F;
}

static bool is_prefix_byte(char c) {
    return is_one_of(to_lower(c), "rbuf");
}

static Token next_token(Scanner *scanner) {
    if (!keep_reading(scanner->manifest))
        return end_with(scanner, scanner->at, NULL);
    skip_to_token(scanner);
    Text rest = rest_of(scanner);
    if (rest.length == 0)
        return end_with(scanner, scanner->at,
                        scanner->depth > 0 ? "a bracket is never closed" : NULL);
    Token token = {TOKEN_WORD, text_slice(rest, 0, text_skip(rest, 0, is_word_byte)), scanner->at,
                   scanner->depth};
    scanner->at += token.text.length;
    if (is_one_of(text_at(rest, token.text.length), "'\"") &&
        text_skip(token.text, 0, is_prefix_byte) == token.text.length)
        return read_string(scanner, token, token.text);
    return token.text.length > 0 ? token : read_symbol(scanner, token);
}

/* setup.py: the argument `version=` of setup(). */

#define NOT_LITERAL "it is a variable or an expression"

static bool is_one_line_string(Token token) {
    return token.kind == TOKEN_STRING && text_line_end(token.text, 0) == token.text.length;
}

static void take_argument(Manifest *manifest, Token name, Token value, Token after) {
    bool is_literal = is_one_line_string(value) && (token_is(after, ",") || token_is(after, ")"));
    if (is_literal && token_is(name, "name"))
        manifest->package = value.text;
    if (name.kind != TOKEN_WORD || !is_spelling_of(name.text, "version"))
        return;
    if (!token_is(name, "version"))
        fail_misspelled(manifest, name.offset, name.text, TEXT("version"));
    else if (is_literal)
        add_version(manifest, value.text);
    else
        add_computed(manifest, value.offset, NOT_LITERAL);
}

/* Reads to the end of the call, whose arguments stand at `depth`. */
static void read_arguments(Scanner *scanner, size_t depth) {
    Token recent[4] = {{0}}; /* a match is: a name, =, a value, and what follows that */
    do {
        memmove(recent, recent + 1, sizeof recent - sizeof *recent);
        recent[3] = next_token(scanner);
        if (recent[0].depth == depth && token_is(recent[1], "="))
            take_argument(scanner->manifest, recent[0], recent[2], recent[3]);
    } while (recent[3].kind != TOKEN_END && recent[3].depth >= depth);
}

void read_setup_py(Manifest *manifest) {
    Scanner scanner = {.manifest = manifest};
    Token before = {0};
    Token name = {0};
    for (Token token; (token = next_token(&scanner)).kind != TOKEN_END;
         before = name, name = token) {
        if (token_is(token, "(") && token_is(name, "setup") && !token_is(before, "def"))
            read_arguments(&scanner, token.depth + 1);
        if (manifest->places.count > 1)
            manifest_fail(manifest, manifest->places.items[1].offset,
                          "setup() is given a version twice");
    }
}

/* A module: its `__version__`, or the variable that is wanted. */

static bool ends_statement(Token token) {
    return token.kind == TOKEN_END || token_is(token, ";");
}

/* After `from`. If the statement brings `variable` in, the search goes on in that module. */
static void read_import(Scanner *scanner, Text variable) {
    Manifest *manifest = scanner->manifest;
    size_t start = scanner->at;
    Text module = NO_TEXT;
    Text original = NO_TEXT; /* of the name that is being read: `original as name` */
    Text name = NO_TEXT;
    Token token;
    do {
        token = next_token(scanner);
        if (token_is(token, "import")) {
            module = text_trim(text_slice(manifest->text, start, token.offset));
        } else if (module.bytes && token.kind == TOKEN_WORD) {
            name = token.text;
            original = original.bytes ? original : name;
        } else {
            if (name.bytes && text_equal(name, variable))
                manifest->source = (VersionSource){.module = module, .variable = original};
            original = name = NO_TEXT;
        }
    } while (!ends_statement(token));
}

/* `a = b = "1.0"` sets both names, and `a: str = "1.0"` one. */
static void read_assignment(Scanner *scanner, Token token, Text variable) {
    bool is_set = false;
    bool is_annotated = false;
    Token target = token;
    Token value = {0};
    size_t length = 0; /* of the expression that is being read, in tokens */
    for (; !ends_statement(token); token = next_token(scanner)) {
        is_annotated |= length == 1 && token_is(token, ":");
        if (token.depth == 0 && token_is(token, "=")) {
            is_set |= (length == 1 || is_annotated) && text_equal(target.text, variable);
            length = 0;
        } else if (length++ == 0) {
            target = value = token;
        }
    }
    if (is_set && length == 1 && is_one_line_string(value))
        add_loose_version(scanner->manifest, value.text);
    else if (is_set)
        add_computed(scanner->manifest, value.offset, NOT_LITERAL);
}

static void read_variable(Manifest *manifest, Text variable) {
    Scanner scanner = {.manifest = manifest};
    for (Token token; (token = next_token(&scanner)).kind != TOKEN_END;) {
        if (token_is(token, "from"))
            read_import(&scanner, variable);
        else
            read_assignment(&scanner, token, variable);
    }
    /* One of them is a fallback, such as "0.0.0" where the package is not installed. */
    if (manifest->places.count + (manifest->source.module.bytes != NULL) < 2)
        return;
    size_t offset = manifest->places.items[0].offset;
    manifest->places.count = 0;
    manifest->source = (VersionSource){0};
    add_computed(manifest, offset, "it is set more than once");
}

void read_python_module(Manifest *manifest) {
    read_variable(manifest, manifest->wanted.bytes ? manifest->wanted : TEXT("__version__"));
    if (!manifest->wanted.bytes && manifest->places.count == 0 && !manifest->source.module.bytes)
        read_variable(manifest, TEXT("VERSION"));
}

/* The version file: five constants, VERSION_STRING, or both. */

enum { VERSION_STRING = KANBAN_PARTS, NO_CONSTANT };

typedef struct {
    bool is_prefixed; /* VERSION_RC, which outranks a plain rc */
    size_t count;
    size_t offset;
    Text literal; /* absent for an expression */
} Constant;

/* Takes `version` or `version_`, in any case, off the name. */
static bool strip_prefix(Text *name) {
    size_t length = strlen("version");
    if (name->length <= length || !text_is_word(text_slice(*name, 0, length), "version"))
        return false;
    *name = text_from(*name, length + (name->bytes[length] == '_'));
    return true;
}

static size_t constant_named(Text name, bool is_prefixed) {
    for (size_t part = 0; part < KANBAN_PARTS; part++)
        if (text_is_word(name, kanban_part_names[part]))
            return part;
    return is_prefixed && text_is_word(name, "string") ? VERSION_STRING : NO_CONSTANT;
}

static void note_constant(Constant *constants, Token name, Scanner ahead) {
    bool is_prefixed = strip_prefix(&name.text);
    size_t index = constant_named(name.text, is_prefixed);
    if (index == NO_CONSTANT)
        return;
    Token value = next_token(&ahead);
    Token after = next_token(&ahead);
    bool is_literal = index == VERSION_STRING
                          ? value.kind == TOKEN_STRING && scheme_accepts(&scheme_kanban, value.text)
                          : value.kind == TOKEN_WORD && is_digits(value.text);
    is_literal = is_literal && (ends_statement(after) || (token_is(after, ",") && ahead.is_dart));
    Constant *constant = &constants[index];
    if (!is_prefixed && (!is_literal || constant->is_prefixed))
        return;
    size_t earlier = is_prefixed == constant->is_prefixed ? constant->count : 0;
    *constant =
        (Constant){is_prefixed, earlier + 1, name.offset, is_literal ? value.text : NO_TEXT};
}

/* The name comes first in `NAME: int = 0`, and last in `const int name = 0`. */
static void find_constants(Scanner *scanner, Constant *constants) {
    Token name = {0};
    bool starts_statement = true;
    bool is_annotated = false;
    for (Token token; (token = next_token(scanner)).kind != TOKEN_END;) {
        if (token.depth > 0)
            continue;
        if (token_is(token, "=") && name.kind == TOKEN_WORD)
            note_constant(constants, name, *scanner);
        bool ends_annotation = token_is(token, ";") || token_is(token, "=");
        is_annotated =
            !ends_annotation && (is_annotated || (token_is(token, ":") && !scanner->is_dart));
        if (!is_annotated)
            name = starts_statement || scanner->is_dart ? token : (Token){0};
        starts_statement = token_is(token, ";");
    }
}

static void read_constants(Scanner *scanner) {
    Manifest *manifest = scanner->manifest;
    Constant constants[NO_CONSTANT] = {{0}};
    find_constants(scanner, constants);
    const Constant *string = &constants[VERSION_STRING];
    /* Projects that use no internal versions have an RC or a BUILD too. */
    if (constants[PART_EPIC].count + constants[PART_STORY].count + constants[PART_TASK].count ==
        0) {
        if (string->literal.bytes && string->count > 1)
            manifest_fail(manifest, string->offset, "VERSION_STRING is set twice");
        else if (string->literal.bytes)
            add_loose_version(manifest, string->literal);
        return;
    }

    Place place = {
        .offset = constants[PART_RC].offset, .is_internal = true, .version = string->literal};
    for (size_t part = 0; part < KANBAN_PARTS && !place.computed; part++) {
        const Constant *constant = &constants[part];
        Text digits = place.parts[part] = constant->literal;
        if (constant->count != 1)
            manifest_fail(manifest, constant->offset, "the constant for %s is %s",
                          kanban_part_names[part], constant->count ? "set twice" : "missing");
        else if (!digits.bytes)
            place = (Place){.offset = constant->offset, .computed = "a constant is an expression"};
        else if (digits.length > 1 && digits.bytes[0] == '0')
            manifest_fail(manifest, constant->offset, "the constant for %s has a leading zero",
                          kanban_part_names[part]);
    }
    add_place(manifest, place);
}

void read_python_constants(Manifest *manifest) {
    read_constants(&(Scanner){.manifest = manifest});
}

void read_dart_constants(Manifest *manifest) {
    read_constants(&(Scanner){.manifest = manifest, .is_dart = true});
}

/* setup.cfg: `version` under [metadata]. */

static void take_cfg_entry(Manifest *manifest, Text section, Text key, Text value) {
    Text target;
    Text directive = split_setting(value, &target);
    bool is_root_folder = is_spelling_of(key, "package_dir") && directive.length == 0;
    if (is_root_folder && is_spelling_of(section, "options"))
        manifest->source.package_dir = target;
    if (!is_spelling_of(section, "metadata"))
        return;
    if (is_spelling_of(key, "name"))
        manifest->package = value;
    if (!is_spelling_of(key, "version"))
        return;
    if (target.bytes && text_is(directive, "attr"))
        source_set_attribute(&manifest->source, target);
    if (target.bytes && text_is(directive, "file"))
        manifest->source.file = target;
    add_setting(manifest, value);
}

/* A value goes on in the lines that are indented further than its key, and may start there. */
void read_setup_cfg(Manifest *manifest) {
    Text section = NO_TEXT;
    Text key = NO_TEXT;
    size_t key_indent = 0;
    bool has_value = false;
    size_t at = 0;
    for (Text line; next_line(manifest, &at, &line);) {
        size_t indent = text_skip(line, 0, is_blank);
        Text value = text_trim(line);
        if (value.length == 0 || is_one_of(value.bytes[0], "#;"))
            continue;
        bool continues = key.bytes && indent > key_indent;
        if (!continues && value.bytes[0] == '[') {
            section = text_slice(value, 1, text_find(value, 0, ']'));
            key = NO_TEXT;
            continue;
        }
        if (!continues) {
            key = split_setting(value, &value);
            key_indent = indent;
            has_value = false;
        }
        if (!has_value && value.length > 0)
            take_cfg_entry(manifest, section, key, value);
        has_value |= value.length > 0;
    }
}
