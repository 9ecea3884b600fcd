/* Gathering the facts of a ProjectState from git and from the project's files. */
#include "core/release/project_readers.h"
#include "core/release/state.h"

#include "core/dual/store.h"
#include "core/history/changelog/changelog.h"
#include "core/history/git/repository.h"
#include "core/history/releases/releases.h"
#include "core/manifest/project.h"

typedef struct {
    ProjectState *state;
    Arena *arena;
    Workspace *workspace;
    unsigned parts;
    Error *error;

    Project project;
    Followers followers;
    Releases releases;
} Reader;

static bool read_settings(Reader *reader) {
    ProjectState *state = reader->state;
    TagRules rules = {0};
    bool was_read = tag_rules_read(&rules, reader->workspace, NULL, reader->error);
    state->scheme = rules.scheme;
    state->tag_pattern = string_copy(reader->arena, rules.pattern);
    tag_rules_free(&rules);
    if (was_read)
        state->config = config_in_folder(reader->workspace, NO_TEXT, reader->error);
    return state->config != NULL;
}

static bool read_registry(Reader *reader) {
    reader->state->registry =
        registry_open(reader->workspace, TEXT(REGISTRY_FILE_NAME), false, reader->error);
    return reader->state->registry != NULL;
}

static bool read_repository(Reader *reader) {
    ProjectState *state = reader->state;
    Repository repository;
    bool was_read =
        repository_inspect(&repository, NULL, workspace_host(reader->workspace), reader->error);
    state->has_repository = repository.exists;
    state->has_work_tree = repository.is_in_work_tree;
    state->is_shallow = repository.is_shallow;
    state->folder = string_take(reader->arena, &repository.folder);
    return was_read;
}

static void add_tag(Reader *reader, const ReleaseTag *judged) {
    Arena *arena = reader->arena;
    ProjectTag tag = {.name = string_copy(arena, judged->tag->name),
                      .commit = string_copy(arena, judged->tag->commit),
                      .time = string_copy(arena, tag_time(judged->tag)),
                      .prefix_length = judged->prefix.length,
                      .is_project = judged->line != NOT_FOUND &&
                                    reader->releases.lines.items[judged->line].is_project,
                      .is_alias = judged->skipped == SKIP_ALIAS,
                      .is_reachable = judged->tag->reach != REACH_NO};
    /* A guess that a tag is a slip must not lead below what HEAD has released. */
    bool is_contained = judged->skipped == SKIP_ODD_NUMBERING && tag.is_reachable &&
                        !is_prerelease(judged->version);
    if (judged->skipped != SKIP_IGNORED && judged->skipped != SKIP_OUTSIDE_PATTERN &&
        tag.is_reachable && is_digit(text_at(judged->tag->name, 0)))
        reader->state->numbered_tag = tag.name;
    if (tag.is_project &&
        (judged->skipped == SKIP_NONE || judged->skipped == SKIP_DUPLICATE || is_contained))
        tag.release = string_copy(arena, judged->version);
    APPEND(arena, &reader->state->tag_names, tag.name);
    if (judged->skipped != SKIP_IGNORED)
        APPEND(arena, &reader->state->tags, tag);
}

static bool read_tags(Reader *reader) {
    Releases *releases = &reader->releases;
    if (!reader->state->has_repository)
        return true;
    if (!releases_read(releases, reader->workspace, NULL, &project_readers, reader->error) ||
        !tags_find_reach(&releases->tags, NULL, workspace_host(reader->workspace), reader->error))
        return false;
    for (size_t i = 0; i < releases->tags.list.count; i++)
        add_tag(reader, &releases->judged[i]);
    return true;
}

static bool read_files(Reader *reader) {
    Arena *arena = reader->arena;
    if (!project_read(&reader->project, reader->workspace, NO_TEXT, reader->error))
        return false;
    FOR_EACH (const VersionFile, file, &reader->project.files) {
        const ManifestType *type = file->manifest->type;
        APPEND(arena, &reader->state->files,
               (ProjectFile){.path = string_copy(arena, file->manifest->path),
                             .kind = type->kind,
                             .manager = file->is_internal ? NULL : type->manager,
                             .version = string_copy(arena, file->version),
                             .problem = string_copy(arena, file->problem),
                             .line = file->line});
    }
    return true;
}

static bool read_followers(Reader *reader) {
    Arena *arena = reader->arena;
    if (!followers_find(&reader->followers, &reader->project, NULL) ||
        !followers_judge(&reader->followers, &reader->project))
        return false;
    FOR_EACH (const Follower, follower, &reader->followers) {
        const Manifest *leader = follower->leader.place ? follower->leader.manifest : NULL;
        if (leader && text_equal(follower->found, follower->expected))
            continue;
        APPEND(arena, &reader->state->followers,
               (StaleFollower){.path = string_copy(arena, follower->manifest->path),
                               .problem = string_copy(arena, follower->manifest->problem),
                               .line = follower->line,
                               .package = either(string_copy(arena, follower->package), ""),
                               .leader = leader ? string_copy(arena, leader->path) : "",
                               .found = string_copy(arena, follower->found),
                               .expected = string_copy(arena, follower->expected)});
    }
    return true;
}

static bool states_version(const Project *project) {
    for (size_t i = 0; i < project->files.count; i++)
        if (project->files.items[i].version.bytes)
            return true;
    return false;
}

static bool read_member(Reader *reader) {
    Packages packages = {0};
    bool was_read = states_version(&reader->project) || packages_find(&packages, &reader->project);
    Text first = NO_TEXT;
    for (size_t i = 0; was_read && i < packages.count; i++) {
        const Package *package = &packages.items[i];
        if (package->version.bytes && package->name.bytes && !package->is_private &&
            (!first.bytes || text_compare(package->name, first) < 0))
            first = package->name;
    }
    reader->state->member = string_copy(reader->arena, first);
    free(packages.items);
    return was_read;
}

