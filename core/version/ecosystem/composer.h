/* Composer's versions in their parts, for its ranges. */
#ifndef CORE_VERSION_ECOSYSTEM_COMPOSER_H
#define CORE_VERSION_ECOSYSTEM_COMPOSER_H

#include "core/version/scheme.h"

/* Each but the first is its mark in a key. A patch lies above every number. */
typedef enum {
    STABILITY_NONE,
    STABILITY_OTHER = '$', /* `stable` with a capital, which Composer does not recognise */
    STABILITY_DEV = '%',
    STABILITY_ALPHA = '&',
    STABILITY_BETA = '(',
    STABILITY_RC = ')',
    STABILITY_STABLE = '*',
    STABILITY_PATCH = '_',
} Stability;

/* What follows the numbers, as in `-beta.2-dev`. */
typedef struct {
    Stability stability;
    Text numbers;
    bool is_dev;
} Modifier;

typedef struct {
    Text branch;  /* what follows `dev-`; where this is present, the rest is not */
    Text numbers; /* as written, so perhaps with `x` */
    enum { FORM_RELEASE, FORM_DATE, FORM_NUMBERED_BRANCH } form;
    Modifier modifier;
    Text build;
} ComposerVersion;

/* For valid text. */
ComposerVersion composer_read(Text text);

/* False unless all of `text` is one, which may be empty. */
bool composer_read_modifier(Text text, Modifier *modifier);

/* Takes a flag such as `@beta` off the end, and gives it. */
Stability composer_take_flag(Text *text);

/* Writes a version that is no `dev-` branch, so that it reads back the same. */
void composer_write(Buffer *out, const ComposerVersion *version);

#endif
