/* Names that users pick from a list. They ignore case, and a wrong one is told the choices. */
#ifndef CORE_BASE_CHOICE_H
#define CORE_BASE_CHOICE_H

#include "core/base/error.h"

/* The name of the choice at `index`, or NULL past the last. */
typedef const char *ChoiceName(size_t index);

/* Both give the index of `name`, and an error calls it `what`. `names` ends in NULL. */
bool choose(const char *what, Text name, const char *const *names, size_t *index, Error *error);
bool choose_by(const char *what, Text name, ChoiceName *name_at, size_t *index, Error *error);

/* Yes or no, as SQL and YAML spell it. Absent text leaves `*flag` as it is. */
bool choose_flag(const char *what, Text text, bool *flag, Error *error);

#endif
