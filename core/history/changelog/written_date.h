/* Dates as people write them in headings. None is guessed. */
#ifndef CORE_HISTORY_CHANGELOG_WRITTEN_DATE_H
#define CORE_HISTORY_CHANGELOG_WRITTEN_DATE_H

#include "core/base/text/calendar.h"

typedef struct {
    Text text;       /* absent if there is none */
    bool is_certain; /* it has exactly one reading, which is `date` */
    Date date;
} WrittenDate;

/* The first thing in `text` that has the shape of a date. */
WrittenDate written_date_find(Text text);

#endif
