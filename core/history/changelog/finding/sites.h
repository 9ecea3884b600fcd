/* The folders of a project's documentation and web site, where its changelog may be a page. */
#ifndef CORE_HISTORY_CHANGELOG_FINDING_SITES_H
#define CORE_HISTORY_CHANGELOG_FINDING_SITES_H

#include "core/system/system.h"

typedef bool SiteVisitor(void *context, Text path, const Folder *folder, Error *error);

/* Visits each of them below `root`, which may be empty. Stops at the first failure. */
bool sites_visit(Text root, Text project, SiteVisitor *visit, void *context, Error *error);

#endif
