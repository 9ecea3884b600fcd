#include "core/history/git/repository.h"

#include "core/base/hash.h"
#include "core/files/settings.h"
#include "core/history/git/run.h"

/*
 * Where a repository keeps its files. It is worked out here because asking would double the runs of
 * git, and holds only once git has accepted the folder. All zeros is none.
 */
typedef struct {
    Buffer refs;  /* the folder that holds refs/; empty if it was not found */
    Buffer own;   /* the one that holds HEAD, which is another in a linked work tree */
    Buffer top;   /* of the work tree, if the named folder is below it; else empty */
    Buffer below; /* then the way from there down to it, ending in a slash */
} Location;

static bool kind_in(Text folder, Text name, DiskKind *kind, Error *error) {
    Buffer path = {0};
    bool is_known = path_join(&path, folder, name, error);
    if (is_known)
        is_known = disk_kind(path.bytes, kind, error);
    buffer_free(&path);
    return is_known;
}

/* Moves `*folder` to where the file `name` in it points after `prefix`, if there is such a file. */
static bool follow_pointer(Buffer *folder, Text name, const char *prefix, Error *error) {
    Buffer path = {0};
    Buffer content = {0};
    FileState state;
    bool followed = path_join(&path, buffer_text(folder), name, error);
    if (followed)
        followed = disk_read(path.bytes, path.bytes, &content, &state, error);
    Text target = text_trim(buffer_text(&content));
    if (followed && target.length > 0 && text_starts_with(target, prefix)) {
        Buffer next = {0};
        followed = path_join(&next, path_folder(buffer_text(&path)),
                             text_from(target, strlen(prefix)), error);
        buffer_free(folder);
        *folder = next;
    }
    buffer_free(&content);
    buffer_free(&path);
    return followed;
}

/* `name` in `folder` is git's own folder, or a file that points to it. */
static bool take_git_folder(Location *location, Text folder, Text name, Error *error) {
    DiskKind kind;
    if (!kind_in(folder, name, &kind, error))
        return false;
    if (!path_join(&location->refs, folder, kind == DISK_FILE ? TEXT(".") : name, error))
        return false;
    if (kind == DISK_FILE && !follow_pointer(&location->refs, name, "gitdir: ", error))
        return false;
    if (!path_copy(&location->own, buffer_text(&location->refs), error))
        return false;
    return follow_pointer(&location->refs, TEXT("commondir"), "", error);
}

/* Git's own folder has these, and they make a bare repository. */
static bool is_git_folder(Text folder, bool *is_one, Error *error) {
    DiskKind head;
    DiskKind objects;
    if (!kind_in(folder, TEXT("HEAD"), &head, error))
        return false;
    if (!kind_in(folder, TEXT("objects"), &objects, error))
        return false;
    *is_one = head == DISK_FILE && objects == DISK_FOLDER;
    return true;
}

/* `start` is absolute, and ends in a slash. */
static bool search_upward(Location *location, Text start, Error *error) {
    for (Text folder = start; folder.length > 0; folder = path_parent(folder)) {
        DiskKind dot_git;
        if (!kind_in(folder, TEXT(".git"), &dot_git, error))
            return false;
        if (dot_git != DISK_NOTHING) {
            if (folder.length < start.length) {
                if (!path_copy(&location->top, folder, error))
                    return false;
                if (!path_copy(&location->below, text_from(start, folder.length), error))
                    return false;
            }
            return take_git_folder(location, folder, TEXT(".git"), error);
        }
        bool is_bare = false;
        if (!is_git_folder(folder, &is_bare, error))
            return false;
        if (is_bare)
            return take_git_folder(location, folder, TEXT("."), error);
    }
    return true;
}

static bool locate(Location *location, const char *repository, Error *error) {
    Buffer named = {0};
    Buffer real = {0};
    if (!repository)
        process_variable("GIT_COMMON_DIR", &named);
    if (!repository && named.length == 0)
        process_variable("GIT_DIR", &named);
    bool located = buffer_check(&named, error);
    if (located && named.length > 0)
        located = take_git_folder(location, NO_TEXT, buffer_text(&named), error);
    else if (located)
        located = path_join(&named, text_of(repository), TEXT("."), error) &&
                  path_resolve(&real, named.bytes, error) &&
                  search_upward(location, path_folder(buffer_text(&real)), error);
    buffer_free(&named);
    buffer_free(&real);
    return located;
}

static void location_free(Location *location) {
    buffer_free(&location->refs);
    buffer_free(&location->own);
    buffer_free(&location->top);
    buffer_free(&location->below);
}