static bool look_at_top(Reader *reader) {
    Buffer top = {0};
    for (const char *at = reader->state->folder; *at; at++)
        buffer_add_string(&top, *at == '/' ? "../" : "");
    Project project = {0};
    Packages packages = {0};
    bool was_read = buffer_check(&top, reader->error) &&
                    project_read(&project, reader->workspace, buffer_text(&top), reader->error) &&
                    packages_find(&packages, &project);
    reader->state->has_neighbour |= states_version(&project);
    for (size_t i = 0; i < packages.count; i++)
        reader->state->has_neighbour |= packages.items[i].version.bytes != NULL;
    free(packages.items);
    project_free(&project);
    buffer_free(&top);
    return was_read;
}

/* The only line of tags there is counts as the project's, though its name may be a sibling's. */
static bool look_at_tags(Reader *reader) {
    Text title = project_names_title(&reader->releases.names);
    Packages packages = {0};
    bool was_read = packages_find(&packages, &reader->project);
    FOR_EACH (const ReleaseLine, line, &reader->releases.lines) {
        bool has_own_name =
            !line->name.bytes || !title.bytes || text_equal_nocase(line->name, title);
        for (size_t j = 0; j < packages.count; j++)
            has_own_name |= text_equal(line->name, packages.items[j].name);
        reader->state->has_neighbour |= !line->is_project || !has_own_name;
    }
    free(packages.items);
    return was_read;
}

static bool read_neighbours(Reader *reader) {
    return !reader->state->folder || state_is_configured(reader->state) ||
           (look_at_top(reader) && look_at_tags(reader));
}

/* One that cannot be read is a finding, and no error. */
static bool read_changelog(Reader *reader) {
    ProjectState *state = reader->state;
    ChangelogFile file = {0};
    bool was_read = changelog_find(&file, reader->workspace, NO_TEXT, reader->error);
    for (size_t i = 0; was_read && i < file.changelog.entries.count; i++) {
        const ChangelogEntry *entry = &file.changelog.entries.items[i];
        if (entry->is_unreleased || !entry->version.bytes)
            continue;
        APPEND(reader->arena, &state->changelog.versions,
               string_copy(reader->arena, entry->version));
        APPEND(reader->arena, &state->changelog.dates,
               entry->date_order == ORDER_UNKNOWN ? (Date){0} : entry->date);
    }
    state->changelog.is_folder = file.changelog.is_folder;
    state->changelog.path = string_take(reader->arena, &file.path);
    changelog_file_free(&file);
    if (was_read || error_kind(reader->error) != ERROR_INPUT)
        return was_read;
    state->changelog.problem = string_take(reader->arena, &reader->error->message);
    error_clear(reader->error);
    return true;
}

static bool read_head(Reader *reader) {
    return !reader->state->has_work_tree ||
           head_read(&reader->state->head, reader->arena, workspace_host(reader->workspace),
                     reader->error);
}

/* Comparing a file takes a run of git, so those that cannot be the release's are passed over. */
static bool may_be_released(const Reader *reader, const char *path) {
    bool may_be = (reader->parts & READ_ALL_EDITS) || reader->state->head.pending ||
                  same(path, reader->state->changelog.path);
    for (size_t i = 0; !may_be && i < reader->project.manifests.count; i++)
        may_be = text_is(reader->project.manifests.items[i]->path, path);
    for (size_t i = 0; !may_be && i < reader->followers.count; i++)
        may_be = text_is(reader->followers.items[i].manifest->path, path);
    return may_be;
}

static bool read_changes(Reader *reader) {
    ProjectState *state = reader->state;
    const Host *host = workspace_host(reader->workspace);
    if (state->has_work_tree &&
        (!changes_read(&state->changes, reader->arena, text_of(state->folder), host,
                       reader->error) ||
         !hidden_paths_read(&state->hidden, reader->arena, host, reader->error)))
        return false;
    FOR_EACH (FileChange, change, &state->changes) {
        if (!same(change->state, "modified") || !may_be_released(reader, change->path))
            APPEND(reader->arena, &change->edits, (VersionEdit){0});
        else if (!version_edits_since(&change->edits, reader->arena, "HEAD", text_of(change->path),
                                      host, reader->error))
            return false;
    }
    return true;
}

/* In order, each with the parts that call for it. */
static const struct {
    unsigned parts;
    bool (*read)(Reader *reader);
} steps[] = {
    {0, read_settings},
    {READ_REGISTRY, read_registry},
    {READ_TAGS, read_repository},
    {READ_TAGS, read_tags},
    {READ_FILES, read_files},
    {READ_REGISTRY | READ_TAGS | READ_FILES, read_neighbours},
    {READ_CHANGELOG, read_changelog},
    {READ_FOLLOWERS, read_followers},
    {READ_HEAD, read_head},
    {READ_CHANGES, read_member},
    {READ_CHANGES, read_changes},
};

bool state_read(ProjectState *state, Workspace *workspace, unsigned parts, Error *error) {
    Reader reader = {state, &state->arena, workspace, parts, .error = error};
    bool was_read = true;
    for (size_t i = 0; was_read && i < COUNT_OF(steps); i++)
        if ((parts & steps[i].parts) == steps[i].parts)
            was_read = steps[i].read(&reader) && arena_check(&state->arena, error);
    releases_free(&reader.releases);
    free(reader.followers.items);
    project_free(&reader.project);
    return was_read && state_derive(state, error) &&
           (!(parts & READ_CHANGES) ||
            pending_find_commit(&state->pending_commit, &state->pending, &state->arena,
                                state->head.commit, workspace_host(workspace), error));
}
