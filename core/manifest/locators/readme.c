/* A README's first `Version: v1.2.3` line, or the version under its heading `Version`. */
#include "core/files/markdown.h"
#include "core/manifest/locators/locator.h"

static bool is_word_byte(char c) {
    return is_alphanumeric(c) || is_one_of(c, ".+-_~");
}

static bool is_trailing_mark(char c) {
    return is_one_of(c, "._~");
}

/* Skips markup, and the targets of links and HTML tags, which may hold versions of their own. */
static Text take_word(Text *rest) {
    size_t start = 0;
    while (start < rest->length && !is_alphanumeric(rest->bytes[start])) {
        if (rest->bytes[start] == '<' || text_starts_with(text_from(*rest, start), "]("))
            start = text_find(*rest, start, rest->bytes[start] == '<' ? '>' : ')');
        start += start < rest->length;
    }
    Text word = text_slice(*rest, start, text_skip(*rest, start, is_word_byte));
    word = text_trim_end(word, is_trailing_mark);
    *rest = text_from(*rest, start + word.length);
    return word;
}

/* The word without its `v`, if it is a version of two numbers or more. */
static Text as_version(Text word) {
    Version version;
    return scheme_read(&scheme_version, word, &version) && version_number_count(&version) > 1
               ? version.body
               : NO_TEXT;
}

/* Takes `Version`, `Current version` or the like off the front. */
static bool take_label(Text *rest) {
    static const char *const qualifiers[] = {"current", "latest", "stable", NULL};
    Text word = take_word(rest);
    return text_is_word(text_is_any_word(word, qualifiers) ? take_word(rest) : word, "version");
}

static bool is_markup(char c) {
    return is_space(c) || is_one_of(c, "*_`");
}

static Text on_version_line(const MarkdownLine *line, bool *opens_section) {
    Text rest = line->text;
    if (!take_label(&rest))
        return NO_TEXT;
    bool has_colon = is_one_of(text_at(rest, text_skip(rest, 0, is_markup)), ":|");
    Text word = take_word(&rest);
    if (text_is_word(word, "semver"))
        word = take_word(&rest);
    *opens_section = line->level > 0 && word.length == 0;
    /* `Version 1.0 added this` is prose, and a heading such as `Version 1.0` is history. */
    bool is_statement = has_colon || (line->level == 0 && take_word(&rest).length == 0);
    return is_statement ? as_version(word) : NO_TEXT;
}

/* The section may also name the internal version, and the versions of other things. */
static Text in_version_section(Text rest) {
    static const char *const introductions[] = {"",        "version", "semver", "release",
                                                "current", "latest",  "is",     NULL};
    for (Text before = TEXT(""), word; (word = take_word(&rest)).length > 0; before = word) {
        Text version = as_version(word);
        if (version.bytes && !scheme_accepts(&scheme_kanban, version) &&
            text_is_any_word(before, introductions))
            return version;
    }
    return NO_TEXT;
}

bool locate_in_readme(Search *search) {
    Markdown markdown = {.text = search->text};
    bool is_in_section = false;
    for (MarkdownLine line; markdown_next(&markdown, &line);) {
        if (!search_goes_on(search))
            return false;
        if (line.is_literal)
            continue;
        bool opens_section = false;
        Text version = on_version_line(&line, &opens_section);
        if (line.level > 0)
            is_in_section = opens_section;
        else if (is_in_section && !version.bytes)
            version = in_version_section(line.text);
        if (version.bytes)
            return found_version(search, version);
    }
    return true;
}
