/*
 * A README's first `Version: v1.2.3` line, or the version under its heading `Version`; and the
 * internal version that it states in the same way. Sections about other things are passed over.
 */
#include "core/manifest/readers/reader.h"

#include "core/files/markdown.h"

enum { LONGEST_CAPTION = 4 }; /* in words */

typedef struct {
    Manifest *manifest;
    Text title;
    size_t off_topic_level; /* of the heading that opened a section about something else; else 0 */
    bool is_under_caption;  /* the same for a line such as `**Database:**` */
    bool is_in_version_section;
    bool has_version;
    bool has_internal;
} Readme;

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
    Text word = text_slice(*rest, start, text_skip(*rest, start, is_version_byte));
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

static bool has_word(Text text, Text wanted) {
    for (Text word; (word = take_word(&text)).length > 0;)
        if (text_equal(word, wanted))
            return true;
    return false;
}

/* Whether a heading has no word but those that speak of the project as a whole. */
static bool is_about_project(const Readme *readme, Text heading) {
    static const char *const words[] = {
        "about",    "and",      "app",         "application",  "current", "description",
        "details",  "info",     "information", "introduction", "latest",  "library",
        "meta",     "metadata", "overview",    "package",      "project", "release",
        "releases", "semver",   "stable",      "status",       "summary", "the",
        "this",     "version",  "versioning",  "versions",     NULL};
    for (Text word; (word = take_word(&heading)).length > 0;)
        if (!text_is_any_word(word, words) && !has_word(readme->title, word))
            return false;
    return true;
}

/* Whether a few words announce what the project needs. */
static bool names_requirements(Text line) {
    static const char *const words[] = {"requirements",  "requires",    "prerequisites", "needs",
                                        "dependencies",  "environment", "database",      "tested",
                                        "compatibility", NULL};
    bool names = false;
    size_t count = 0;
    for (Text word; (word = take_word(&line)).length > 0; count++)
        names |= text_is_any_word(word, words);
    return names && count <= LONGEST_CAPTION;
}

static bool is_rule(Text line) {
    line = text_trim(line);
    return line.length >= 3 && is_one_of(line.bytes[0], "-*_") &&
           text_skip_byte(line, 0, line.bytes[0]) == line.length;
}

static void follow_sections(Readme *readme, const MarkdownLine *line) {
    /* What follows a rule is the footer of the whole page, unless a heading comes. */
    if (is_rule(line->text) || line->level > 0) {
        readme->is_under_caption = false;
        if (line->level <= readme->off_topic_level)
            readme->off_topic_level = 0;
    }
    if (line->level == 0) {
        bool is_caption =
            is_one_of(text_at(line->text, 0), "*_") && !is_space(text_at(line->text, 1));
        is_caption |= text_ends_with(text_trim(line->text), ":");
        readme->is_under_caption |= is_caption && names_requirements(line->text);
    } else if (!readme->title.bytes && (line->level == 1 || !names_requirements(line->text))) {
        readme->title = line->text;
    } else if (readme->off_topic_level == 0 && !is_about_project(readme, line->text)) {
        readme->off_topic_level = line->level;
    }
}

static bool is_markup(char c) {
    return is_space(c) || is_one_of(c, "*_`)\xC2\xA0");
}

static bool starts_with_colon(Text rest) {
    return is_one_of(text_at(rest, text_skip(rest, 0, is_markup)), ":|");
}

typedef struct {
    Text version;
    bool is_explicit; /* it says `SemVer` or `Internal`, as no other thing's version would */
    bool is_bare;     /* there is the label alone */
} Statement;

/* `Version: 1.0`, `Current version (SemVer): 1.0`, `Internal: 0.1.2.3+4` and the like. */
static Statement read_statement(const MarkdownLine *line) {
    static const char *const qualifiers[] = {"current", "latest", "stable", NULL};
    Text rest = line->text;
    Text word = take_word(&rest);
    if (text_is_any_word(word, qualifiers))
        word = take_word(&rest);
    bool has_label = false;
    bool has_colon = false;
    bool says_internal = false;
    Statement statement = {0};
    for (;; word = take_word(&rest)) {
        if (text_is_word(word, "version"))
            has_label = true;
        else if (text_is_word(word, "internal"))
            says_internal = true;
        else if (has_label && text_is_word(word, "semver"))
            statement.is_explicit = true;
        else
            break;
        has_colon |= starts_with_colon(rest);
    }
    statement.is_explicit |= says_internal;
    statement.is_bare = has_label && !says_internal && word.length == 0;
    /* `Version 1.0 added this` is prose, and a heading such as `Version 1.0` is history. */
    bool is_alone = line->level == 0 && take_word(&rest).length == 0;
    Text version = as_version(word);
    bool fits = says_internal ? scheme_accepts(&scheme_kanban, version) : has_label;
    if (fits && (has_colon || is_alone))
        statement.version = version;
    return statement;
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

/* Only the first of each kind counts. */
static void take_version(Readme *readme, Text version) {
    bool *has =
        scheme_accepts(&scheme_kanban, version) ? &readme->has_internal : &readme->has_version;
    if (!version.bytes || *has)
        return;
    *has = true;
    add_loose_version(readme->manifest, version);
}

/* The line may go on to the other version, as in `| **Internal:** 0.1.2.3+4`. */
static Text second_version(Text line, Text version) {
    bool is_internal = scheme_accepts(&scheme_kanban, version);
    Text rest = text_from(line, (size_t)(version.bytes - line.bytes) + version.length);
    bool is_announced = false;
    for (Text word; (word = take_word(&rest)).length > 0;) {
        if (is_announced && as_version(word).bytes)
            return as_version(word);
        is_announced = text_is_word(word, is_internal ? "semver" : "internal") ||
                       (is_announced && text_is_word(word, "version"));
    }
    return NO_TEXT;
}

static void read_line(Readme *readme, const MarkdownLine *line) {
    Statement statement = read_statement(line);
    /* A heading that states the version is about the project, whatever its other words. */
    bool is_heading_itself =
        statement.version.bytes && line->level > 0 &&
        (readme->off_topic_level == 0 || line->level <= readme->off_topic_level);
    if (!is_heading_itself)
        follow_sections(readme, line);
    bool is_nested_item = is_blank(text_at(line->text, 0)) &&
                          is_one_of(text_at(text_trim(line->text), 0), "-*+") &&
                          is_blank(text_at(text_trim(line->text), 1));
    bool is_ours = is_heading_itself ||
                   (readme->off_topic_level == 0 && !readme->is_under_caption && !is_nested_item);
    if (line->level > 0)
        readme->is_in_version_section = statement.is_bare;
    Text version = is_ours || statement.is_explicit ? statement.version : NO_TEXT;
    if (!version.bytes && is_ours && line->level == 0 && readme->is_in_version_section)
        version = in_version_section(line->text);
    if (!version.bytes)
        return;
    take_version(readme, version);
    take_version(readme, second_version(line->text, version));
}

void read_readme(Manifest *manifest) {
    Markdown markdown = {.text = manifest->text};
    Readme readme = {.manifest = manifest};
    for (MarkdownLine line; markdown_next(&markdown, &line) && keep_reading(manifest);)
        if (!line.is_literal)
            read_line(&readme, &line);
}
