/*
 * The files that one connection uses, each parsed once for as long as it is unchanged on disk.
 * Changes go to the parsed model, and reach the disk when the transaction is synced.
 */
#ifndef CORE_FILES_WORKSPACE_H
#define CORE_FILES_WORKSPACE_H

#include "core/base/host.h"

/* A model never points into the bytes that it was parsed from. Both functions give NULL to fail. */
typedef struct {
    void *(*parse)(const char *name, Text bytes, const Host *host, Error *error);
    void (*unref)(void *model);

    /* For files that can be changed: */
    /* Takes back all but the first `kept` changes. */
    void (*undo)(void *model, size_t kept);
    /* Writes the changed file, and gives the model of what it wrote. */
    void *(*rewrite)(const void *model, const char *name, Text bytes, Buffer *out, Error *error);
} FileFormat;

typedef struct Workspace Workspace;
typedef struct TrackedFile TrackedFile;

/* It borrows `host`. NULL if memory ran out. */
Workspace *workspace_new(const Host *host);
const Host *workspace_host(const Workspace *workspace);

/*
 * The file as this transaction sees it; a missing one is parsed as empty. The second is for a
 * change, and fails if anything that the transaction has read is out of date.
 */
TrackedFile *workspace_read(Workspace *workspace, const char *name, const FileFormat *format,
                            Error *error);
TrackedFile *workspace_edit(Workspace *workspace, const char *name, const FileFormat *format,
                            Error *error);

/* The model that workspace_read gives for `name` in `folder`, which may be empty. */
void *workspace_model(Workspace *workspace, Text folder, Text name, const FileFormat *format,
                      bool must_exist, Error *error);

/* On disk, or made by this transaction. */
bool tracked_exists(const TrackedFile *file);

/* Opening the file again may replace these two. The bytes are those on disk. */
void *tracked_model(const TrackedFile *file);
Text tracked_bytes(const TrackedFile *file);

/* Forgets the files that were used longest ago. No other call ends the life of a TrackedFile. */
void workspace_trim(Workspace *workspace);

/* No transaction may be writing. */
void workspace_free(Workspace *workspace);

/*
 * One transaction over all the files of a workspace. Transactions are serial: one that writes locks
 * the folder of each file that it reads, and cannot write if an earlier read is out of date.
 * Several tables may pass on the same event of the host's transaction, so a repeat does nothing.
 */

/* From now on the transaction notes what it reads, and after the second call locks it too. */
void transaction_begin_reading(Workspace *workspace);
void transaction_begin_writing(Workspace *workspace);

/* Notes the one change just made to an edited file's model. On failure the change is undone. */
bool transaction_add_change(Workspace *workspace, TrackedFile *file, Error *error);
bool transaction_has_changes(const Workspace *workspace);

/* For work of several changes that fails halfway: takes back all but the first `kept`. */
size_t transaction_change_count(const Workspace *workspace);
void transaction_undo(Workspace *workspace, size_t kept);

/* The resolved path of the next changed file, or NULL past the last. `*position` starts at 0. */
const char *workspace_next_changed(const Workspace *workspace, size_t *position);

/* For the file that this has just given: writes what a sync would, and gives what is on disk. */
bool workspace_preview_changed(const Workspace *workspace, size_t position, Text *old,
                               Buffer *fresh, Error *error);

/* Savepoints count from 0, and -1 is the start of the transaction. False if memory ran out. */
bool transaction_save(Workspace *workspace, int savepoint);
void transaction_release(Workspace *workspace, int savepoint);
void transaction_roll_back_to(Workspace *workspace, int savepoint);

/* Puts every changed file on disk, or none. All that can fail does so here, not in the commit. */
bool transaction_sync(Workspace *workspace, Error *error);

/* Either ends it, also if it has only read. */
void transaction_commit(Workspace *workspace);
void transaction_roll_back(Workspace *workspace);

/* A file format whose changes each replace the whole content. */
extern const FileFormat revisions_format;

/* The file's bytes as this transaction sees them. */
Text revisions_latest(const TrackedFile *file);

/* The same by its path. A missing file is an error. */
bool revisions_read(Workspace *workspace, const char *path, Text *bytes, Error *error);

/* Takes `bytes` over, and leaves the buffer empty, if it gets as far as storing them. */
bool revisions_add(Workspace *workspace, TrackedFile *file, Buffer *bytes, Error *error);

#endif