bool repository_find_top(Buffer *top, const char *path, Error *error) {
    Location location = {0};
    bool located = locate(&location, path, error);
    *top = location.top;
    location.top = (Buffer){0};
    location_free(&location);
    return located;
}

/* Each entry reads "MODE OBJECT STAGE\tPATH". */
static bool has_submodule_around(Text entries, Text below) {
    for (Text entry; text_split(&entries, '\0', &entry);) {
        size_t tab = text_find(entry, 0, '\t');
        if (!text_starts_with(entry, "160000 ") || tab == entry.length)
            continue;
        Text path = text_from(entry, tab + 1);
        if (text_at(below, path.length) == '/' &&
            text_equal(path, text_slice(below, 0, path.length)))
            return true;
    }
    return false;
}

/* In a submodule that is not initialised, git answers for the repository around it. */
static bool is_absent_submodule(const Location *location, const Host *host, bool *is_absent,
                                Error *error) {
    if (location->top.length == 0)
        return true;
    Buffer outermost = {0};
    Text below = buffer_text(&location->below);
    Text name = text_slice(below, 0, text_find(below, 0, '/'));
    buffer_format(&outermost, "%.*s", (int)name.length, name.bytes);
    /* Reading the index would start the file monitor that the repository's configuration names. */
    const char *const arguments[] = {"-c",       "core.fsmonitor=", "--literal-pathspecs",
                                     "ls-files", "--stage",         "-z",
                                     "--",       outermost.bytes,   NULL};
    Buffer entries = {0};
    bool is_known = buffer_check(&outermost, error);
    if (is_known)
        is_known = git_run(location->top.bytes, arguments, host, &entries, error);
    *is_absent = is_known && has_submodule_around(buffer_text(&entries), below);
    buffer_free(&entries);
    buffer_free(&outermost);
    return is_known;
}

/* Git takes a folder of tags that it cannot read for an empty one. */
static bool require_readable(Text parent, Text name, const Host *host, size_t *steps,
                             Error *error) {
    Buffer path = {0};
    Folder folder = {0};
    bool is_readable = path_join(&path, parent, name, error);
    if (is_readable)
        is_readable = disk_list(path.bytes, &folder, error);
    for (size_t i = 0; is_readable && i < folder.entries.count; i++) {
        const FolderEntry *entry = &folder.entries.items[i];
        is_readable = host_allows_step(host, steps, error);
        if (is_readable && entry->is_folder)
            is_readable = require_readable(buffer_text(&path), entry->name, host, steps, error);
    }
    folder_free(&folder);
    buffer_free(&path);
    return is_readable;
}

bool repository_check_tags(const char *path, const Host *host, Error *error) {
    Location location = {0};
    bool is_absent = false;
    size_t steps = 0;
    bool is_sound =
        locate(&location, path, error) && is_absent_submodule(&location, host, &is_absent, error);
    if (is_absent)
        is_sound =
            FAIL(error, ERROR_INPUT,
                 "%s is a submodule that is not initialised; run git submodule update --init",
                 path ? path : "the working directory");
    if (is_sound && location.refs.length > 0)
        is_sound =
            require_readable(buffer_text(&location.refs), TEXT("refs/tags"), host, &steps, error);
    location_free(&location);
    return is_sound;
}

/*
 * Git ends with 128 whatever the cause, so only its words tell; LC_ALL=C keeps them in English.
 * "not a git repository: PATH" is a broken link to one, and stays an error.
 */
static bool found_none(const ProgramResult *result) {
    return text_contains(buffer_text(&result->messages), "ot a git repository (or any");
}

static bool read_answer(Repository *repository, const GitCall *call, const ProgramResult *result,
                        Error *error) {
    if (result->status != 0)
        return found_none(result) || git_fail(call, result, error);
    Text rest = buffer_text(&result->output);
    Text shallow = NO_TEXT;
    Text bare = NO_TEXT;
    Text inside = NO_TEXT;
    text_split(&rest, '\n', &shallow);
    text_split(&rest, '\n', &bare);
    text_split(&rest, '\n', &inside);
    /* An older one repeats the option that it does not know. */
    if (!text_is(shallow, "true") && !text_is(shallow, "false"))
        return FAIL(error, ERROR_INPUT, "this git is too old; version 2.15 or later is needed");
    repository->exists = true;
    repository->is_shallow = text_is(shallow, "true");
    repository->is_bare = text_is(bare, "true");
    repository->is_in_work_tree = text_is(inside, "true");
    /* It comes last, since it may have line endings of its own. */
    if (rest.length > 1)
        buffer_add(&repository->folder, text_slice(rest, 0, rest.length - 1));
    return buffer_check(&repository->folder, error);
}

