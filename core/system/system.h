/*
 * All that the project asks of the operating system. path.c is the same everywhere, and each
 * platform has a folder with the rest.
 */
#ifndef CORE_SYSTEM_SYSTEM_H
#define CORE_SYSTEM_SYSTEM_H

#include "core/base/arena.h"
#include "core/base/array.h"
#include "core/base/host.h"

/*
 * Paths. Each function writes a NUL-terminated result into an empty buffer. It has `/` between its
 * names on every system, so only a path as a user gave it may have another separator.
 */

bool path_is_separator(char c);

/* Of a start such as `/`, `C:/` or `//server/share/`. 0 for a path that can follow a folder's. */
size_t path_root_length(Text path);

/* What follows the last separator or the root, and what comes before that. */
Text path_name(Text path);
Text path_folder(Text path);

/* For what path_folder gave: the same without its last name. Empty for a root. */
Text path_parent(Text folder);

/* `name` inside `folder`, which may be empty. Fails on a NUL, which would cut the path short. */
bool path_join(Buffer *out, Text folder, Text name, Error *error);

/* The same for `name` alone. An absent one leaves `out->bytes` NULL. */
bool path_copy(Buffer *out, Text name, Error *error);

/* The one absolute name of a file, through all symbolic links. The file need not exist. */
bool path_resolve(Buffer *out, const char *path, Error *error);

/* An absolute name, whose links are not followed yet. */
bool path_make_absolute(Buffer *out, const char *path, Error *error);

bool path_is_link(const char *path);
bool path_require_folder(const char *path, Error *error);

/* Files and folders. */

enum { FILE_SIZE_LIMIT = 256 * 1024 * 1024 };

typedef struct {
    bool exists;
    bool is_settled;   /* old enough that any later write must change the times */
    uint64_t identity; /* a hash of the file's number, size and times */
} FileState;

/* A missing file is no error: it has no bytes, and `state` says so. Errors call it `name`. */
bool disk_read(const char *path, const char *name, Buffer *bytes, FileState *state, Error *error);

/* True only if the file surely is as it was. */
bool disk_is_unchanged(const char *path, const FileState *state);

static inline bool fail_missing_file(const char *name, Error *error) {
    return FAIL(error, ERROR_INPUT, "cannot open %s: no such file", name);
}

static inline bool fail_too_large(const char *name, Error *error) {
    return FAIL(error, ERROR_INPUT, "%s is larger than the limit of 256 MiB", name);
}

typedef enum { DISK_NOTHING, DISK_FILE, DISK_FOLDER } DiskKind;

/* What is at `path`, through any links. All that is no folder counts as a file. */
bool disk_kind(const char *path, DiskKind *kind, Error *error);

typedef struct {
    Text name;      /* with a NUL after it */
    bool is_folder; /* itself, and not a link to one */
} FolderEntry;

static inline int folder_entry_compare(const void *a, const void *b) {
    return text_compare(((const FolderEntry *)a)->name, ((const FolderEntry *)b)->name);
}

/* All zeros is an empty one. */
typedef struct {
    ARRAY(FolderEntry) entries; /* in the byte order of their names */
    Arena arena;
} Folder;

/* A missing folder has no entries. One that cannot be read or entered is an error. */
bool disk_list(const char *path, Folder *folder, Error *error);

static inline void folder_free(Folder *folder) {
    free(folder->entries.items);
    arena_free(&folder->arena);
}

/* One that exists already is no error. */
bool disk_make_folder(const char *path, Error *error);

/* Makes each missing folder on the way to the file `path`. */
bool make_folders_for(const char *path, Error *error);

/*
 * The lock by which writers take turns in one folder. It holds against other threads and other
 * processes, and ends with its process. A lock on a file would not survive the file's replacement.
 */

typedef struct FolderLock FolderLock;

/*
 * The lock, not yet taken, of the folder that holds the file `path`. A folder that is missing or
 * cannot be locked is an ERROR_INPUT, here and in lock_try.
 */
