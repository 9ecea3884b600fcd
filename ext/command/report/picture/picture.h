/* The pictures, as SVG. They stretch with the page, and their text and marks keep their size. */
#ifndef EXT_COMMAND_REPORT_PICTURE_PICTURE_H
#define EXT_COMMAND_REPORT_PICTURE_PICTURE_H

#include "ext/command/report/page.h"

/* For HTML and SVG, in text and in quoted attributes. */
void escape_markup(Buffer *out, Text text);

/* Runs sections.sql, axis.sql and timeline.sql. With no dated release there is nothing to draw. */
bool picture_lay_out(const Page *page, bool *can_draw);

/* Each writes the inside of an <svg>. The legend defines the marks that the timeline uses. */
bool picture_write_legend(const Page *page);
bool picture_write_timeline(const Page *page);
bool picture_write_cadence(const Page *page);

#endif
