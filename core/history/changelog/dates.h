/* Settling the order of day, month and year in a changelog. None is guessed. */
#ifndef CORE_HISTORY_CHANGELOG_DATES_H
#define CORE_HISTORY_CHANGELOG_DATES_H

#include "core/history/changelog/changelog.h"

/* Dates the entries. One with several readings takes `order`, or else what the others allow. */
void changelog_read_dates(Changelog *changelog, DateOrder order);

/* Whether a given order could change any date. */
bool changelog_has_doubtful_dates(const Changelog *changelog);

#endif
