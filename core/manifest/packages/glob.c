#include "core/manifest/packages/glob.h"

enum { LONGEST_PATTERN = 1024, MOST_ALTERNATIVES = 4096 };

/* The length of the `?`, class or byte at the start of `pattern` if it matches `c`; else 0. */
static size_t match_one(Text pattern, char c) {
    size_t end = text_at(pattern, 0) == '[' ? text_find(pattern, 2, ']') : pattern.length;
    if (end >= pattern.length)
        return text_at(pattern, 0) == '?' || text_at(pattern, 0) == c;
    bool is_negated = is_one_of(pattern.bytes[1], "!^");
    bool is_inside = false;
    for (size_t at = 1 + is_negated; at < end; at++) {
        char low = pattern.bytes[at];
        at += pattern.bytes[at + 1] == '-' && at + 2 < end ? 2 : 0;
        is_inside |= low <= c && c <= pattern.bytes[at];
    }
    return is_inside != is_negated ? end + 1 : 0;
}

/* On a mismatch only the last `*` takes one more byte, which keeps the work quadratic at worst. */
static bool name_matches(Text pattern, Text name) {
    Text after_star = NO_TEXT;
    Text starred = name;
    while (name.length > 0) {
        size_t length = match_one(pattern, name.bytes[0]);
        if (text_at(pattern, 0) == '*') {
            pattern = after_star = text_from(pattern, 1);
            starred = name;
        } else if (length > 0) {
            pattern = text_from(pattern, length);
            name = text_from(name, 1);
        } else if (after_star.bytes) {
            pattern = after_star;
            name = starred = text_from(starred, 1);
        } else {
            return false;
        }
    }
    return text_skip_byte(pattern, 0, '*') == pattern.length;
}

static bool take(Glob *glob, Text dir) {
    if (!glob->is_excluding)
        return ARRAY_PUSH(&glob->dirs, dir) || fail_memory(glob->cache->error);
    size_t kept = 0;
    for (size_t i = 0; i < glob->dirs.count; i++)
        if (!text_equal(glob->dirs.items[i], dir))
            glob->dirs.items[kept++] = glob->dirs.items[i];
    glob->dirs.count = kept;
    return true;
}

static bool expand(Glob *glob, Text dir, Text pattern);

/* `pattern` starts with a step that has a wildcard. `**` follows no link, so it ends. */
static bool expand_entries(Glob *glob, Text dir, Text pattern, const Folder *folder) {
    Text rest = pattern;
    Text step = NO_TEXT;
    text_split(&rest, '/', &step);
    bool is_deep = text_is(step, "**");
    if (is_deep && !expand(glob, dir, rest))
        return false;
    for (size_t i = 0; i < folder->entries.count; i++) {
        const FolderEntry *entry = &folder->entries.items[i];
        bool is_skipped = entry->name.bytes[0] == '.' || text_is(entry->name, "node_modules");
        if (is_skipped || !(is_deep ? entry->is_folder : name_matches(step, entry->name)))
            continue;
        if (!expand(glob, cache_path(glob->cache, dir, entry->name), is_deep ? pattern : rest))
            return false;
    }
    return true;
}

static bool is_plain_byte(char c) {
    return !is_one_of(c, "*?[");
}

static bool is_not_slash(char c) {
    return c != '/';
}

static bool expand(Glob *glob, Text dir, Text pattern) {
    ManifestCache *cache = glob->cache;
    size_t plain = text_skip(pattern, 0, is_plain_byte);
    if (plain < pattern.length)
        plain = text_skip_back(pattern, plain, is_not_slash);
    dir = cache_path(cache, dir, text_slice(pattern, 0, plain));
    Text path = cache_path(cache, glob->base, dir);
    DiskKind kind = DISK_NOTHING;
    if (!host_allows(workspace_host(cache->workspace), cache->error))
        return false;
    if (!cache_kind(cache, path, &kind))
        return false;
    if (kind != DISK_FOLDER)
        return true;
    if (plain == pattern.length)
        return take(glob, dir);
    Folder folder = {0};
    bool is_expanded = cache_list(cache, path, &folder);
    if (is_expanded)
        is_expanded = expand_entries(glob, dir, text_from(pattern, plain), &folder);
    folder_free(&folder);
    return is_expanded;
}

static bool is_not_opener(char c) {
    return c != '{';
}

static bool expand_braces(Glob *glob, Text pattern, size_t *alternatives) {
    if (pattern.length > LONGEST_PATTERN || ++*alternatives > MOST_ALTERNATIVES)
        return FAIL(glob->cache->error, ERROR_INPUT,
                    "the workspace's pattern " QUOTED " is too large", QUOTE(pattern));
    size_t closer = text_find(pattern, 0, '}');
    size_t start = text_skip_back(pattern, closer, is_not_opener);
    if (closer == pattern.length || start == 0)
        return expand(glob, TEXT(""), pattern);
    Buffer one = {0};
    bool is_expanded = true;
    Text choices = text_slice(pattern, start, closer);
    for (Text choice; is_expanded && text_split(&choices, ',', &choice); one.length = 0) {
        buffer_add(&one, text_slice(pattern, 0, start - 1));
        buffer_add(&one, choice);
        buffer_add(&one, text_from(pattern, closer + 1));
        is_expanded = buffer_check(&one, glob->cache->error);
        if (is_expanded)
            is_expanded = expand_braces(glob, buffer_text(&one), alternatives);
    }
    buffer_free(&one);
    return is_expanded;
}

bool glob_include(Glob *glob, Text pattern) {
    glob->is_excluding = false;
    return expand_braces(glob, pattern, &(size_t){0});
}

bool glob_exclude(Glob *glob, Text pattern) {
    glob->is_excluding = true;
    return expand_braces(glob, pattern, &(size_t){0});
}
