/* pom.xml: the <version> that is a direct child of <project>. */
#include "core/manifest/locators/locator.h"

typedef struct {
    Search *search;
    Text text;
    size_t at;
    Text open[NESTING_LIMIT]; /* the names of the open elements */
    size_t depth;
    bool has_root;
    Text parent; /* the name in its tag, if there is one */
    size_t version_tags;
    size_t version_pieces; /* runs of text in the version */
    Text version;
} Xml;

static bool fail_broken(Xml *xml, const char *why) {
    return SEARCH_FAIL(xml->search, xml->at, "broken XML: %s", why);
}

static Text local_name(Text name) {
    size_t colon = text_find(name, 0, ':');
    return colon < name.length ? text_from(name, colon + 1) : name;
}

static bool is_in_child(const Xml *xml, const char *name) {
    return xml->depth == 2 && text_is(local_name(xml->open[1]), name);
}

static bool note_text(Xml *xml, Text text) {
    text = text_trim(text);
    if (text.length > 0 && is_in_child(xml, "version")) {
        xml->version = text;
        xml->version_pieces++;
    }
    return text.length == 0 || xml->depth > 0 || fail_broken(xml, "text outside the root element");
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
    if (xml->depth == 0 && (xml->has_root || !text_is(local_name(name), "project")))
        return fail_broken(xml, "the root must be one <project>");
    if (xml->depth == NESTING_LIMIT)
        return fail_too_deep(xml->search, xml->at);
    xml->has_root = true;
    xml->open[xml->depth++] = name;
    if (is_in_child(xml, "parent"))
        xml->parent = name;
    if (is_in_child(xml, "version")) {
        xml->version = name;
        xml->version_tags++;
    }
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
    if (is_closing && (xml->depth == 0 || !text_equal(name, xml->open[xml->depth - 1])))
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
    if (text_starts_with(rest, "<![CDATA["))
        return skip_section(xml, "<![CDATA[", "]]>", &content) && note_text(xml, content);
    if (rest.bytes[0] == '<')
        return read_tag(xml);
    content = text_slice(rest, 0, text_find(rest, 0, '<'));
    xml->at += content.length;
    return note_text(xml, content);
}

bool locate_in_pom(Search *search) {
    Xml xml = {.search = search, .text = search->text};
    while (xml.at < xml.text.length)
        if (!search_goes_on(search) || !read_next(&xml))
            return false;
    if (xml.depth > 0 || !xml.has_root)
        return fail_broken(&xml, "the file ends before </project>");
    if (xml.version_tags == 0)
        return !xml.parent.bytes || found_computed(search, offset_in(search, xml.parent),
                                                   "it is inherited from the parent POM");
    size_t offset = offset_in(search, xml.version);
    if (xml.version_tags > 1 || xml.version_pieces != 1)
        return SEARCH_FAIL(search, offset, "the project needs one <version> with one value");
    if (text_contains(xml.version, "${") || text_has(xml.version, '&'))
        return found_computed(search, offset, "it comes from a property or an entity");
    return found_version(search, xml.version);
}
