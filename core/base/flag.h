/* Yes or no, as SQL and YAML spell it. */
#ifndef CORE_BASE_FLAG_H
#define CORE_BASE_FLAG_H

#include "core/base/error.h"

/* Absent text leaves `*flag` as it is. The error calls the value `what`. */
bool flag_read(const char *what, Text text, bool *flag, Error *error);

#endif
