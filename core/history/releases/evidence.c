#include "core/history/releases/evidence.h"

#include "core/history/git/repository.h"
#include "core/history/git/run.h"

static bool can_ask(const Evidence *evidence) {
    return evidence && !evidence->failed;
}

/* A bad file, or a partial clone that lacks it, is only the want of evidence. */
static void note_failure(Evidence *evidence) {
    if (error_kind(evidence->error) == ERROR_INPUT)
        error_clear(evidence->error);
    else
        evidence->failed = true;
}

void evidence_free(Evidence *evidence) {
    free(evidence->manifests.list.items);
    arena_free(&evidence->manifests.arena);
    evidence->manifests = (RootManifests){0};
}

/* Gives how many root manifests the tag has. */
static size_t read_manifests(Evidence *evidence, const ReleaseTag *at) {
    if (!can_ask(evidence))
        return 0;
    if (!text_equal(evidence->commit, at->tag->commit)) {
        evidence_free(evidence);
        evidence->commit = at->tag->commit;
        if (!evidence->readers->read_commit(&evidence->manifests, evidence->repository,
                                            evidence->commit, workspace_host(evidence->workspace),
                                            evidence->error))
            note_failure(evidence);
    }
    return evidence->manifests.list.count;
}

const RootManifest *evidence_manifest(Evidence *evidence, const ReleaseTag *at,
                                      const ReleaseTag *tag, size_t count) {
    for (size_t i = 0, total = read_manifests(evidence, at); i < total; i++) {
        const RootManifest *manifest = &evidence->manifests.list.items[i];
        Version stated;
        version_read(manifest->version, &stated);
        /* 0.0.0 stands in for a version that the build fills in. */
        if (version_significant_count(&stated) > 0 && share_numbers(&stated, &tag->parts, count))
            return manifest;
    }
    return NULL;
}

bool evidence_names_package(Evidence *evidence, const ReleaseTag *at, Text prefix) {
    for (size_t i = 0, total = read_manifests(evidence, at); i < total; i++)
        if (prefix_match(prefix, evidence->manifests.list.items[i].package) == NAME_WHOLE)
            return true;
    return false;
}

bool evidence_in_changelog(Evidence *evidence, const ReleaseTag *tag) {
    bool is_listed = false;
    if (can_ask(evidence) &&
        !evidence->readers->search_changelog(&is_listed, evidence->workspace, evidence->folder,
                                             tag->version, evidence->error))
        note_failure(evidence);
    return is_listed;
}

bool evidence_denies_descent(Evidence *evidence, const ReleaseTag *earlier,
                             const ReleaseTag *later) {
    enum { NO_ANCESTOR = 1 };
    if (!can_ask(evidence))
        return false;
    /* Its parent, since a tag that came from CVS or Subversion has a commit of its own. */
    Buffer ancestor = {0};
    Buffer descendant = {0};
    buffer_add(&ancestor, earlier->tag->commit);
    buffer_add_char(&ancestor, '^');
    buffer_add(&descendant, later ? later->tag->commit : TEXT("HEAD"));
    const char *const arguments[] = {AS_STORED,
                                     "merge-base",
                                     "--is-ancestor",
                                     buffer_string(&ancestor),
                                     buffer_string(&descendant),
                                     NULL};
    const Host *host = workspace_host(evidence->workspace);
    ProgramResult result = {0};
    Repository repository = {0};
    bool is_known = ancestor.failed || descendant.failed
                        ? fail_memory(evidence->error)
                        : git_try(&(GitCall){evidence->repository, arguments, NO_TEXT}, host,
                                  &result, evidence->error);
    bool is_denied = is_known && result.status == NO_ANCESTOR;
    if (is_denied)
        is_known = repository_inspect(&repository, evidence->repository, host, evidence->error);
    if (!is_known)
        note_failure(evidence);
    /* A shallow clone may only lack the commits between. */
    is_denied = is_denied && is_known && !repository.is_shallow;
    repository_free(&repository);
    program_result_free(&result);
    buffer_free(&descendant);
    buffer_free(&ancestor);
    return is_denied;
}
