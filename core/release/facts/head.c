#include "core/release/facts/head.h"

#include "core/history/git/repository.h"
#include "core/release/ask.h"
#include "core/release/pending.h"
#include "core/system/system.h"

static bool has_marker(const char *git_folder, const char *name, bool *has_it, Error *error) {
    Buffer path = {0};
    DiskKind kind = DISK_NOTHING;
    buffer_format(&path, "%s/%s", git_folder, name);
    bool is_known = buffer_check(&path, error);
    if (is_known)
        is_known = disk_kind(path.bytes, &kind, error);
    buffer_free(&path);
    *has_it = kind != DISK_NOTHING;
    return is_known;
}

static bool find_operation(const Host *host, Buffer *operation, Error *error) {
    static const struct {
        const char *marker;
        const char *name;
    } operations[] = {{"rebase-merge", "rebase"},
                      {"rebase-apply", "rebase"},
                      {"MERGE_HEAD", "merge"},
                      {"CHERRY_PICK_HEAD", "cherry-pick"},
                      {"REVERT_HEAD", "revert"}};
    Buffer folder = {0};
    bool is_found = false;
    bool is_known = git_ask(WORDS("rev-parse", "--git-dir"), host, &folder, error);
    for (size_t i = 0; is_known && !is_found && i < COUNT_OF(operations); i++) {
        is_known = has_marker(folder.bytes, operations[i].marker, &is_found, error);
        if (is_found)
            buffer_add_string(operation, operations[i].name);
    }
    buffer_free(&folder);
    return is_known && buffer_check(operation, error);
}

static bool find_identity(const Host *host, Buffer *identity, Error *error) {
    if (!git_ask_if_known(WORDS("var", "GIT_COMMITTER_IDENT"), host, identity, error))
        return false;
    /* The time follows the address. */
    if (identity->length > 0)
        identity->length = text_search(buffer_text(identity), 0, "> ") + 1;
    return true;
}

static bool find_facts(Buffer *found, const Host *host, Error *error) {
    if (!git_ask_if_known(WORDS("rev-parse", "-q", "--verify", "HEAD"), host, &found[HEAD_COMMIT],
                          error))
        return false;
    if (!git_ask_if_known(WORDS("symbolic-ref", "-q", "--short", "HEAD"), host, &found[HEAD_BRANCH],
                          error))
        return false;
    if (!find_operation(host, &found[HEAD_OPERATION], error))
        return false;
    if (!find_identity(host, &found[HEAD_IDENTITY], error))
        return false;
    return pending_read(host, &found[HEAD_PENDING], error);
}

static bool add_row(Facts *facts, Text folder, const Host *host, Error *error) {
    Buffer found[HEAD_FACTS] = {{0}};
    bool was_read = find_facts(found, host, error);
    FactRow row = {0};
    for (size_t i = 0; i < HEAD_FACTS; i++)
        row.texts[i] = found[i].length > 0 ? buffer_text(&found[i]) : NO_TEXT;
    row.texts[HEAD_FOLDER] = folder.length > 0 ? folder : NO_TEXT;
    if (was_read)
        was_read = facts_add(facts, row, error);
    for (size_t i = 0; i < HEAD_FACTS; i++)
        buffer_free(&found[i]);
    return was_read;
}

bool head_read(Facts *facts, const Host *host, Error *error) {
    Repository repository;
    bool was_read = repository_inspect(&repository, NULL, host, error);
    if (was_read && repository.is_in_work_tree)
        was_read = add_row(facts, buffer_text(&repository.folder), host, error);
    repository_free(&repository);
    return was_read;
}
