#include "core/release/worktree.h"

#include "core/files/document.h"
#include "core/files/workspace.h"
#include "core/history/git/run.h"
#include "core/system/system.h"

#define PLAN_FILE "RELEASE_PLAN"

static Text without_line_end(Text line) {
    return text_slice(line, 0, line.length - text_ends_with(line, "\n"));
}

/* Gives git's one line, or NULL if git fails. */
static bool ask(const char **answer, Arena *arena, const char *const *arguments, const Host *host,
                Error *error) {
    ProgramResult result = {0};
    bool has_run = git_try(&(GitCall){.arguments = arguments}, host, &result, error);
    if (has_run && result.status == 0)
        *answer = string_copy(arena, without_line_end(buffer_text(&result.output)));
    program_result_free(&result);
    return has_run;
}

bool commit_named(const char **id, Arena *arena, const char *name, const Host *host, Error *error) {
    const char *commit = string_format(arena, "%s^{commit}", name);
    *id = NULL;
    return ask(id, arena, WORDS("rev-parse", "-q", "--verify", commit), host, error) &&
           arena_check(arena, error);
}

/* Writes the path of `name` in the folder that rev-parse gives for `option`. */
static bool find_in_git(Buffer *path, const char *option, const char *name, const Host *host,
                        Error *error) {
    if (!git_run(NULL, WORDS("rev-parse", option), host, path, error))
        return false;
    path->length = without_line_end(buffer_text(path)).length;
    buffer_format(path, "/%s", name);
    return buffer_check(path, error);
}

bool head_find_pending(Buffer *path, bool is_shared, const Host *host, Error *error) {
    Buffer name = {0};
    bool is_found =
        find_in_git(&name, is_shared ? "--git-common-dir" : "--git-dir", PLAN_FILE, host, error) &&
        path_resolve(path, name.bytes, error);
    buffer_free(&name);
    return is_found;
}

/* Version 0.2.0 kept the plan of any work tree where the main one has its own,
 * and saved nothing. */
static bool read_shared_pending(Buffer *bytes, const Host *host, Error *error) {
    Buffer path = {0};
    FileState state;
    bool was_read = head_find_pending(&path, true, host, error) &&
                    disk_read(path.bytes, path.bytes, bytes, &state, error);
    if (text_has(buffer_text(bytes), '\0'))
        bytes->length = 0;
    buffer_free(&path);
    return was_read;
}

static bool read_pending(Head *head, Arena *arena, const char *git_folder, const Host *host,
                         Error *error) {
    const char *path = string_format(arena, "%s" PLAN_FILE, git_folder);
    const char *link = string_format(arena, "%scommondir", git_folder);
    Buffer bytes = {0};
    FileState state;
    DiskKind kind = DISK_NOTHING;
    bool was_read = arena_check(arena, error) && disk_read(path, path, &bytes, &state, error) &&
                    (state.exists || disk_kind(link, &kind, error)) &&
                    (kind == DISK_NOTHING || read_shared_pending(&bytes, host, error));
    if (bytes.length > 0) {
        Text json = NO_TEXT;
        head->saved = arena_copy(arena, buffer_text(&bytes));
        text_split(&head->saved, '\0', &json);
        head->pending = json.bytes;
    }
    buffer_free(&bytes);
    return was_read;
}

