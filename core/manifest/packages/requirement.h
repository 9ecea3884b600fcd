/* Whether a follower agrees with a version, and what it becomes so as to agree. */
#ifndef CORE_MANIFEST_PACKAGES_REQUIREMENT_H
#define CORE_MANIFEST_PACKAGES_REQUIREMENT_H

#include "core/manifest/packages/family.h"

typedef enum {
    VERDICT_MET,
    VERDICT_UNMET,
    VERDICT_NO_RANGE, /* a path, an address or a tag */
} Verdict;

bool requirement_judge(Text found, FollowingRule rule, Text version, Verdict *verdict,
                       Error *error);

/* Writes what should stand for `found` once its package has `version`, which `is_new` or not. */
bool requirement_write(Buffer *out, Text found, FollowingRule rule, Text version, bool is_new,
                       Error *error);

#endif
