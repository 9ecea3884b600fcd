#include "core/history/changelog/finding/names.h"

#include "core/base/array.h"
#include "core/base/hash.h"
#include "core/version/scheme.h"

/* Each list is in the order of preference. */
static const char *const stems[] = {"changelog",       "change-log",      "change_log",
                                    "changes",         "history",         "news",
                                    "releases",        "release-notes",   "release_notes",
                                    "releasenotes",    "whatsnew",        "whats-new",
                                    "whats_new",       "release-history", "release_history",
                                    "version-history", "version_history", "versionhistory",
                                    "versions",        "relnotes",        NULL};
static const char *const extensions[] = {".md",   ".markdown", ".mdx",  ".mkd", ".rst",     ".rdoc",
                                         ".adoc", ".asciidoc", ".org",  ".pod", ".textile", ".rd",
                                         ".apt",  ".txt",      ".text", "",     NULL};

static size_t place_in(Text word, const char *const *list) {
    for (size_t i = 0; list[i]; i++)
        if (text_is_word(word, list[i]))
            return i;
    return NOT_FOUND;
}

/* Empty if it has none. The `.x` of `2.x` and the `.1` of `2.1` are none. */
static Text extension_of(Text name) {
    size_t start = text_skip_back(name, name.length, is_letter);
    bool has_one = start > 0 && name.bytes[start - 1] == '.' && !text_ends_with(name, ".x");
    return text_from(name, has_one ? start - 1 : name.length);
}

static Text base_of(Text name) {
    return text_slice(name, 0, name.length - extension_of(name).length);
}

size_t rank_usual_name(Text name) {
    size_t stem = place_in(base_of(name), stems);
    size_t extension = place_in(extension_of(name), extensions);
    return stem == NOT_FOUND || extension == NOT_FOUND ? NOT_FOUND
                                                       : stem * COUNT_OF(extensions) + extension;
}

size_t rank_page_name(Text name) {
    if (!text_is_word(extension_of(name), ".html"))
        return rank_usual_name(name);
    size_t stem = place_in(base_of(name), stems);
    return stem == NOT_FOUND ? NOT_FOUND : COUNT_OF(stems) * COUNT_OF(extensions) + stem;
}

static bool has_any_word(Text name, const char *const *words) {
    for (size_t at = text_skip(name, 0, is_not_letter); at < name.length;) {
        size_t end = text_skip(name, at, is_letter);
        if (text_is_any_word(text_slice(name, at, end), words))
            return true;
        at = text_skip(name, end, is_not_letter);
    }
    return false;
}

/* Such a file would give a release of long ago, or a made-up one, as the latest. */
static bool says_not_current(Text qualifier) {
    static const char *const words[] = {"old",        "older",  "archive", "archived", "historic",
                                        "historical", "legacy", "pre",     "before",   "template",
                                        "example",    "sample", "guide",   "format",   NULL};
    return has_any_word(qualifier, words);
}

bool says_english(Text name) {
    static const char *const words[] = {"en", "english", NULL};
    return has_any_word(name, words);
}

static size_t rank_by_start(Text name, const char *const *starts) {
    Text base = base_of(name);
    if (place_in(extension_of(name), extensions) == NOT_FOUND)
        return NOT_FOUND;
    for (size_t i = 0; starts[i]; i++) {
        size_t end = strlen(starts[i]);
        if (end <= base.length && text_is_word(text_slice(base, 0, end), starts[i]) &&
            !is_alphanumeric(text_at(base, end)) && !says_not_current(text_from(base, end)))
            return i;
    }
    return NOT_FOUND;
}

size_t rank_qualified_name(Text name) {
    static const char *const starts[] = {"changelog",     "changes",      "release-notes",
                                         "release_notes", "releasenotes", NULL};
    return rank_by_start(name, starts);
}

size_t rank_series_name(Text name) {
    static const char *const starts[] = {"version", NULL};
    size_t rank = rank_qualified_name(name);
    return rank != NOT_FOUND ? rank : rank_by_start(name, starts);
}

size_t rank_readme_name(Text name) {
    return text_is_word(base_of(name), "readme") ? place_in(extension_of(name), extensions)
                                                 : NOT_FOUND;
}

Text plain_project_name(Text project) {
    static const char *const languages[] = {"dart",  "go",   "haskell", "java", "js",     "node",
                                            "ocaml", "perl", "php",     "py",   "python", "rb",
                                            "rs",    "ruby", "rust",    NULL};
    size_t end = text_skip(project, 0, is_alphanumeric);
    size_t start = text_skip_back(project, project.length, is_alphanumeric);
    if (end + 1 < project.length && text_is_any_word(text_slice(project, 0, end), languages))
        return text_from(project, end + 1);
    if (text_starts_with(project, "lib") && is_letter(text_at(project, strlen("lib"))))
        return text_from(project, strlen("lib"));
    bool ends_so = start > 1 && text_is_any_word(text_from(project, start), languages);
    return ends_so ? text_slice(project, 0, start - 1) : project;
}

bool names_release_notes(Text word) {
    static const char *const others[] = {"changelogs", "release", NULL};
    return text_is_any_word(word, stems) || text_is_any_word(word, others);
}

/* Nothing, `rc1` or `-beta.2`; not the `.bugfix` of a note on one change. */
static bool is_stage(Text suffix) {
    static const char *const stages[] = {"a", "b", "alpha", "beta", "rc", "pre", NULL};
    size_t start = text_skip(suffix, 0, is_not_letter);
    size_t end = text_skip(suffix, start, is_letter);
    return suffix.length == 0 || (text_is_any_word(text_slice(suffix, start, end), stages) &&
                                  text_skip(suffix, end, is_not_letter) == suffix.length);
}

NotesName read_notes_name(Text name) {
    Text base = base_of(name);
    size_t start = text_skip(base, 0, is_not_digit);
    Text label = text_slice(base, 0, start);
    label.length -= text_ends_with(label, "v");
    NotesName notes = {place_in(extension_of(name), extensions),
                       text_trim_end(label, is_not_letter), text_from(base, start)};
    Version version;
    if (!scheme_read(&scheme_version, notes.version, &version) || !text_has(version.numbers, '.') ||
        !is_stage(text_from(notes.version, version.numbers.length)))
        notes.rank = NOT_FOUND;
    return notes;
}