static bool read_operation(Head *head, Arena *arena, const char *git_folder, const Host *host,
                           Error *error) {
    static const struct {
        const char *marker;
        const char *name;
    } operations[] = {{"rebase-merge", "rebase"},
                      {"rebase-apply", "rebase"},
                      {"MERGE_HEAD", "merge"},
                      {"CHERRY_PICK_HEAD", "cherry-pick"},
                      {"REVERT_HEAD", "revert"}};
    /* A repository that keeps its refs in a reftable keeps the last two there. */
    const char *table = string_format(arena, "%sreftable", git_folder);
    DiskKind tables = DISK_NOTHING;
    bool was_read = arena_check(arena, error) && disk_kind(table, &tables, error);
    for (size_t i = 0; was_read && !head->operation && i < COUNT_OF(operations); i++) {
        const char *path = string_format(arena, "%s%s", git_folder, operations[i].marker);
        DiskKind kind = DISK_NOTHING;
        was_read = arena_check(arena, error) && disk_kind(path, &kind, error);
        const char *commit = NULL;
        if (was_read && tables == DISK_FOLDER && i + 2 >= COUNT_OF(operations))
            was_read = commit_named(&commit, arena, operations[i].marker, host, error);
        head->operation = kind == DISK_NOTHING && !commit ? NULL : operations[i].name;
    }
    return was_read;
}

bool head_read(Head *head, Arena *arena, const Host *host, Error *error) {
    const char *identity = NULL;
    if (!ask(&head->commit, arena, WORDS("rev-parse", "-q", "--verify", "HEAD"), host, error) ||
        !ask(&head->branch, arena, WORDS("symbolic-ref", "-q", "--short", "HEAD"), host, error) ||
        !ask(&identity, arena, WORDS("var", "GIT_COMMITTER_IDENT"), host, error))
        return false;
    /* The time follows the address. */
    const char *end = identity ? strstr(identity, "> ") : NULL;
    if (end)
        head->committer = string_copy(arena, (Text){identity, (size_t)(end + 1 - identity)});
    Buffer folder = {0};
    bool was_read = find_in_git(&folder, "--git-dir", "", host, error) &&
                    read_operation(head, arena, folder.bytes, host, error) &&
                    read_pending(head, arena, folder.bytes, host, error);
    buffer_free(&folder);
    return was_read && arena_check(arena, error);
}

static bool is_in_version(char c) {
    return is_alphanumeric(c) || is_one_of(c, ".+-_");
}

static bool is_not_alphanumeric(char c) {
    return !is_alphanumeric(c);
}

/* A version, or else one byte. Empty at the end. */
static Text take_token(Text *rest) {
    *rest = text_from(*rest, text_skip_byte(*rest, 0, '\r'));
    size_t end = rest->length > 0;
    if (is_digit(text_at(*rest, 0)))
        end = text_skip_back(*rest, text_skip(*rest, 0, is_in_version), is_not_alphanumeric);
    Text token = text_slice(*rest, 0, end);
    *rest = text_from(*rest, end);
    return token;
}

void version_edits_between(VersionEdits *edits, Arena *arena, Text old, Text fresh) {
    while (old.length > 0 || fresh.length > 0) {
        Text before = take_token(&old);
        Text after = take_token(&fresh);
        if (text_equal(before, after))
            continue;
        if (!is_digit(text_at(before, 0)) || !is_digit(text_at(after, 0))) {
            APPEND(arena, edits, (VersionEdit){0});
            return;
        }
        APPEND(arena, edits, (VersionEdit){string_copy(arena, before), string_copy(arena, after)});
    }
}

bool file_read_committed(ProgramResult *result, Arena *arena, const char *commit, const char *path,
                         const Host *host, Error *error) {
    GitCall call = {
        .arguments = WORDS("cat-file", "--filters", string_format(arena, "%s:./%s", commit, path))};
    return arena_check(arena, error) && git_try(&call, host, result, error);
}

bool version_edits_since(VersionEdits *edits, Arena *arena, const char *commit, Text path,
                         const Host *host, Error *error) {
    Buffer name = {0};
    Buffer on_disk = {0};
    FileState state;
    ProgramResult committed = {0};
    Document old = {0};
    Document fresh = {0};
    bool was_read = path_copy(&name, path, error) &&
                    disk_read(name.bytes, name.bytes, &on_disk, &state, error) &&
                    file_read_committed(&committed, arena, commit, name.bytes, host, error) &&
                    document_open(&old, buffer_text(&committed.output), error) &&
                    document_open(&fresh, buffer_text(&on_disk), error);
    if (was_read)
        version_edits_between(edits, arena, old.text, fresh.text);
    document_close(&old);
    document_close(&fresh);
    program_result_free(&committed);
    buffer_free(&on_disk);
    buffer_free(&name);
    return was_read && arena_check(arena, error);
}

