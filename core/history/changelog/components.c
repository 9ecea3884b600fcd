/* Telling the project's own releases from those of its packages, and of other products. */
#include "core/history/changelog/changelog.h"
#include "core/history/changelog/words.h"

enum { MOST_NAMES = 16, SHORTEST_LINE = 3 };

/* The entries, newest first. */
typedef struct {
    ChangelogEntry *items;
    size_t count;
    bool is_reversed;
} History;

static ChangelogEntry *entry_at(const History *history, size_t index) {
    return &history->items[history->is_reversed ? history->count - 1 - index : index];
}

static bool is_higher(const ChangelogEntry *a, const ChangelogEntry *b) {
    return compare_releases(a->version, b->version) > 0;
}

static bool is_same_name(Text a, Text b) {
    return a.length == b.length && text_starts_with_nocase(a, b);
}

/* As `gadget-core` is of `gadget`. */
static bool is_name_of_part(Text name, Text project) {
    return project.length > 0 && is_one_of(text_at(name, project.length), "-_") &&
           text_equal(text_slice(name, 0, project.length), project);
}

/* A product that was only renamed goes on counting where its former name stopped. */
static bool counts_for_itself(const History *history, Text name, Text project) {
    size_t meetings = 0;
    size_t breaks = 0;
    size_t size = 0;
    bool tops_newest = false;
    const ChangelogEntry *newest = NULL;
    const ChangelogEntry *newer = NULL;
    for (size_t i = 0; i < history->count; i++) {
        const ChangelogEntry *entry = entry_at(history, i);
        if (entry->component.bytes)
            continue;
        bool is_named = is_same_name(entry->name, name);
        /* Where a third name follows, the break is that one's. */
        bool is_third = !is_named && entry->name.length > 0 && !is_same_name(entry->name, project);
        if (newer && is_named != is_same_name(newer->name, name)) {
            meetings++;
            breaks += !is_third && is_higher(entry, newer);
        }
        newest = newest ? newest : entry;
        size += is_named;
        tops_newest |= is_named && is_higher(entry, newest);
        newer = entry;
    }
    return breaks > 0 && breaks * 2 >= meetings &&
           (size >= SHORTEST_LINE || tops_newest || is_package_name(name));
}

static void make_component(const History *history, Text name) {
    for (size_t i = 0; i < history->count; i++)
        if (!history->items[i].component.bytes && is_same_name(history->items[i].name, name))
            history->items[i].component = name;
}

static void find_other_products(const History *history, Text project) {
    Text tried[MOST_NAMES] = {project};
    size_t count = 1;
    for (size_t i = 0; i < history->count && count < MOST_NAMES; i++) {
        const ChangelogEntry *entry = entry_at(history, i);
        bool is_new = entry->name.length > 0 && !entry->component.bytes;
        for (size_t known = 0; is_new && known < count; known++)
            is_new = !is_same_name(entry->name, tried[known]);
        if (!is_new)
            continue;
        tried[count++] = entry->name;
        if (counts_for_itself(history, entry->name, project))
            make_component(history, entry->name);
    }
}

/*
 * Where the newest is `gadget-1.3`, three or more such are the project's, alone or above a plain
 * `1.0`. An old `gadget-990704` is not: its number would pass for the latest release.
 */
static void join_newest_component(const History *history) {
    ChangelogEntry newest = *entry_at(history, 0);
    const ChangelogEntry *oldest = &newest;
    size_t end = 0;
    size_t count = 0;
    for (; end < history->count && entry_at(history, end)->component.bytes; end++) {
        bool is_own = text_equal(entry_at(history, end)->component, newest.component);
        oldest = is_own ? entry_at(history, end) : oldest;
        count += is_own;
    }
    bool leads_on = end < history->count ? is_higher(oldest, entry_at(history, end)) : count == end;
    for (size_t i = 0; count >= SHORTEST_LINE && leads_on && i < history->count; i++) {
        ChangelogEntry *entry = entry_at(history, i);
        bool is_former_numbering = !text_has(entry->version, '.') &&
                                   text_has(newest.version, '.') && is_higher(entry, &newest);
        if (text_equal(entry->component, newest.component) && !is_former_numbering)
            entry->component = NO_TEXT;
    }
}

/* `## Widget-1.2` among headings such as `## Widget 1.1`, where that name is the project's. */
static void join_hyphenated_name(const History *history) {
    Text name = NO_TEXT;
    for (size_t i = 0; name.length == 0 && i < history->count; i++)
        name = entry_at(history, i)->component.bytes ? NO_TEXT : entry_at(history, i)->name;
    for (size_t i = 0; name.length > 0 && i < history->count; i++)
        if (is_same_name(history->items[i].component, name))
            history->items[i].component = NO_TEXT;
}

void changelog_find_components(Changelog *changelog) {
    History history = {changelog->entries.items, changelog->entries.count, false};
    size_t rises = 0;
    bool has_names = false;
    for (size_t i = 0; i < history.count; i++)
        has_names |= history.items[i].name.length > 0 || history.items[i].component.bytes;
    if (!has_names)
        return;
    for (size_t i = 1; i < history.count; i++)
        rises += is_higher(&history.items[i], &history.items[i - 1]);
    history.is_reversed = rises * 2 > history.count;

    Text project = entry_at(&history, 0)->name;
    for (size_t i = 0; i < history.count; i++)
        if (is_name_of_part(project, history.items[i].name))
            project = history.items[i].name;
    for (size_t i = 0; i < history.count; i++) {
        ChangelogEntry *entry = &history.items[i];
        if (!entry->component.bytes && is_name_of_part(entry->name, project))
            entry->component = entry->name;
    }
    join_newest_component(&history);
    find_other_products(&history, project);
    join_hyphenated_name(&history);
}
