#include "core/release/facts/changes.h"

#include "core/files/workspace.h"
#include "core/history/git/repository.h"
#include "core/history/git/run.h"
#include "core/release/ask.h"
#include "core/system/system.h"

/* An entry of `git status --porcelain` is two letters, a space and the path. */
enum { LETTERS = 2, PATH_START = 3 };

static const char *state_named(Text letters) {
    if (text_has(letters, 'U') || text_is(letters, "AA") || text_is(letters, "DD"))
        return "conflicted";
    if (text_has(letters, 'D'))
        return "deleted";
    return is_one_of(letters.bytes[0], "?ARC") || letters.bytes[1] == 'A' ? "new" : "modified";
}

/* Git gives paths from the top of the work tree, and `here` is the working directory's. */
static bool add_entries(Facts *facts, Text here, Text listing, Error *error) {
    for (Text entry; text_split(&listing, '\0', &entry) && entry.length > PATH_START;) {
        Text letters = text_slice(entry, 0, LETTERS);
        if (!facts_add_path(facts, here, text_from(entry, PATH_START),
                            text_of(state_named(letters)), error))
            return false;
        bool has_source = text_has(letters, 'R') || text_has(letters, 'C');
        if (has_source)
            text_split(&listing, '\0', &entry);
        if (text_has(letters, 'R') && !facts_add_path(facts, here, entry, TEXT("deleted"), error))
            return false;
    }
    return true;
}

static bool list_changes(Facts *facts, Text here, const Host *host, Error *error) {
    Buffer listing = {0};
    bool listed = git_run(
        NULL, WORDS("--no-optional-locks", "status", "--porcelain", "-z", "--untracked-files=all"),
        host, &listing, error);
    if (listed)
        listed = add_entries(facts, here, buffer_text(&listing), error);
    buffer_free(&listing);
    return listed;
}

bool changes_in_work_tree(Facts *facts, const Host *host, Error *error) {
    Repository repository;
    bool listed = repository_inspect(&repository, NULL, host, error);
    if (listed && repository.is_in_work_tree)
        listed = list_changes(facts, buffer_text(&repository.folder), host, error);
    repository_free(&repository);
    return listed;
}

bool changes_in_transaction(Facts *facts, const Workspace *workspace, Error *error) {
    Buffer here = {0};
    bool listed = path_resolve(&here, ".", error);
    size_t position = 0;
    for (const char *path; listed && (path = workspace_next_changed(workspace, &position));)
        listed = facts_add_path(facts, buffer_text(&here), text_of(path), NO_TEXT, error);
    buffer_free(&here);
    return listed;
}
