/* The formats of the report. Each reads the tables of facts.sql. */
#ifndef EXT_COMMAND_REPORT_FORMATS_H
#define EXT_COMMAND_REPORT_FORMATS_H

#include "ext/command/command.h"

typedef bool ReportWriter(Database *database, Buffer *out, Error *error);

ReportWriter report_as_markdown, report_as_json, report_as_html;

/* The timeline alone, for a README. */
ReportWriter report_as_svg;

#endif
