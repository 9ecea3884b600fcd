/*
 * One transaction over all the files of a workspace. Transactions are serial: one that writes locks
 * the folder of each file that it reads, and cannot write if an earlier read is out of date.
 * Several tables may pass on the same event of the host's transaction, so a repeat does nothing.
 */
#ifndef CORE_FILES_WORKSPACE_TRANSACTION_H
#define CORE_FILES_WORKSPACE_TRANSACTION_H

#include "core/files/workspace/workspace.h"

/* From now on the transaction notes what it reads, and after the second call locks it too. */
void transaction_begin_reading(Workspace *workspace);
void transaction_begin_writing(Workspace *workspace);

/* Notes the one change just made to an edited file's model. On failure the change is undone. */
bool transaction_add_change(Workspace *workspace, TrackedFile *file, Error *error);
bool transaction_has_changes(const Workspace *workspace);

/* Savepoints count from 0, and -1 is the start of the transaction. False if memory ran out. */
bool transaction_save(Workspace *workspace, int savepoint);
void transaction_release(Workspace *workspace, int savepoint);
void transaction_roll_back_to(Workspace *workspace, int savepoint);

/* Puts every changed file on disk, or none. All that can fail does so here, not in the commit. */
bool transaction_sync(Workspace *workspace, Error *error);

/* Either ends it, also if it has only read. */
void transaction_commit(Workspace *workspace);
void transaction_roll_back(Workspace *workspace);

#endif
