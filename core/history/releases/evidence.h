/*
 * What git and the project's files say of a tag. Most questions run git, so they are put only where
 * names and numbers leave doubt. A NULL Evidence knows nothing, and neither does a file that cannot
 * be read.
 */
#ifndef CORE_HISTORY_RELEASES_EVIDENCE_H
#define CORE_HISTORY_RELEASES_EVIDENCE_H

#include "core/files/workspace.h"
#include "core/history/releases/names.h"
#include "core/history/releases/release_tag.h"

/* A manifest at the top of a commit's tree. Either text may be empty. */
typedef struct {
    const char *file;
    Text package;
    Text version;
} RootManifest;

typedef struct {
    ARRAY(RootManifest) list;
    Arena arena;
} RootManifests;

/* The readers of manifests and changelogs, which lie above this folder. */
typedef struct {
    /* Writes the name that the manifests in `folder` give, if any. */
    bool (*name_package)(Buffer *out, Workspace *workspace, Text folder, Error *error);
    bool (*read_commit)(RootManifests *manifests, const char *repository, Text commit,
                        const Host *host, Error *error);
    bool (*search_changelog)(bool *is_listed, Workspace *workspace, Text folder, Text version,
                             Error *error);
} ProjectReaders;

/* Start with the first five set. */
typedef struct {
    const ProjectReaders *readers;
    Workspace *workspace;
    const char *repository;
    Text folder; /* the top of the work tree */
    Error *error;
    bool failed; /* memory ran out or the host stopped it; `error` says which */
    Text commit; /* the last one that was read */
    RootManifests manifests;
} Evidence;

/*
 * A root manifest at the tag `at` whose version shares `count` numbers with that of `tag`, or NULL.
 * It lasts until another tag's are asked for.
 */
const RootManifest *evidence_manifest(Evidence *evidence, const ReleaseTag *at,
                                      const ReleaseTag *tag, size_t count);

/* Whether a root manifest at the tag gives the package that name. */
bool evidence_names_package(Evidence *evidence, const ReleaseTag *at, Text prefix);

bool evidence_in_changelog(Evidence *evidence, const ReleaseTag *tag);

/* Whether git is sure that `later`, or HEAD for NULL, does not descend from `earlier`. */
bool evidence_denies_descent(Evidence *evidence, const ReleaseTag *earlier,
                             const ReleaseTag *later);

void evidence_free(Evidence *evidence);

#endif
