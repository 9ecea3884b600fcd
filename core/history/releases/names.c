#include "core/history/releases/names.h"

#include "core/history/git/run.h"
#include "core/version/loose.h"

static bool is_word_byte(char c) {
    return is_alphanumeric(c) || c == '+' || c == '#' || (unsigned char)c > 127;
}

static bool is_not_word_byte(char c) {
    return !is_word_byte(c);
}

/* Takes the next word that is not generic off `*rest`; empty when none is left. */
static Text take_word(Text *rest) {
    static const char *const generic_words[] = {
        "v",        "ver",    "version", "versions", "r",    "rel",    "release",
        "releases", "stable", "tag",     "tags",     "refs", "parent", NULL,
    };
    for (;;) {
        size_t start = text_skip(*rest, 0, is_not_word_byte);
        size_t end = text_skip(*rest, start, is_word_byte);
        Text word = text_slice(*rest, start, end);
        *rest = text_from(*rest, end);
        if (!text_is_any_word(word, generic_words))
            return word;
    }
}

void prefix_write_key(Buffer *out, Text prefix) {
    for (Text word = take_word(&prefix); word.length > 0; word = take_word(&prefix))
        buffer_add_in_lower_case(out, word);
}

bool prefix_names_something(Text prefix) {
    return take_word(&prefix).length > 0;
}

bool prefix_is_bookmark(Text prefix) {
    /* Those of a point in the work, of a packed copy, and of those who package the project. */
    static const char *const words[] = {
        "before",  "after",  "post",    "old",    "cve",      "test",   "testing", "weekly",
        "daily",   "branch", "merge",   "start",  "backup",   "tmp",    "temp",    "master",
        "main",    "trunk",  "develop", "devel",  "unstable", "dist",   "sdist",   "tarball",
        "archive", "debian", "ubuntu",  "fedora", "upstream", "vendor", NULL};
    Text word = take_word(&prefix);
    if (word.length == 0)
        return false;
    while (loose_stage(word, false) < STAGE_RELEASE || text_is_any_word(word, words))
        word = take_word(&prefix);
    return word.length == 0;
}

bool suffix_is_bookmark(Text suffix) {
    static const char *const words[] = {"branch", "branchpoint", "branching", "start",
                                        "bp",     "merge",       "backup",    "doc",
                                        "docs",   "site",        NULL};
    for (Text word = take_word(&suffix); word.length > 0; word = take_word(&suffix))
        if (text_is_any_word(word, words))
            return true;
    return false;
}

/* Whether the words of `prefix`, run together, are the first ones of `*name`, which loses them. */
static bool take_prefix(Text *name, Text prefix) {
    Text ours = take_word(&prefix);
    Text theirs = NO_TEXT;
    while (ours.length > 0) {
        if (theirs.length == 0)
            theirs = take_word(name);
        if (theirs.length == 0 || to_lower(ours.bytes[0]) != to_lower(theirs.bytes[0]))
            return false;
        theirs = text_from(theirs, 1);
        ours = text_from(ours, 1);
        if (ours.length == 0)
            ours = take_word(&prefix);
    }
    return theirs.length == 0;
}

static bool spells(Text prefix, Text name) {
    return take_prefix(&name, prefix) && !prefix_names_something(name);
}

static Text without_owner(Text name) {
    return text_from(name, text_skip_back(name, name.length, is_not_slash));
}

/* libxml2 is xml. */
static Text stem_of(Text name) {
    name = text_trim_end(name, is_digit);
    bool has_it = name.length > 3 && text_is_word(text_slice(name, 0, 3), "lib");
    return has_it ? text_from(name, 3) : name;
}

/* Whether `prefix` is some words in a row of `name`. */
static bool is_within(Text prefix, Text name) {
    for (Text rest = name; rest.length > 0; take_word(&rest)) {
        Text from_here = rest;
        if (take_prefix(&from_here, prefix))
            return true;
    }
    return false;
}

