#include "core/files/fields.h"

#include "core/base/encoding.h"

enum { NESTING_LIMIT = 256 };

void fields_fail(FieldTree *tree, size_t offset, const char *format, ...) {
    if (!fields_ok(tree))
        return;
    error_set_at(tree->error, tree->path, text_line_number(tree->text, offset), "%s", "");
    va_list arguments;
    va_start(arguments, format);
    buffer_format_list(&tree->error->message, format, arguments);
    va_end(arguments);
}

Field *fields_add(FieldTree *tree, size_t parent, Text key, size_t offset) {
    if (!fields_go_on(tree))
        return NULL;
    Field field = {.key = key,
                   .value = text_slice(tree->text, offset, offset),
                   .up = tree->list.count - parent,
                   .size = 1};
    if (ARRAY_PUSH(&tree->list, field))
        return &tree->list.items[tree->list.count - 1];
    fail_memory(tree->error);
    return NULL;
}

const Field *fields_finish(FieldTree *tree) {
    Field *fields = tree->list.items;
    if (!fields_ok(tree))
        return NULL;
    for (size_t i = tree->list.count; i-- > 1;)
        fields[i - fields[i].up].size += fields[i].size;
    return fields;
}

static bool key_fits(Text key, Text wanted) {
    return text_is(wanted, "?") || (key.bytes && text_equal(key, wanted));
}

bool field_matches(const Field *top, const char *pattern, const Field *field) {
    for (Text rest = text_of(pattern); field > top; field = field_parent(field)) {
        size_t start = text_skip_back(rest, rest.length, is_not_slash);
        if (!key_fits(field->key, text_from(rest, start)))
            return false;
        if (start == 0)
            return field_parent(field) == top;
        rest.length = start - 1;
    }
    return false;
}

const Field *field_next(const Field *top, const char *pattern, const Field *previous) {
    if (!top)
        return NULL;
    size_t depth = 1;
    for (const char *c = pattern; *c; c++)
        depth += *c == '/';
    const Field *field = previous ? previous + previous->size : top + 1;
    while (field < top + top->size) {
        size_t level = 0;
        for (const Field *above = field; above > top; above = field_parent(above))
            level++;
        if (level == depth && field_matches(top, pattern, field))
            return field;
        field += level == depth ? field->size : 1;
    }
    return NULL;
}

Text field_text(const Field *top, const char *pattern) {
    const Field *field = field_find(top, pattern);
    return field && field->kind != FIELD_COLLECTION ? field->value : NO_TEXT;
}

/* The three parsers share this. A failure moves it to the end, which ends every loop. */
typedef struct {
    FieldTree *tree;
    const char *format;
    bool spans_lines; /* a line ending may stand between any two tokens */
    Text text;
    size_t at;
    size_t depth;
} Parser;

static void stop(Parser *parser) {
    parser->at = parser->text.length;
}

static void fail_broken(Parser *parser, const char *why) {
    fields_fail(parser->tree, parser->at, "broken %s: %s", parser->format, why);
    stop(parser);
}

static bool check_depth(Parser *parser, size_t depth) {
    if (depth < NESTING_LIMIT)
        return true;
    fields_fail(parser->tree, parser->at, "nested deeper than the limit of %d levels",
                NESTING_LIMIT);
    stop(parser);
    return false;
}

/* Gives the index of the new field. */
static size_t add_field(Parser *parser, size_t parent, Text key) {
    size_t index = parser->tree->list.count;
    if (!fields_add(parser->tree, parent, key, parser->at))
        stop(parser);
    return index;
}

static void set_value(Parser *parser, size_t index, FieldKind kind, Text value) {
    if (!fields_ok(parser->tree))
        return;
    parser->tree->list.items[index].kind = kind;
    parser->tree->list.items[index].value = value;
}

static inline Text take_run(Parser *parser, bool (*in_class)(char)) {
    size_t start = parser->at;
    parser->at = text_skip(parser->text, start, in_class);
    return text_slice(parser->text, start, parser->at);
}

static char peek(Parser *parser) {
    parser->at = parser->spans_lines ? text_skip(parser->text, parser->at, is_space)
                                     : text_skip(parser->text, parser->at, is_blank);
    return text_at(parser->text, parser->at);
}

static bool accept(Parser *parser, char c) {
    bool is_next = peek(parser) == c;
    parser->at += is_next;
    return is_next;
}

