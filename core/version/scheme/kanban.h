/* Internal versions: RC.EPIC.STORY.TASK+BUILD. */
#ifndef CORE_VERSION_SCHEME_KANBAN_H
#define CORE_VERSION_SCHEME_KANBAN_H

#include "core/version/scheme.h"

typedef enum { PART_RC, PART_EPIC, PART_STORY, PART_TASK, PART_BUILD, KANBAN_PARTS } KanbanPart;

extern const char *const kanban_part_names[];

/* scheme_require, in the words that every message uses for an internal version. */
bool kanban_require(Text text, Version *version, Error *error);

/* The five numbers of a valid internal version. */
void kanban_split(const Version *version, Text parts[KANBAN_PARTS]);

/* Both write one of them after the `.` or `+` that it needs. */
void kanban_write_number(Buffer *out, size_t part, int64_t number);
void kanban_write_part(Buffer *out, size_t part, Text digits);

#endif
