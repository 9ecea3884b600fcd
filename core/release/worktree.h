/* What git says of the working directory's work tree. Paths start at the working directory. */
#ifndef CORE_RELEASE_WORKTREE_H
#define CORE_RELEASE_WORKTREE_H

#include "core/files/workspace.h"
#include "core/release/strings.h"
#include "core/system/system.h"

typedef struct {
    const char *commit;    /* absent before the first commit */
    const char *branch;    /* absent if HEAD is detached */
    const char *operation; /* an unfinished one, such as "merge" */
    const char *committer; /* absent if git would not know who commits */
    const char *pending;   /* the JSON of pending.h */
    Text saved;            /* and what follows it in its file */
} Head;

bool head_read(Head *head, Arena *arena, const Host *host, Error *error);

/* The id of the commit that `name` leads to; absent if there is none. */
bool commit_named(const char **id, Arena *arena, const char *name, const Host *host, Error *error);

/* Writes the path of the file that holds `Head.pending`: this work tree's, or the main one's. */
bool head_find_pending(Buffer *path, bool is_shared, const Host *host, Error *error);

/* A version that differs between two texts. A last one with neither says that more differs. */
typedef struct {
    const char *old;
    const char *fresh;
} VersionEdit;

typedef ARRAY(VersionEdit) VersionEdits;

/* Line endings are no difference. The second compares a file in a commit and on disk. */
void version_edits_between(VersionEdits *edits, Arena *arena, Text old, Text fresh);
bool version_edits_since(VersionEdits *edits, Arena *arena, const char *commit, Text path,
                         const Host *host, Error *error);

/* As a checkout would write it. Git prints nothing for a file that the commit lacks. */
bool file_read_committed(ProgramResult *result, Arena *arena, const char *commit, const char *path,
                         const Host *host, Error *error);

/* The files in which two commits differ. An absent `old` is empty, and `fresh` the work tree. */
bool paths_between(StringIndex *paths, Arena *arena, Text folder, const char *old,
                   const char *fresh, Error *error);

/* A file that differs from HEAD, and that git does not ignore. */
typedef struct {
    const char *path;
    const char *state;     /* new, modified, deleted or conflicted */
    VersionEdits edits;    /* for the caller to fill in */
    const char *staged;    /* its mode and id in the index, if those differ from HEAD's */
    bool is_partly_staged; /* the index has what neither HEAD nor the file has */
} FileChange;

typedef struct {
    FileChange *items;
    size_t count;
    size_t capacity;
    StringIndex paths;
} FileChanges;

void changes_add(FileChanges *changes, Arena *arena, FileChange change);

/* What a killed writer leaves beside a file. The next one removes it. */
static inline bool change_is_half_written(const FileChange *change) {
    return text_ends_with(text_of(change->path), ".versions-new");
}

/* `folder` is the way from the top of the work tree to the working directory. */
bool changes_read(FileChanges *changes, Arena *arena, Text folder, const Host *host, Error *error);
const FileChange *changes_find(const FileChanges *changes, const char *path);
void changes_free(FileChanges *changes);

typedef enum { HIDDEN_ASSUMED, HIDDEN_SKIPPED, HIDDEN_ABSENT, HIDDEN_SUBMODULE } Hiding;

/* A file or a submodule in which git would see no change. */
typedef struct {
    const char *path;
    Hiding hiding;
} HiddenPath;

typedef ARRAY(HiddenPath) HiddenPaths;

bool hidden_paths_read(HiddenPaths *paths, Arena *arena, const Host *host, Error *error);

/* For one of written_paths, which has its links resolved. Git's own folder is outside. */
bool is_outside_work_tree(const char *path, const char *folder);

/* The files that the workspace's open transaction will write. */
bool written_paths(Strings *paths, Arena *arena, const Workspace *workspace, Error *error);

#endif
