#include "core/history/changelog/reading/passage.h"

#include "core/base/hash.h"
#include "core/history/changelog/finding/names.h"
#include "core/history/changelog/reading/line/words.h"
#include "core/history/changelog/reading/selection.h"
#include "core/system/system.h"

/* `Changelog`, `Version history`; not `Breaking changes` or `Version`. */
static bool names_changes(Text title) {
    static const char *const subjects[] = {"changelog", "changes",  "history", "log",
                                           "notes",     "releases", NULL};
    static const char *const qualifiers[] = {"change", "version", "release", "revision", NULL};
    Text word = words_take(&title);
    if (word_kind(word) == WORD_SYMBOL)
        word = words_take(&title);
    if (text_is_any_word(word, qualifiers))
        word = words_take(&title);
    else if (text_is_word(word, "log") || text_is_word(word, "notes"))
        return false;
    return text_is_any_word(word, subjects) && words_start(title) == title.length;
}

/* Some put the releases on the level of the title above them. */
static bool closes(const Title *title, const Title *open) {
    return title->level > 0 && title->level <= open->level && !title->is_fenced &&
           !heading_has_version(&title->heading) && !heading_may_be_unreleased(&title->heading);
}

/* What stands below the first such title. Empty if there is none. */
static Span section_of_changes(const Outline *outline, Text text) {
    const Title *open = NULL;
    for (size_t i = 0; i < outline->titles.count; i++) {
        const Title *title = &outline->titles.items[i];
        if (open && closes(title, open))
            return (Span){open->place.whole.end, title->place.whole.start};
        if (!open && title->level > 0 && !title->is_fenced &&
            names_changes(text_slice(text, title->place.title.start, title->place.title.end)))
            open = title;
    }
    return open ? (Span){open->place.whole.end, text.length} : (Span){0};
}

/* A `Next` alone makes no changelog. */
static size_t count_chosen(const Outline *outline) {
    size_t count = 0;
    for (size_t i = 0; i < outline->titles.count; i++) {
        const Title *title = &outline->titles.items[i];
        count += title->is_chosen && title->heading.kind != HEADING_MAYBE_UNRELEASED;
    }
    return count;
}

/* A Markdown file may set its whole list of releases as code, to keep the columns. */
static bool choose_titles(Outline *outline, Passage passage, HeadingReader *headings,
                          const Host *host, Error *error) {
    if (!outline_read(outline, &passage, headings, host, error) || !outline_choose(outline, error))
        return false;
    if (passage.markup != MARKUP_MARKDOWN || count_chosen(outline) > 0)
        return true;
    Outline plain = {0};
    passage.markup = MARKUP_VERBATIM;
    bool was_read =
        outline_read(&plain, &passage, headings, host, error) && outline_choose(&plain, error);
    bool is_list = was_read && count_chosen(&plain) >= MANY_RELEASE_LIKE_LINES;
    free(is_list ? outline->titles.items : plain.titles.items);
    if (is_list)
        *outline = plain;
    return was_read;
}

/* The rest of a README names versions too, of this project and of others. */
static bool narrow_to_section(Outline *outline, Passage *passage, HeadingReader *headings,
                              const Host *host, Error *error) {
    if (!outline_read(outline, passage, headings, host, error))
        return false;
    Span span = section_of_changes(outline, passage->text);
    Passage section = {passage->name, passage->markup, text_slice(passage->text, 0, span.end),
                       span.start};
    if (!choose_titles(outline, section, headings, host, error))
        return false;
    if (count_chosen(outline) > 0)
        *passage = section;
    return true;
}

bool passage_read(Outline *outline, Passage *passage, HeadingReader *headings, const Host *host,
                  Error *error) {
    bool is_readme = rank_readme_name(path_name(text_of(passage->name))) != NOT_FOUND;
    if (is_readme && !narrow_to_section(outline, passage, headings, host, error))
        return false;
    return passage->start > 0 || choose_titles(outline, *passage, headings, host, error);
}
