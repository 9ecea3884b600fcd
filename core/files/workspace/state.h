/* What workspace.c and transaction.c share, and nothing else sees. */
#ifndef CORE_FILES_WORKSPACE_STATE_H
#define CORE_FILES_WORKSPACE_STATE_H

#include "core/base/hash.h"
#include "core/files/workspace.h"
#include "core/files/workspace/locks.h"
#include "core/system/system.h"

typedef struct {
    Buffer bytes;
    void *model;
} Content;

struct TrackedFile {
    const FileFormat *format;
    Buffer path; /* resolved */
    FileState state;
    Content content;
    uint64_t last_use;

    /* In the present transaction: */
    bool was_read;
    bool is_guarded;        /* its folder is locked, or cannot be */
    const FolderLock *lock; /* NULL if it is not */
    Buffer edited_as;       /* absolute, and not resolved */
    size_t changes;
    bool needs_undo;
    Replacement *replacement;
    Content staged;
    bool is_installed;
};

struct Workspace {
    const Host *host;
    ARRAY(TrackedFile *) files;
    HashIndex by_path;
    uint64_t use_count;

    /* Of the present transaction: */
    bool notes_reads;
    bool is_writing;
    bool has_unguarded_reads;    /* from before it was writing */
    const TrackedFile *outdated; /* one that it has read, and that has changed since */
    Locks locks;
    ARRAY(TrackedFile *) journal; /* one entry for each change */
    ARRAY(size_t) savepoints;     /* the journal's length when each began */
};

/* Reads the file again if it has changed. That is an error while it has changes of ours. */
bool workspace_refresh(Workspace *workspace, TrackedFile *file, const char *name, Error *error);

void content_free(Content *content, const FileFormat *format);

#endif
