#include "core/history/releases/prefixes/words.h"

static const char *const generic_words[] = {
    "v",        "ver",    "version", "versions", "r",    "rel",    "release",
    "releases", "stable", "tag",     "tags",     "refs", "parent", NULL,
};

static const char *const early_words[] = {
    "alpha",   "beta",     "rc",        "cr",           "candidate", "pre",  "prerelease",
    "preview", "draft",    "milestone", "dev",          "devel",     "next", "canary",
    "nightly", "snapshot", "unstable",  "experimental", NULL,
};

/* A prefix of nothing but these and the early words marks a point in the work, or a packed copy. */
static const char *const bookmark_words[] = {
    "post", "test",   "testing", "weekly", "daily",   "branch", "merge", "start",   "backup", "tmp",
    "temp", "master", "main",    "trunk",  "develop", "dist",   "sdist", "tarball", NULL,
};

bool word_says_early(Text word) {
    return text_is_any_word(word, early_words);
}

bool word_says_later(Text word) {
    static const char *const words[] = {"post",   "patch", "pl",  "p",   "sp",     "sr", "u",
                                        "update", "r",     "rev", "fix", "hotfix", NULL};
    return text_is_any_word(word, words);
}

static bool is_word_byte(char c) {
    return is_alphanumeric(c) || c == '+' || c == '#' || (unsigned char)c > 127;
}

static bool is_not_word_byte(char c) {
    return !is_word_byte(c);
}

/* Takes the next word that is not generic off `*rest`; empty when none is left. */
static Text take_word(Text *rest) {
    for (;;) {
        size_t start = text_skip(*rest, 0, is_not_word_byte);
        size_t end = text_skip(*rest, start, is_word_byte);
        Text word = text_slice(*rest, start, end);
        *rest = text_from(*rest, end);
        if (!text_is_any_word(word, generic_words))
            return word;
    }
}

void words_write_family(Buffer *out, Text prefix) {
    for (Text word = take_word(&prefix); word.length > 0; word = take_word(&prefix))
        buffer_add_in_lower_case(out, word);
}

bool words_name_something(Text prefix) {
    return take_word(&prefix).length > 0;
}

static bool has_any_word(Text text, const char *const *words) {
    for (Text word = take_word(&text); word.length > 0; word = take_word(&text))
        if (text_is_any_word(word, words))
            return true;
    return false;
}

bool prefix_is_bookmark(Text prefix, bool is_used_once) {
    static const char *const telling[] = {"before", "after", "old", "cve", NULL};
    /* Those who package the project, or put branches away, file their tags under these. */
    static const char *const shelves[] = {"debian", "ubuntu",  "fedora",   "upstream",
                                          "vendor", "archive", "archived", NULL};
    /* These start the names of tools too, but a tool has further releases. */
    static const char *const openings[] = {"pre", "post", NULL};
    if (has_any_word(prefix, telling))
        return true;
    if (text_is_any_word(text_slice(prefix, 0, text_find(prefix, 0, '/')), shelves))
        return true;
    Text word = take_word(&prefix);
    if (word.length == 0)
        return false;
    if (is_used_once && text_is_any_word(word, openings))
        return true;
    while (word_says_early(word) || text_is_any_word(word, bookmark_words))
        word = take_word(&prefix);
    return word.length == 0;
}

bool suffix_is_bookmark(Text suffix) {
    static const char *const words[] = {"branch", "branchpoint", "branching", "start",
                                        "bp",     "merge",       "backup",    "doc",
                                        "docs",   "site",        NULL};
    return has_any_word(suffix, words);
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
    if (!take_prefix(&name, prefix))
        return false;
    return !words_name_something(name);
}

static bool is_not_slash(char c) {
    return c != '/';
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

/* How many words of `text` are in `other`, and how many are not. */
typedef struct {
    size_t shared;
    size_t own;
} Overlap;

static Overlap overlap_of(Text text, Text other) {
    Overlap overlap = {0};
    for (Text word = take_word(&text); word.length > 0; word = take_word(&text)) {
        bool is_shared = is_within(word, other);
        overlap.shared += is_shared;
        overlap.own += !is_shared;
    }
    return overlap;
}

NameMatch words_match_name(Text prefix, Text name) {
    Text own = without_owner(name);
    Text unscoped = text_at(prefix, 0) == '@' ? without_owner(prefix) : prefix;
    if (!words_name_something(unscoped))
        return NAME_OTHER;
    if (spells(prefix, name) || spells(unscoped, own))
        return NAME_WHOLE;
    if (spells(stem_of(prefix), stem_of(own)) || is_within(prefix, own) ||
        is_within(prefix, stem_of(own)))
        return NAME_PART;
    Overlap overlap = overlap_of(prefix, own);
    if (overlap.shared == 0)
        return NAME_OTHER;
    /* The same words, in another order or with one doubled. */
    return overlap.own == 0 && overlap_of(own, prefix).own == 0 ? NAME_WHOLE : NAME_AKIN;
}
