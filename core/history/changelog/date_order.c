/* Settling the order of day, month and year in a changelog, from its own dates. None is guessed. */
#include "core/history/changelog/changelog.h"

static WrittenDate written_date_of(const ChangelogEntry *entry) {
    return written_date_whole(entry->date_text.is_shared ? NO_TEXT : entry->date_text.text);
}

/* `2024-01-31` and `31 January 2024` say nothing on how their author orders three numbers. */
static bool shows_order(const WrittenDate *written, bool of_named_months) {
    return written->text.bytes && written->fields[0].digits != YEAR_DIGITS &&
           written_date_names_month(written) == of_named_months &&
           !(of_named_months && written->fields[2].digits == YEAR_DIGITS);
}

/* A slip of the pen, which is a date in no order, rules out none. */
static bool allows(const Changelog *changelog, DateOrder order, bool named_months) {
    for (size_t i = 0; i < changelog->entries.count; i++) {
        WrittenDate written = written_date_of(&changelog->entries.items[i]);
        Date date;
        if (!shows_order(&written, named_months) || written_date_read(&written, order, &date))
            continue;
        for (DateOrder other = 0; other < ORDER_UNKNOWN; other++)
            if (written_date_read(&written, other, &date))
                return false;
    }
    return true;
}

static DateOrder read_date(const WrittenDate *written, DateOrder order, Date *date) {
    DateOrder own = order;
    DateOrder used = written_date_is_certain(written, &own) ? own : order;
    return written_date_read(written, used, date) ? used : ORDER_UNKNOWN;
}

/* How often the higher of two neighbouring versions would be the older. */
static size_t count_inversions(const Changelog *changelog, DateOrder order) {
    size_t inversions = 0;
    const ChangelogEntry *last = NULL;
    int64_t last_day = 0;
    for (size_t i = 0; i < changelog->entries.count; i++) {
        const ChangelogEntry *entry = &changelog->entries.items[i];
        WrittenDate written = written_date_of(entry);
        Date date;
        if (read_date(&written, order, &date) == ORDER_UNKNOWN)
            continue;
        int64_t day = date_day_number(date);
        int rise = last ? compare_releases(entry->version, last->version) : 0;
        inversions += (rise > 0 && day < last_day) || (rise < 0 && day > last_day);
        last = entry;
        last_day = day;
    }
    return inversions;
}

/* Backports invert a few dates in any order, so the others must do far worse. */
static DateOrder only_order(const Changelog *changelog, bool named_months) {
    DateOrder best = ORDER_UNKNOWN;
    size_t fewest = SIZE_MAX;
    size_t next_fewest = SIZE_MAX;
    for (DateOrder order = 0; order < ORDER_UNKNOWN; order++) {
        if (!allows(changelog, order, named_months))
            continue;
        size_t inversions = count_inversions(changelog, order);
        if (inversions < fewest) {
            next_fewest = fewest;
            fewest = inversions;
            best = order;
        } else if (inversions < next_fewest) {
            next_fewest = inversions;
        }
    }
    return best != ORDER_UNKNOWN && next_fewest >= fewest * 3 + 2 ? best : ORDER_UNKNOWN;
}

bool changelog_has_ambiguous_dates(const Changelog *changelog) {
    for (size_t i = 0; i < changelog->entries.count; i++) {
        WrittenDate written = written_date_of(&changelog->entries.items[i]);
        DateOrder order;
        if (written.text.bytes && !written_date_is_certain(&written, &order))
            return true;
    }
    return false;
}

void changelog_read_dates(Changelog *changelog, DateOrder order) {
    bool infers = order == ORDER_UNKNOWN && changelog_has_ambiguous_dates(changelog);
    DateOrder of_numbers = infers ? only_order(changelog, false) : order;
    DateOrder of_names = infers ? only_order(changelog, true) : order;
    for (size_t i = 0; i < changelog->entries.count; i++) {
        ChangelogEntry *entry = &changelog->entries.items[i];
        WrittenDate written = written_date_of(entry);
        DateOrder own = written_date_names_month(&written) ? of_names : of_numbers;
        entry->date_order = read_date(&written, own, &entry->date);
    }
}

bool changelog_entry_month(const ChangelogEntry *entry, Date *month) {
    *month = entry->date;
    Text text = entry->date_text.text;
    return entry->date_order != ORDER_UNKNOWN ||
           (!written_date_at(text).text.bytes && written_month_find(text, month).bytes);
}