NameMatch prefix_match(Text prefix, Text name) {
    Text own = without_owner(name);
    Text unscoped = text_at(prefix, 0) == '@' ? without_owner(prefix) : prefix;
    if (!prefix_names_something(unscoped))
        return NAME_OTHER;
    if (spells(prefix, name) || spells(unscoped, own))
        return NAME_WHOLE;
    if (spells(stem_of(prefix), stem_of(own)) || is_within(prefix, own) ||
        is_within(prefix, stem_of(own)))
        return NAME_PART;
    size_t words = 0;
    size_t shared = 0;
    for (Text word = take_word(&prefix); word.length > 0; word = take_word(&prefix), words++)
        shared += is_within(word, own);
    if (shared == 0)
        return NAME_OTHER;
    return shared == words ? NAME_PART : NAME_SHARED;
}

bool project_names_add(ProjectNames *names, Text name, Error *error) {
    if (name.length == 0)
        return true;
    Text copy = arena_copy(&names->arena, name);
    if (names->arena.failed || !ARRAY_PUSH(&names->list, copy))
        return fail_memory(error);
    return true;
}

static bool is_separator(char c) {
    return is_one_of(c, "/\\:@");
}

static bool is_not_separator(char c) {
    return !is_separator(c);
}

/* The last `count` parts of a URL or a path, without `.git`. */
static Text last_parts(Text address, size_t count) {
    address = text_trim_end(address, is_separator);
    if (text_ends_with(address, ".git"))
        address =
            text_trim_end(text_slice(address, 0, address.length - strlen(".git")), is_separator);
    size_t start = text_skip_back(address, address.length, is_not_separator);
    for (; count > 1 && start > 0 && address.bytes[start - 1] == '/'; count--)
        start = text_skip_back(address, start - 1, is_not_separator);
    return text_from(address, start);
}

/* Each entry reads "remote.NAME.url\nURL". */
static bool add_remote(ProjectNames *names, Text entries, const char *start, Error *error) {
    for (Text entry; text_split(&entries, '\0', &entry);)
        if (text_starts_with(entry, start))
            return project_names_add(names, last_parts(text_from(entry, strlen(start)), 2), error);
    return true;
}

bool project_names_read(ProjectNames *names, const char *repository, Text package, Text folder,
                        const Host *host, Error *error) {
    enum { FOUND_NONE = 1 };
    static const char *const arguments[] = {"config", "-z", "--get-regexp", "^remote\\..*\\.url$",
                                            NULL};
    /* Any further remote may be some other project's, which this one merges from. */
    static const char *const wanted[] = {"remote.origin.url\n", "remote.upstream.url\n"};
    GitCall call = {.repository = repository, .arguments = arguments};
    ProgramResult result = {0};
    bool added = git_try(&call, host, &result, error);
    if (added && result.status > FOUND_NONE)
        added = git_fail(&call, &result, error);
    for (size_t i = 0; added && i < COUNT_OF(wanted); i++)
        added = add_remote(names, buffer_text(&result.output), wanted[i], error);
    program_result_free(&result);
    return added && project_names_add(names, package, error) &&
           project_names_add(names, last_parts(folder, 1), error);
}

void project_names_free(ProjectNames *names) {
    free(names->list.items);
    arena_free(&names->arena);
}

NameMatch project_names_match(const ProjectNames *names, Text prefix) {
    NameMatch best = NAME_OTHER;
    for (size_t i = 0; i < names->list.count; i++) {
        NameMatch match = prefix_match(prefix, names->list.items[i]);
        best = match > best ? match : best;
    }
    return best;
}

Text project_names_title(const ProjectNames *names) {
    static const char *const placeholders[] = {
        "repo",   "repository", "src",      "source",    "code",     "project", "trunk",
        "mirror", "origin",     "upstream", "workspace", "monorepo", "root",    NULL};
    for (size_t i = 0; i < names->list.count; i++) {
        Text name = without_owner(names->list.items[i]);
        if (!text_is_any_word(name, placeholders))
            return name;
    }
    return names->list.count > 0 ? without_owner(names->list.items[0]) : NO_TEXT;
}
