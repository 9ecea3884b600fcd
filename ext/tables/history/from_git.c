#include "ext/tables/history/from_git.h"

#include "core/base/calendar.h"
#include "core/base/encoding.h"
#include "core/manifest/project.h"
#include "core/release/project_readers.h"

void cell_as_utf8(Cell *cell, Text text) {
    if (!text.bytes || is_utf8_text(text)) {
        cell_text(cell, text);
        return;
    }
    write_as_utf8(&cell->scratch, ENCODING_UTF8, text);
    cell_from_scratch(cell);
}

void cell_tag_time(Cell *cell, const Tag *tag, Text seconds) {
    if (!seconds.bytes)
        return;
    if (timestamp_write(&cell->scratch, seconds))
        cell_from_scratch(cell);
    else
        error_set(&cell->error, ERROR_INPUT,
                  "the tag " QUOTED " has the time " QUOTED
                  ", which is not in the years 1970 to 9999; leave the tag out, or make it anew",
                  QUOTE(tag->name), QUOTE(seconds));
}

void cell_reach(Cell *cell, Reach reach) {
    if (reach != REACH_UNKNOWN)
        cell_integer(cell, reach == REACH_YES);
}

bool read_releases(Releases *releases, const Table *table, const char *repository, Error *error) {
    return releases_read(releases, table_workspace(table), repository, &project_readers, error);
}
