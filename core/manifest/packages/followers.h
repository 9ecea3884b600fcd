/* All that repeats the versions of a folder's packages, in it and in the workspaces around it. */
#ifndef CORE_MANIFEST_PACKAGES_FOLLOWERS_H
#define CORE_MANIFEST_PACKAGES_FOLLOWERS_H

#include "core/manifest/packages/family.h"
#include "core/manifest/project.h"

/* NULL if the manifest's type has no members and no followers. */
const FamilyRules *family_rules_of(const Manifest *manifest);

/* Adds those that an update of `row` must see to, or with NULL all; by file and place, each once.
 */
bool followers_find(Followers *followers, Project *project, const VersionFile *row);

/* Holds each against the version that its leader has now. */
bool followers_judge(Followers *followers, Shelf *shelf);

#endif
