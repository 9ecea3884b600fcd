#include "core/history/changelog/changelog.h"

#include "core/history/releases/releases.h"

bool changelog_find_odd(Changelog *changelog, Error *error) {
    size_t count = changelog->entries.count;
    DatedVersion *versions = calloc(count + 1, sizeof *versions);
    if (!versions)
        return fail_memory(error);
    for (size_t i = 0; i < count; i++) {
        const ChangelogEntry *entry = &changelog->entries.items[i];
        if (!entry->component.bytes && !entry->is_unreleased && entry->date_order != ORDER_UNKNOWN)
            versions[i] = (DatedVersion){.version = entry->version,
                                         .time = date_day_number(entry->date) * SECONDS_PER_DAY};
    }
    bool is_known = releases_find_odd(versions, count, error);
    for (size_t i = 0; i < count; i++)
        changelog->entries.items[i].is_odd = versions[i].is_odd;
    free(versions);
    return is_known;
}

const char *changelog_skip_reason(const ChangelogEntry *entry) {
    if (entry->is_yanked)
        return "yanked";
    if (entry->is_unreleased)
        return "not released yet";
    return skip_reason(entry->is_odd ? SKIP_ODD_NUMBERING : SKIP_NONE);
}
