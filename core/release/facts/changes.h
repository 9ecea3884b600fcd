/* The files that have changed. Their paths start at the working directory. */
#ifndef CORE_RELEASE_FACTS_CHANGES_H
#define CORE_RELEASE_FACTS_CHANGES_H

#include "core/files/workspace.h"
#include "core/release/facts/facts.h"

/* Each that differs from HEAD and that git does not ignore: its path and its state. */
bool changes_in_work_tree(Facts *facts, const Host *host, Error *error);

/* Each that the open transaction will write: its path. */
bool changes_in_transaction(Facts *facts, const Workspace *workspace, Error *error);

#endif
