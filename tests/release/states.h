/* Projects that are stated in a table, with no git and no files. */
#ifndef TESTS_RELEASE_STATES_H
#define TESTS_RELEASE_STATES_H

#include "core/dual/store.h"
#include "core/release/state.h"
#include "tests/support/test.h"

enum { MOST_FACTS = 6 };

/* Each list ends at its first empty entry. Unless it says otherwise, HEAD is `head` on a branch. */
typedef struct {
    const char *config;                  /* the text of rw-config.yaml */
    const char *recorded[MOST_FACTS][2]; /* internal versions, and SemVers unless the mode's */
    ProjectTag tags[MOST_FACTS];
    ProjectFile files[MOST_FACTS];
    const char *listed[MOST_FACTS]; /* in CHANGELOG.md */
    struct {
        const char *path;
        const char *state;
        const char *version; /* the one edit that it has; absent for other work */
    } changes[MOST_FACTS];
    StaleFollower follower;
    const Scheme *scheme;
    const char *tag_pattern;
    const char *folder;
    const char *operation;
    const char *pending;
    bool has_neighbour;
    bool is_shallow;
} Facts;

#define HEAD "head"

/* clang-format off */
#define SPELLED(tag, prefix, version, at) \
    {tag, at, .release = (version), .prefix_length = sizeof(prefix) - 1, .is_project = true, .is_reachable = true}
#define TAG(version, at) SPELLED("v" version, "", version, at)
#define ELSEWHERE(version) {"v" version, "other", .release = (version), .is_project = true}

#define NPM(version) {"package.json", "npm", &manager_npm, version, .line = 1}
#define PUB(version) {"pubspec.yaml", "pub", &manager_pub, version, .line = 1}
#define PYTHON(version) {"pyproject.toml", "pyproject", &manager_pypi, version, .line = 2}
#define PLAIN(version) {"VERSION", "text", &manager_none, version, .line = 1}
#define INTERNAL(version) {"lib/version.py", "python", NULL, version, .line = 1}
#define BROKEN_POM {"pom.xml", "maven", &manager_maven, .problem = "pom.xml:1: broken"}
/* clang-format on */

#define TASK_TOUCH "semver_mode: task_touch\n"

static inline void record(ProjectState *project, const char *internal, const char *semver) {
    Request request = {text_of(internal), text_of(semver), .config = project->config};
    Proposal proposal = {0};
    Error error = {0};
    assert_true(registry_propose(project->registry, &request, &proposal, &error));
    assert_true(registry_record(project->registry, &request, &proposal, &error));
    buffer_free(&proposal.semver);
}

static inline void add_fact(ProjectState *project, const Facts *facts, size_t i) {
    Arena *arena = &project->arena;
    if (facts->recorded[i][0])
        record(project, facts->recorded[i][0], facts->recorded[i][1]);
    if (facts->tags[i].name) {
        APPEND(arena, &project->tags, facts->tags[i]);
        APPEND(arena, &project->tag_names, facts->tags[i].name);
    }
    if (facts->files[i].path)
        APPEND(arena, &project->files, facts->files[i]);
    if (facts->listed[i])
        APPEND(arena, &project->changelog.versions, facts->listed[i]);
    if (facts->changes[i].path) {
        FileChange change = {facts->changes[i].path, .state = facts->changes[i].state};
        APPEND(arena, &change.edits, (VersionEdit){.fresh = facts->changes[i].version});
        changes_add(&project->changes, arena, change);
    }
}

static inline void make_state(ProjectState *project, const Facts *facts) {
    Error error = {0};
    *project =
        (ProjectState){.config = config_format.parse(
                           CONFIG_FILE_NAME, text_of(either(facts->config, "")), NULL, &error),
                       .registry = registry_parse(REGISTRY_FILE_NAME, TEXT(""), NULL, &error),
                       .scheme = facts->scheme,
                       .tag_pattern = facts->tag_pattern,
                       .has_repository = true,
                       .has_work_tree = true,
                       .is_shallow = facts->is_shallow,
                       .folder = facts->folder,
                       .has_neighbour = facts->has_neighbour,
                       .head = {HEAD, "main", facts->operation, "Test <test@example.invalid>",
                                .pending = facts->pending},
                       .changelog.path = facts->listed[0] ? "CHANGELOG.md" : NULL};
    REQUIRE(project->config && project->registry, "%.*s", SHOW(error.message));
    for (size_t i = 0; i < MOST_FACTS; i++)
        add_fact(project, facts, i);
    if (facts->follower.path)
        APPEND(&project->arena, &project->followers, facts->follower);
    assert_true(state_derive(project, &error));
}

/* Prints a row that differs, so that one run shows them all. Frees `found`. */
static inline bool row_holds(size_t row, Buffer *found, const char *expected) {
    bool holds = text_is(text_trim(buffer_text(found)), expected);
    if (!holds)
        print_error("row %zu gave\n%.*s\ninstead of\n%s\n", row + 1, SHOW(*found), expected);
    buffer_free(found);
    return holds;
}

#endif