FolderLock *lock_open(const char *path, Error *error);

/* Does not wait: `*is_taken` stays false while another has it. */
bool lock_try(FolderLock *lock, const char *path, bool *is_taken, Error *error);

/*
 * Gives up a lock that was taken, if descriptors are running short, and says whether it did. A
 * replacement can still be made with it, but other writers are no longer kept out.
 */
bool lock_give_way(FolderLock *lock);

bool lock_is_same(const FolderLock *a, const FolderLock *b);

/* For one that was taken. A forked child shares it, and must leave it and the files alone. */
bool lock_is_ours(const FolderLock *lock);

/* Also gives it up. */
void lock_close(FolderLock *lock);

/*
 * Replacing one file durably, in steps, so that several can change together: stage, install, and
 * then free or abandon. At every moment the file is whole, old or new, and keeps its permissions.
 */

typedef struct Replacement Replacement;

/*
 * It borrows `path`, which is resolved, and the lock of its folder, which is held. It also removes
 * the temporary files that a killed writer left.
 */
Replacement *replacement_new(const char *path, const FolderLock *lock, Error *error);

/* Does all that can run out of space, and leaves the file itself alone. */
bool replacement_stage(Replacement *replacement, Text old_bytes, Text new_bytes, Error *error);

bool replacement_install(Replacement *replacement, Error *error);

/* Puts the old file back, if need be. The replacement can then be staged again. */
void replacement_abandon(Replacement *replacement);

/* Keeps whichever file is in place. */
void replacement_free(Replacement *replacement);

/* Running a program to its end, and collecting what it prints. */

/* Both lists end in NULL. No shell reads them, so they stay text. */
typedef struct {
    const char *const *arguments;   /* the first names a program on the PATH */
    const char *const *environment; /* "NAME=value" sets and "NAME" removes; may be NULL */
    Text input;
    bool may_use_terminal; /* to ask for a passphrase; stopping it then spares its children */
} Program;

/* All zeros is an empty one. */
typedef struct {
    int status; /* its exit status, and above 128 if it was killed */
    Buffer output;
    Buffer messages;
} ProgramResult;

enum { PROGRAM_OUTPUT_LIMIT = 1 << 30 };

/* Fails if it cannot be run, prints too much or is stopped by the host; not for its status. */
bool process_run(const Program *program, const Host *host, ProgramResult *result, Error *error);

static inline void program_result_free(ProgramResult *result) {
    buffer_free(&result->output);
    buffer_free(&result->messages);
}

/* Adds a variable of our own environment to `value`, and nothing if it is not set. */
void process_variable(const char *name, Buffer *value);

/* Doing several things at once. */

typedef struct {
    void (*work)(void *context);
    void *context;
    void *handle; /* the system's */
} Thread;

/* False if there is no thread to be had. One that has started stays where it is until joined. */
bool thread_start(Thread *thread);

/* Waits for its work to end. */
void thread_join(Thread *thread);

/* Telling the time, and waiting. */

int64_t clock_milliseconds(void);   /* from some fixed moment; it never goes back */
int64_t clock_seconds(void);        /* since 1970 */
void clock_sleep(int microseconds); /* it may return early */

/* What belongs to a whole program, and so is for the command alone: its terminal and its folder. */

/* The `words` of main, in UTF-8. They may live in `storage`. NULL if memory ran out. */
char **console_arguments(char **words, Buffer *storage);

typedef enum { CONSOLE_OUTPUT, CONSOLE_MESSAGES } ConsoleStream;

/* Writes all of `text` at once, and says whether it could. */
bool console_write(ConsoleStream stream, Text text);

/* Whether standard error is a terminal that can rewrite a line. */
bool console_shows_progress(void);

/* Reads a file or a pipe to its end. A NULL `path` is standard input. */
bool console_read(const char *path, Buffer *bytes, Error *error);

/* Makes `path` the working directory. */
bool console_enter(const char *path, Error *error);

#endif