/* Takes the folders that both start with off them. */
static void drop_shared_folders(Text *here, Text *path) {
    while (here->bytes) {
        Text here_rest = *here;
        Text path_rest = *path;
        Text here_name = NO_TEXT;
        Text path_name = NO_TEXT;
        text_split(&here_rest, '/', &here_name);
        text_split(&path_rest, '/', &path_name);
        if (!path_rest.bytes || !text_equal(here_name, path_name))
            return;
        *here = here_rest;
        *path = path_rest;
    }
}

static Text root_of(Text path) {
    return text_slice(path, 0, path_root_length(path));
}

/* The way from the folder `here` to `path`, both resolved. */
static const char *relative_path(Arena *arena, Text here, Text path) {
    Buffer way = {0};
    /* No way leads from one drive to another. */
    if (!text_equal(root_of(here), root_of(path)))
        here = NO_TEXT;
    drop_shared_folders(&here, &path);
    for (Text name; text_split(&here, '/', &name);)
        buffer_add_string(&way, name.length > 0 && !text_is(name, ".") ? "../" : "");
    buffer_add(&way, path);
    return either(string_take(arena, &way), "");
}

bool paths_between(StringIndex *paths, Arena *arena, Text folder, const char *old,
                   const char *fresh, Error *error) {
#define NAMES(verb) "--no-literal-pathspecs", verb, "-r", "-z", "--name-only"
    const char *const *arguments = !fresh ? WORDS(NAMES("diff-index"), old, "--", ":/")
                                   : !old ? WORDS(NAMES("ls-tree"), "--full-tree", fresh)
                                          : WORDS(NAMES("diff-tree"), old, fresh, "--", ":/");
    Buffer listing = {0};
    bool was_read = git_run(NULL, arguments, NULL, &listing, error);
    Text rest = was_read ? buffer_text(&listing) : NO_TEXT;
    for (Text path; text_split(&rest, '\0', &path) && path.length > 0;)
        index_add(paths, arena, relative_path(arena, folder, path));
    buffer_free(&listing);
    return was_read && arena_check(arena, error);
}

static const char *state_named(Text letters) {
    if (text_has(letters, 'U') || text_is(letters, "AA") || text_is(letters, "DD"))
        return "conflicted";
    if (text_has(letters, 'D'))
        return "deleted";
    return is_one_of(letters.bytes[0], "?ARC") || letters.bytes[1] == 'A' ? "new" : "modified";
}

void changes_add(FileChanges *changes, Arena *arena, FileChange change) {
    APPEND(arena, changes, change);
    index_add(&changes->paths, arena, change.path);
}

/* An entry of `git status --porcelain=v2`. The source of a rename or a copy follows in `rest`. */
static void add_change(FileChanges *changes, Arena *arena, Text folder, Text entry, Text *rest) {
    enum { LETTERS = 1, INDEX_MODE = 4, INDEX_ID = 7, MOST_FIELDS = 10 };
    char kind = entry.bytes[0];
    size_t count = kind == '?' ? 1 : kind == '1' ? 8 : kind == '2' ? 9 : MOST_FIELDS;
    Text fields[MOST_FIELDS] = {[LETTERS] = TEXT("??")};
    for (size_t i = 0; i < count; i++)
        text_split(&entry, ' ', &fields[i]);
    Text letters = fields[LETTERS];
    if (kind == '#' || !entry.bytes || letters.length != 2)
        return;
    FileChange change = {relative_path(arena, folder, entry), .state = state_named(letters)};
    if (is_digit(kind) && !is_one_of(letters.bytes[0], ".D")) {
        change.staged = string_format(arena, "%.*s %.*s", (int)fields[INDEX_MODE].length,
                                      fields[INDEX_MODE].bytes, (int)fields[INDEX_ID].length,
                                      fields[INDEX_ID].bytes);
        change.is_partly_staged = letters.bytes[1] != '.';
    }
    changes_add(changes, arena, change);
    if (kind == '2' && text_split(rest, '\0', &entry) && text_has(letters, 'R'))
        changes_add(changes, arena,
                    (FileChange){relative_path(arena, folder, entry), .state = "deleted"});
}

