/*
 * The files that one connection uses, each parsed once for as long as it is unchanged on disk.
 * Changes go to the parsed model, and reach the disk through transaction.h.
 */
#ifndef CORE_FILES_WORKSPACE_WORKSPACE_H
#define CORE_FILES_WORKSPACE_WORKSPACE_H

#include "core/files/disk.h"
#include "core/files/workspace/lock.h"
#include "core/files/workspace/replacement.h"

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

typedef struct {
    Buffer bytes;
    void *model;
} Content;

typedef struct {
    const FileFormat *format;
    Buffer path; /* resolved */
    FileState state;
    Content content;
    uint64_t stamp; /* unique, and renewed whenever the model changes other than by growing */

    size_t changes; /* since the transaction began */
    Replacement replacement;
    Content staged;
} TrackedFile;

typedef struct {
    Host host;
    ARRAY(TrackedFile *) files; /* the most recently used last */
    uint64_t last_stamp;

    FolderLocks locks;
    ARRAY(TrackedFile *) journal; /* one entry for each change */
    ARRAY(size_t) savepoints;     /* the journal's length when each began */
} Workspace;

/*
 * The file as this transaction sees it; a missing one is parsed as empty. The result stays valid
 * while the next few files are opened. The second also locks it until the transaction ends.
 */
TrackedFile *workspace_read(Workspace *workspace, const char *name, const FileFormat *format,
                            Error *error);
TrackedFile *workspace_edit(Workspace *workspace, const char *name, const FileFormat *format,
                            Error *error);

/* Takes the lock for a file without reading it. */
bool workspace_lock(Workspace *workspace, const char *name, Error *error);

/* Reads the file again if it has changed. That is an error while it has changes of ours. */
bool workspace_refresh(Workspace *workspace, TrackedFile *file, const char *name, Error *error);

void content_free(Content *content, const FileFormat *format);

/* No transaction may be open. */
void workspace_free(Workspace *workspace);

#endif