static void expect(Parser *parser, char c, const char *otherwise) {
    if (!accept(parser, c))
        fail_broken(parser, otherwise);
}

/* JSON */

static Text json_quoted(Parser *parser) {
    expect(parser, '"', "expected a string");
    size_t start = parser->at;
    for (char c; (c = text_at(parser->text, parser->at)) != '"'; parser->at += c == '\\' ? 2 : 1) {
        if ((unsigned char)c < ' ') {
            fail_broken(parser, "expected the end of the string");
            return NO_TEXT;
        }
    }
    return text_slice(parser->text, start, parser->at++);
}

static bool is_json_literal_byte(char c) {
    return is_alphanumeric(c) || is_one_of(c, "+-.");
}

static bool is_json_number_byte(char c) {
    return is_digit(c) || is_one_of(c, "+-.eE");
}

static Text json_literal(Parser *parser) {
    Text word = take_run(parser, is_json_literal_byte);
    bool is_number = is_digit(text_at(word, text_at(word, 0) == '-')) &&
                     text_skip(word, 0, is_json_number_byte) == word.length;
    if (!is_number && !text_is(word, "true") && !text_is(word, "false") && !text_is(word, "null"))
        fail_broken(parser, "expected a value");
    return word;
}

static void json_value(Parser *parser, size_t parent, Text key);

static void json_collection(Parser *parser, size_t index, char closer) {
    parser->at++;
    if (accept(parser, closer))
        return;
    parser->depth++;
    do {
        Text key = NO_TEXT;
        if (closer == '}') {
            key = json_quoted(parser);
            expect(parser, ':', "expected ':'");
        }
        json_value(parser, index, key);
    } while (accept(parser, ','));
    parser->depth--;
    expect(parser, closer, closer == '}' ? "expected ',' or '}'" : "expected ',' or ']'");
}

static void json_value(Parser *parser, size_t parent, Text key) {
    peek(parser);
    size_t index = add_field(parser, parent, key);
    char first = text_at(parser->text, parser->at);
    if (first == '"')
        set_value(parser, index, FIELD_STRING, json_quoted(parser));
    else if (first != '{' && first != '[')
        set_value(parser, index, FIELD_LITERAL, json_literal(parser));
    else if (check_depth(parser, parser->depth))
        json_collection(parser, index, first == '{' ? '}' : ']');
}

static const Field *json_root(FieldTree *tree, bool must_be_object) {
    Parser parser = {tree, "JSON", .spans_lines = true, .text = tree->text};
    if (must_be_object && peek(&parser) != '{')
        fail_broken(&parser, "expected '{'");
    json_value(&parser, 0, NO_TEXT);
    peek(&parser);
    if (parser.at < parser.text.length)
        fail_broken(&parser, "expected the end of the file");
    return fields_finish(tree);
}

const Field *parse_json(FieldTree *tree) {
    return json_root(tree, false);
}

const Field *parse_json_object(FieldTree *tree) {
    return json_root(tree, true);
}

Text json_in_utf8(Text bytes, Arena *arena) {
    size_t mark_length = 0;
    Encoding encoding = encoding_detect(bytes, &mark_length);
    if (encoding == ENCODING_UTF8)
        return text_from(bytes, mark_length);
    Buffer utf8 = {0};
    write_as_utf8(&utf8, encoding, text_from(bytes, mark_length));
    return arena_adopt(arena, &utf8);
}

const Field *json_member(const Field *object, const char *pattern) {
    const Field *field = field_find(object, pattern);
    return json_is_literal(field, "null") ? NULL : field;
}

Text json_string(const Field *field, Arena *arena) {
    if (!field || field->kind != FIELD_STRING)
        return NO_TEXT;
    if (!text_has(field->value, '\\'))
        return field->value;
    Buffer unescaped = {0};
    write_json_unescaped(&unescaped, field->value);
    return arena_adopt(arena, &unescaped);
}

/* TOML */

/* Skips empty lines and comments. False at the end of the text. */
static bool toml_skip_lines(Parser *parser) {
    take_run(parser, is_space);
    while (text_at(parser->text, parser->at) == '#')
        parser->at = text_skip(parser->text, text_line_end(parser->text, parser->at), is_space);
    return parser->at < parser->text.length;
}