bool changes_read(FileChanges *changes, Arena *arena, Text folder, const Host *host, Error *error) {
    Buffer listing = {0};
    bool was_read = git_run(
        NULL,
        WORDS("--no-optional-locks", "status", "--porcelain=v2", "-z", "--untracked-files=all"),
        host, &listing, error);
    Text rest = was_read ? buffer_text(&listing) : NO_TEXT;
    for (Text entry; text_split(&rest, '\0', &entry) && entry.length > 0;)
        add_change(changes, arena, folder, entry, &rest);
    buffer_free(&listing);
    return was_read && arena_check(arena, error);
}

const FileChange *changes_find(const FileChanges *changes, const char *path) {
    const FileChange *first = NULL;
    FOR_EACH_MATCH (i, &changes->paths, path)
        first = &changes->items[i];
    return first;
}

void changes_free(FileChanges *changes) {
    for (size_t i = 0; i < changes->count; i++)
        free(changes->items[i].edits.items);
    free(changes->items);
    index_free(&changes->paths);
}

/* An entry is a letter, the mode, the id, the stage, a tab and the path. */
bool hidden_paths_read(HiddenPaths *paths, Arena *arena, const Host *host, Error *error) {
    Buffer listing = {0};
    bool was_read =
        git_run(NULL, WORDS("--no-literal-pathspecs", "ls-files", "-z", "-v", "--stage", ":/"),
                host, &listing, error);
    Text rest = was_read ? buffer_text(&listing) : NO_TEXT;
    for (Text entry; was_read && text_split(&rest, '\0', &entry) && text_has(entry, '\t');) {
        char letter = entry.bytes[0];
        bool is_submodule = text_starts_with(text_from(entry, 1), " 160000");
        if (!is_submodule && !is_one_of(letter, "hsS"))
            continue;
        HiddenPath hidden = {string_copy(arena, text_from(entry, text_find(entry, 0, '\t') + 1)),
                             is_submodule    ? HIDDEN_SUBMODULE
                             : letter == 'h' ? HIDDEN_ASSUMED
                                             : HIDDEN_SKIPPED};
        DiskKind kind = DISK_FILE;
        was_read = arena_check(arena, error) &&
                   (hidden.hiding != HIDDEN_SKIPPED || disk_kind(hidden.path, &kind, error));
        if (kind == DISK_NOTHING)
            hidden.hiding = HIDDEN_ABSENT;
        APPEND(arena, paths, hidden);
    }
    buffer_free(&listing);
    return was_read && arena_check(arena, error);
}

bool is_outside_work_tree(const char *path, const char *folder) {
    Text rest = text_of(path);
    for (const char *at = folder; at && *at; at++)
        if (*at == '/' && text_starts_with(rest, "../"))
            rest = text_from(rest, strlen("../"));
    return text_starts_with(rest, "../") || text_starts_with(rest, ".git/") ||
           path_root_length(rest) > 0;
}

bool written_paths(Strings *paths, Arena *arena, const Workspace *workspace, Error *error) {
    Buffer here = {0};
    bool is_listed = path_resolve(&here, ".", error);
    size_t position = 0;
    for (const char *path; is_listed && (path = workspace_next_changed(workspace, &position));)
        APPEND(arena, paths, relative_path(arena, buffer_text(&here), text_of(path)));
    buffer_free(&here);
    return is_listed && arena_check(arena, error);
}
