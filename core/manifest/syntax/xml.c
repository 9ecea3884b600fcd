/* An element with one run of text is a string. Attributes and prefixes are left out. */
#include "core/manifest/syntax/fields.h"

typedef struct {
    Text name;
    size_t field;
    size_t pieces; /* of text */
} Element;

typedef struct {
    Search *search;
    const char *root_name;
    Text text;
    size_t at;
    Element open[NESTING_LIMIT];
    size_t depth;
} Xml;

static bool fail_broken(Xml *xml, const char *why) {
    return SEARCH_FAIL(xml->search, xml->at, "broken XML: %s", why);
}

static Text local_name(Text name) {
    size_t colon = text_find(name, 0, ':');
    return colon < name.length ? text_from(name, colon + 1) : name;
}

static bool note_text(Xml *xml, Text text) {
    text = text_trim(text);
    if (text.length == 0)
        return true;
    if (xml->depth == 0)
        return fail_broken(xml, "text outside the root element");
    Element *element = &xml->open[xml->depth - 1];
    Field *field = &xml->search->fields.items[element->field];
    bool is_first = element->pieces++ == 0;
    field->kind = is_first ? FIELD_STRING : FIELD_COLLECTION;
    field->value = is_first ? text : text_slice(text, 0, 0);
    return true;
}

static bool skip_section(Xml *xml, const char *opener, const char *closer, Text *content) {
    size_t start = xml->at + strlen(opener);
    size_t end = text_search(xml->text, start, closer);
    if (end == xml->text.length)
        return SEARCH_FAIL(xml->search, xml->at, "broken XML: %s is never closed", opener);
    *content = text_slice(xml->text, start, end);
    xml->at = end + strlen(closer);
    return true;
}

/* Quotes and a DOCTYPE's brackets may hold `>`. */
static bool skip_tag(Xml *xml) {
    for (size_t at = xml->at + 1; at < xml->text.length && xml->text.bytes[at] != '<'; at++) {
        char c = xml->text.bytes[at];
        if (c == '>') {
            xml->at = at + 1;
            return true;
        }
        if (is_one_of(c, "'\"["))
            at = text_find(xml->text, at + 1, (char)(c == '[' ? ']' : c));
    }
    return fail_broken(xml, "a tag is never closed");
}

static bool is_name_byte(char c) {
    return !is_space(c) && !is_one_of(c, "<>/");
}

static bool open_element(Xml *xml, Text name) {
    Search *search = xml->search;
    if (xml->depth == 0 && (search->fields.count > 0 || !text_is(local_name(name), xml->root_name)))
        return SEARCH_FAIL(search, xml->at, "broken XML: the root must be one <%s>",
                           xml->root_name);
    if (xml->depth == NESTING_LIMIT)
        return fail_too_deep(search, xml->at);
    size_t field = xml->depth > 0 ? xml->open[xml->depth - 1].field : 0;
    if (!fields_enter(search, &field, local_name(name), offset_in(search, name)))
        return false;
    xml->open[xml->depth++] = (Element){.name = name, .field = field};
    return true;
}

static bool read_tag(Xml *xml) {
    bool is_closing = text_at(xml->text, xml->at + 1) == '/';
    size_t start = xml->at + 1 + is_closing;
    Text name = text_slice(xml->text, start, text_skip(xml->text, start, is_name_byte));
    if (!skip_tag(xml))
        return false;
    if (text_at(name, 0) == '!')
        return true;
    if (!is_closing && !open_element(xml, name))
        return false;
    if (is_closing && (xml->depth == 0 || !text_equal(name, xml->open[xml->depth - 1].name)))
        return SEARCH_FAIL(xml->search, start,
                           "broken XML: the closing tag " QUOTED " matches no open one",
                           QUOTE(name));
    xml->depth -= is_closing || xml->text.bytes[xml->at - 2] == '/';
    return true;
}

static bool read_next(Xml *xml) {
    Text rest = text_from(xml->text, xml->at);
    Text content;
    if (text_starts_with(rest, "<!--"))
        return skip_section(xml, "<!--", "-->", &content);
    if (text_starts_with(rest, "<?"))
        return skip_section(xml, "<?", "?>", &content);
    if (text_starts_with(rest, "<![CDATA[")) {
        if (!skip_section(xml, "<![CDATA[", "]]>", &content))
            return false;
        return note_text(xml, content);
    }
    if (rest.bytes[0] == '<')
        return read_tag(xml);
    content = text_slice(rest, 0, text_find(rest, 0, '<'));
    xml->at += content.length;
    return note_text(xml, content);
}

bool read_xml(Search *search, const char *root_name) {
    Xml xml = {.search = search, .root_name = root_name, .text = search->text};
    while (xml.at < xml.text.length) {
        if (!search_goes_on(search))
            return false;
        if (!read_next(&xml))
            return false;
    }
    if (xml.depth > 0 || search->fields.count == 0)
        return SEARCH_FAIL(search, xml.at, "broken XML: the file ends before </%s>", root_name);
    fields_finish(search);
    return true;
}