static Text toml_string(Parser *parser) {
    Text text = parser->text;
    char quote = peek(parser);
    size_t width = text_skip_byte(text, parser->at, quote) >= parser->at + 3 ? 3 : 1;
    size_t start = parser->at + width;
    for (size_t at = start; at < text.length;
         at += text.bytes[at] == '\\' && quote == '"' ? 2 : 1) {
        size_t quotes = text_skip_byte(text, at, quote) - at;
        if (quotes >= width) {
            /* Up to two more quotes before the closing three belong to the string. */
            parser->at = at + (width == 1 ? 1 : quotes);
            return text_slice(text, start, parser->at - width);
        }
        if (width == 1 && is_one_of(text.bytes[at], "\r\n"))
            break;
    }
    fail_broken(parser, "expected the end of the string");
    return NO_TEXT;
}

static bool is_toml_key_byte(char c) {
    return is_alphanumeric(c) || c == '_' || c == '-' || (unsigned char)c > 0x7F;
}

/* Adds a field for each part of a dotted key, and gives the last. */
static size_t toml_key(Parser *parser, size_t index) {
    for (size_t parts = 0; check_depth(parser, parts); parts++) {
        bool is_quoted = is_one_of(peek(parser), "'\"");
        Text key = is_quoted ? toml_string(parser) : take_run(parser, is_toml_key_byte);
        if (!is_quoted && key.length == 0)
            fail_broken(parser, "expected a key");
        index = add_field(parser, index, key);
        if (!accept(parser, '.'))
            break;
    }
    return index;
}

static void toml_value(Parser *parser, size_t index);

static void toml_pair(Parser *parser, size_t table) {
    size_t index = toml_key(parser, table);
    expect(parser, '=', "expected '='");
    toml_value(parser, index);
}

static void toml_collection(Parser *parser, size_t index, char closer) {
    if (!check_depth(parser, parser->depth))
        return;
    parser->depth++;
    toml_skip_lines(parser);
    while (fields_ok(parser->tree) && !accept(parser, closer)) {
        if (closer == '}')
            toml_pair(parser, index);
        else
            toml_value(parser, add_field(parser, index, NO_TEXT));
        toml_skip_lines(parser);
        if (accept(parser, ','))
            toml_skip_lines(parser);
        else if (peek(parser) != closer)
            fail_broken(parser, "expected ',' or a closing bracket");
    }
    parser->depth--;
}

/* Numbers, dates and booleans. A date may hold a space. */
static bool is_toml_literal_byte(char c) {
    return is_alphanumeric(c) || is_one_of(c, "+-_.: ");
}

static void toml_value(Parser *parser, size_t index) {
    if (is_one_of(peek(parser), "'\""))
        set_value(parser, index, FIELD_STRING, toml_string(parser));
    else if (accept(parser, '{'))
        toml_collection(parser, index, '}');
    else if (accept(parser, '['))
        toml_collection(parser, index, ']');
    else if (is_toml_literal_byte(peek(parser)))
        set_value(parser, index, FIELD_LITERAL, text_trim(take_run(parser, is_toml_literal_byte)));
    else
        fail_broken(parser, "expected a value");
}

/* Reads `[table]` or `[[array]]`, and gives the field that the pairs after it belong to. */
static size_t toml_header(Parser *parser) {
    bool is_array = text_at(parser->text, parser->at + 1) == '[';
    const char *closer = is_array ? "]]" : "]";
    parser->at += strlen(closer);
    size_t table = toml_key(parser, 0);
    if (text_starts_with(text_from(parser->text, parser->at), closer))
        parser->at += strlen(closer);
    else
        fail_broken(parser, "expected ']'");
    return is_array ? add_field(parser, table, NO_TEXT) : table;
}

const Field *parse_toml(FieldTree *tree) {
    Parser parser = {tree, "TOML", .text = tree->text};
    size_t table = add_field(&parser, 0, NO_TEXT);
    while (toml_skip_lines(&parser)) {
        if (peek(&parser) == '[')
            table = toml_header(&parser);
        else
            toml_pair(&parser, table);
        if (!is_one_of(peek(&parser), "#\r\n") && parser.at < parser.text.length)
            fail_broken(&parser, "expected the end of the line");
    }
    return fields_finish(tree);
}

/* XML. An element with one run of text is a string. Attributes and prefixes are left out. */

typedef struct {
    Text name;
    size_t field;
    size_t runs; /* of text */
} Element;