bool repository_inspect(Repository *repository, const char *path, const Host *host, Error *error) {
    static const char *const arguments[] = {"rev-parse",
                                            "--is-shallow-repository",
                                            "--is-bare-repository",
                                            "--is-inside-work-tree",
                                            "--show-prefix",
                                            NULL};
    GitCall call = {.repository = path, .arguments = arguments};
    ProgramResult result = {0};
    *repository = (Repository){0};
    Location location = {0};
    bool is_absent = false;
    bool is_known =
        git_try(&call, host, &result, error) && read_answer(repository, &call, &result, error);
    if (is_known && repository->exists)
        is_known = locate(&location, path, error) &&
                   is_absent_submodule(&location, host, &is_absent, error);
    if (is_absent) {
        repository_free(repository);
        *repository = (Repository){0};
    }
    location_free(&location);
    program_result_free(&result);
    return is_known;
}

bool repository_is_at(const char *path, bool *is_one, Error *error) {
    Text folder = text_of(path);
    DiskKind dot_git;
    DiskKind objects;
    DiskKind refs;
    if (!kind_in(folder, TEXT(".git"), &dot_git, error) ||
        !kind_in(folder, TEXT("objects"), &objects, error) ||
        !kind_in(folder, TEXT("refs"), &refs, error))
        return false;
    *is_one = dot_git != DISK_NOTHING || (objects == DISK_FOLDER && refs == DISK_FOLDER);
    return true;
}

bool repository_read_head(Buffer *head, bool *is_shallow, const char *path, const Host *host,
                          Error *error) {
    enum { NO_COMMIT_YET = 1 };
    static const char *const arguments[] = {
        "rev-parse", "--is-shallow-repository", "--show-prefix", "--quiet", "--verify", "HEAD",
        NULL};
    GitCall call = {.repository = path, .arguments = arguments};
    ProgramResult result = {0};
    bool is_read = git_try(&call, host, &result, error);
    if (is_read && result.status > NO_COMMIT_YET)
        is_read = git_fail(&call, &result, error);
    Text rest = buffer_text(&result.output);
    Text shallow = NO_TEXT;
    Text below_top = NO_TEXT;
    text_split(&rest, '\n', &shallow);
    text_split(&rest, '\n', &below_top);
    /* Git passes over a damaged repository, and answers for one around it. */
    if (is_read && below_top.length > 0)
        is_read = FAIL(error, ERROR_INPUT, "git does not take %s for a repository", path);
    *is_shallow = text_is(shallow, "true");
    if (is_read && result.status == 0)
        is_read = path_copy(head, text_trim(rest), error);
    program_result_free(&result);
    return is_read;
}

/* Folds in the names and the content of a file, or of all that is in a folder. */
static bool hash_files(uint64_t *hash, Text parent, Text name, bool is_folder, Error *error) {
    Buffer path = {0};
    Buffer content = {0};
    Folder folder = {0};
    FileState state;
    bool is_read = path_join(&path, parent, name, error) &&
                   (is_folder ? disk_list(path.bytes, &folder, error)
                              : disk_read(path.bytes, path.bytes, &content, &state, error));
    *hash = hash_text(hash_text(*hash, name), buffer_text(&content));
    for (size_t i = 0; is_read && i < folder.entries.count; i++) {
        const FolderEntry *entry = &folder.entries.items[i];
        is_read = hash_files(hash, buffer_text(&path), entry->name, entry->is_folder, error);
    }
    *hash = hash_number(*hash, folder.entries.count);
    folder_free(&folder);
    buffer_free(&content);
    buffer_free(&path);
    return is_read;
}

bool repository_fingerprint(uint64_t *hash, const char *path, Error *error) {
    Location location = {0};
    bool is_read = locate(&location, path, error);
    Text common = buffer_text(&location.refs);
    Text own = buffer_text(&location.own);
    const struct {
        Text parent;
        const char *name;
        bool is_folder;
    } parts[] = {
        {own, "HEAD", false},
        {own, "reftable/tables.list", false},
        {common, "reftable/tables.list", false},
        {common, "packed-refs", false},
        {common, "refs/heads", true},
        {common, "refs/tags", true},
        {common, "shallow", false},
        {common, "config", false},
        {text_of(path), CONFIG_FILE_NAME, false},
    };
    if (is_read && common.length == 0)
        is_read = FAIL(error, ERROR_INPUT, "%s is not a git repository", path);
    *hash = 0;
    for (size_t i = 0; is_read && i < COUNT_OF(parts); i++)
        is_read =
            hash_files(hash, parts[i].parent, text_of(parts[i].name), parts[i].is_folder, error);
    location_free(&location);
    return is_read;
}
