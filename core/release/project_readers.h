/* What a project's manifests and changelog say of its tags, which core/history cannot read. */
#ifndef CORE_RELEASE_PROJECT_READERS_H
#define CORE_RELEASE_PROJECT_READERS_H

#include "core/history/releases/evidence.h"

extern const ProjectReaders project_readers;

#endif