/* `open` has the elements around the parser, as many as its depth. */
static void xml_text(Parser *parser, Element *open, Text text) {
    text = text_trim(text);
    if (text.length == 0)
        return;
    if (parser->depth == 0)
        fail_broken(parser, "text outside the root element");
    else if (open[parser->depth - 1].runs++ == 0)
        set_value(parser, open[parser->depth - 1].field, FIELD_STRING, text);
    else
        set_value(parser, open[parser->depth - 1].field, FIELD_COLLECTION, text_slice(text, 0, 0));
}

static Text xml_section(Parser *parser, const char *opener, const char *closer) {
    size_t start = parser->at + strlen(opener);
    size_t end = text_search(parser->text, start, closer);
    if (end == parser->text.length) {
        fields_fail(parser->tree, parser->at, "broken XML: %s is never closed", opener);
        return NO_TEXT;
    }
    parser->at = end + strlen(closer);
    return text_slice(parser->text, start, end);
}

/* Quotes and a DOCTYPE's brackets may hold `>`. */
static bool xml_skip_tag(Parser *parser) {
    Text text = parser->text;
    for (size_t at = parser->at + 1; at < text.length && text.bytes[at] != '<'; at++) {
        char c = text.bytes[at];
        if (c == '>') {
            parser->at = at + 1;
            return true;
        }
        if (is_one_of(c, "'\"["))
            at = text_find(text, at + 1, (char)(c == '[' ? ']' : c));
    }
    fail_broken(parser, "a tag is never closed");
    return false;
}

static void xml_open(Parser *parser, Element *open, Text name, const char *root_name) {
    FieldTree *tree = parser->tree;
    size_t colon = text_find(name, 0, ':');
    Text key = colon < name.length ? text_from(name, colon + 1) : name;
    if (parser->depth == 0 && (tree->list.count > 0 || !text_is(key, root_name)))
        fields_fail(tree, parser->at, "broken XML: the root must be one <%s>", root_name);
    if (!check_depth(parser, parser->depth))
        return;
    size_t parent = parser->depth > 0 ? open[parser->depth - 1].field : 0;
    bool is_empty = parser->text.bytes[parser->at - 2] == '/';
    if (fields_add(tree, parent, key, (size_t)(name.bytes - tree->text.bytes)) && !is_empty)
        open[parser->depth++] = (Element){.name = name, .field = tree->list.count - 1};
}

static bool is_xml_name_byte(char c) {
    return !is_space(c) && !is_one_of(c, "<>/");
}

static void xml_tag(Parser *parser, Element *open, const char *root_name) {
    bool is_closing = text_at(parser->text, parser->at + 1) == '/';
    size_t start = parser->at + 1 + is_closing;
    Text name = text_slice(parser->text, start, text_skip(parser->text, start, is_xml_name_byte));
    if (!xml_skip_tag(parser) || text_at(name, 0) == '!')
        return;
    if (!is_closing)
        xml_open(parser, open, name, root_name);
    else if (parser->depth > 0 && text_equal(name, open[parser->depth - 1].name))
        parser->depth--;
    else
        fields_fail(parser->tree, start,
                    "broken XML: the closing tag " QUOTED " matches no open one", QUOTE(name));
}

static bool is_xml_text_byte(char c) {
    return c != '<';
}

const Field *parse_xml(FieldTree *tree, const char *root_name) {
    Parser parser = {tree, "XML", .text = tree->text};
    Element open[NESTING_LIMIT] = {0};
    while (parser.at < parser.text.length && fields_go_on(tree)) {
        Text rest = text_from(parser.text, parser.at);
        if (text_starts_with(rest, "<!--"))
            xml_section(&parser, "<!--", "-->");
        else if (text_starts_with(rest, "<?"))
            xml_section(&parser, "<?", "?>");
        else if (text_starts_with(rest, "<![CDATA["))
            xml_text(&parser, open, xml_section(&parser, "<![CDATA[", "]]>"));
        else if (rest.bytes[0] == '<')
            xml_tag(&parser, open, root_name);
        else
            xml_text(&parser, open, take_run(&parser, is_xml_text_byte));
    }
    if (parser.depth > 0 || tree->list.count == 0)
        fields_fail(tree, parser.at, "broken XML: the file ends before </%s>", root_name);
    return fields_finish(tree);
}
