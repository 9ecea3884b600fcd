/*
 * The files that one connection uses, each parsed once for as long as it is unchanged on disk.
 * Changes go to the parsed model, and reach the disk through transaction.h.
 */
#ifndef CORE_FILES_WORKSPACE_WORKSPACE_H
#define CORE_FILES_WORKSPACE_WORKSPACE_H

#include "core/base/host.h"

/* A model never points into the bytes that it was parsed from. Both functions give NULL to fail. */
typedef struct {
    void *(*parse)(const char *name, Text bytes, const Host *host, Error *error);
    void (*release)(void *model);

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

#endif
