#include "core/history/releases/releases.h"

#include "core/history/git/repository.h"
#include "core/history/releases/numbering.h"
#include "core/history/releases/prefixes.h"
#include "core/system/system.h"

const char *skip_reason(Skip skip) {
    static const char *const reasons[] = {
        [SKIP_NONE] = NULL,
        [SKIP_IGNORED] = "ignored",
        [SKIP_OUTSIDE_PATTERN] = "outside tag_pattern",
        [SKIP_NO_VERSION] = "no version",
        [SKIP_NO_COMMIT] = "no commit",
        [SKIP_BOOKMARK] = "bookmark",
        [SKIP_STRAY] = "stray",
        [SKIP_ODD_NUMBERING] = "odd numbering",
        [SKIP_ALIAS] = "alias",
        [SKIP_DUPLICATE] = "duplicate",
        [SKIP_VARIANT] = "variant",
        [SKIP_DRAFT] = "draft",
    };
    return reasons[skip];
}

/* A time that is missing or garbled counts as the earliest. */
static int64_t seconds_in(Text digits) {
    int64_t seconds = 0;
    bool is_read = is_digits(digits) && digits_to_integer(digits, &seconds);
    return is_read ? seconds : 0;
}

/* `previous` may be NULL. The tags come by name, so it mostly has the answer. */
static void find_line_key(Releases *releases, ReleaseTag *tag, const ReleaseTag *previous) {
    if (previous && text_equal(previous->prefix, tag->prefix)) {
        tag->is_configured = previous->is_configured;
        tag->given = previous->given;
        tag->line_key = previous->line_key;
        return;
    }
    tag->is_configured = tag_rules_component(&releases->rules, tag->prefix, &tag->given);
    Text name = tag->is_configured ? text_of(tag->given) : tag->prefix;
    if (project_names_match(&releases->names, name) == NAME_WHOLE)
        return;
    Buffer key = {0};
    prefix_write_key(&key, name);
    if (key.length == 0)
        buffer_add_string(&key, tag->given);
    tag->line_key = arena_take(&releases->arena, &key);
    buffer_free(&key);
}

/* All that can be told from the tag alone. */
static Skip judge_alone(Releases *releases, ReleaseTag *tag) {
    bool has_version = release_tag_read(tag, &releases->arena);
    if (tag_rules_ignore(&releases->rules, tag->tag->name))
        return SKIP_IGNORED;
    if (tag->tag->is_draft)
        return SKIP_DRAFT;
    if (!has_version)
        return SKIP_NO_VERSION;
    if (!tag->tag->commit.bytes)
        return SKIP_NO_COMMIT;
    return suffix_is_bookmark(version_marker(&tag->parts, MARKER_PRE)) ? SKIP_BOOKMARK : SKIP_NONE;
}

static bool judge_each(Releases *releases, TagList *kept, const Host *host, Error *error) {
    size_t steps = 0;
    bool may_go_on = true;
    for (size_t i = 0; may_go_on && i < releases->tags.list.count; i++) {
        const Tag *tag = &releases->tags.list.items[i];
        ReleaseTag *judged = &releases->judged[i];
        *judged = (ReleaseTag){.tag = tag,
                               .line = NOT_FOUND,
                               .released_at = seconds_in(tag_time(tag)),
                               .committed_at = seconds_in(tag->committed_at)};
        judged->skipped = judge_alone(releases, judged);
        if (judged->skipped == SKIP_NONE) {
            find_line_key(releases, judged, kept->count > 0 ? kept->items[kept->count - 1] : NULL);
            kept->items[kept->count++] = judged;
        }
        may_go_on = host_allows_step(host, &steps, error);
    }
    return may_go_on;
}

/* The name that the settings give, or else the prefix of most of the last releases. */
static Text line_name(TagList releases) {
    enum { LAST_RELEASES = 10 };
    for (size_t i = releases.count; i-- > 0;)
        if (releases.items[i]->given)
            return text_of(releases.items[i]->given);
    size_t start = releases.count > LAST_RELEASES ? releases.count - LAST_RELEASES : 0;
    Text name = NO_TEXT;
    size_t most = 0;
    for (size_t i = start; i < releases.count; i++) {
        const ReleaseTag *tag = releases.items[i];
        size_t count = 0;
        for (size_t j = start; j <= i; j++)
            count += text_equal(releases.items[j]->prefix, tag->prefix);
        if (count >= most) {
            most = count;
            name = tag->is_configured ? NO_TEXT : tag->prefix;
        }
    }
    return prefix_names_something(name) ? name : NO_TEXT;
}

static int by_bytes(const void *a, const void *b) {
    return text_compare(*(const Text *)a, *(const Text *)b);
}

static bool list_prefixes(ReleaseLine *line, TagList tags) {
    for (size_t i = 0; i < tags.count; i++) {
        bool is_repeat = i > 0 && text_equal(tags.items[i]->prefix, tags.items[i - 1]->prefix);
        if (!is_repeat && !ARRAY_PUSH(&line->prefixes, tags.items[i]->prefix))
            return false;
    }
    ARRAY_SORT(&line->prefixes, by_bytes);
    size_t kept = 0;
    for (size_t i = 0; i < line->prefixes.count; i++)
        if (kept == 0 || !text_equal(line->prefixes.items[i], line->prefixes.items[kept - 1]))
            line->prefixes.items[kept++] = line->prefixes.items[i];
    line->prefixes.count = kept;
    return true;
}

static bool add_line(Releases *releases, TagList tags, Evidence *evidence) {
    size_t index = releases->lines.count;
    if (!ARRAY_PUSH(&releases->lines,
                    (ReleaseLine){.is_project = tags.items[0]->line_key.length == 0}))
        return false;
    ReleaseLine *line = &releases->lines.items[index];
    for (size_t i = 0; i < tags.count; i++)
        tags.items[i]->line = index;
    if (!list_prefixes(line, tags))
        return false;
    if (!line->is_project)
        evidence = NULL;
    /* A scheme that the project names has its own word on what a suffix means. */
    bool reads_suffixes = releases->rules.scheme == &scheme_version;
    if (reads_suffixes)
        numbering_match_cases(tags, &releases->arena);
    if (!numbering_skip_abandoned(&tags))
        return false;
    numbering_skip_repeats(&tags);
    numbering_skip_odd(&tags, evidence);
    if (reads_suffixes)
        numbering_read_suffixes(&tags, &releases->arena);
    numbering_warn(tags, evidence, &releases->arena);
    tags_sort_by_age(tags);
    line->releases = tags;
    line->name = line_name(tags);
    return true;
}

bool releases_judge(Releases *releases, Evidence *evidence, const Host *host, Error *error) {
    size_t count = releases->tags.list.count;
    releases->judged = calloc(count + 1, sizeof *releases->judged);
    releases->order = (ReleaseTag **)calloc(count + 1, sizeof *releases->order);
    if (!releases->judged || !releases->order)
        return fail_memory(error);
    TagList rest = {releases->order, 0};
    if (!judge_each(releases, &rest, host, error))
        return false;
    bool has_memory =
        !releases->arena.failed && prefixes_group(&rest, &releases->names, releases->rules.pattern,
                                                  evidence, &releases->arena);
    while (has_memory && rest.count > 0)
        has_memory = add_line(releases, tags_take_line(&rest), evidence);
    if (!has_memory || releases->arena.failed)
        return fail_memory(error);
    return !evidence || !evidence->failed;
}

/* The absolute name of the work tree's top, or of a bare repository, and then `/.`. */
static bool find_top(Buffer *top, const char *repository, Error *error) {
    Buffer above = {0};
    Buffer inside = {0};
    bool found = repository_find_top(&above, repository, error);
    Text folder = above.length > 0 ? buffer_text(&above) : text_of(repository);
    found = found && path_join(&inside, folder, TEXT("."), error) &&
            path_resolve(top, inside.bytes, error);
    buffer_free(&inside);
    buffer_free(&above);
    return found;
}

bool releases_read(Releases *releases, Workspace *workspace, const char *repository,
                   const ProjectReaders *readers, Error *error) {
    const Host *host = workspace_host(workspace);
    Buffer top = {0};
    Buffer package = {0};
    bool is_read = tags_list(&releases->tags, repository, host, error) &&
                   tag_rules_read(&releases->rules, workspace, repository, error) &&
                   find_top(&top, repository, error);
    Text folder = path_folder(buffer_text(&top));
    Evidence evidence = {.readers = readers,
                         .workspace = workspace,
                         .repository = repository,
                         .folder = folder,
                         .error = error};
    is_read = is_read && readers->name_package(&package, workspace, folder, error) &&
              project_names_read(&releases->names, repository, buffer_text(&package), folder, host,
                                 error) &&
              releases_judge(releases, &evidence, host, error);
    evidence_free(&evidence);
    buffer_free(&package);
    buffer_free(&top);
    return is_read;
}

void releases_free(Releases *releases) {
    for (size_t i = 0; i < releases->lines.count; i++)
        free(releases->lines.items[i].prefixes.items);
    free(releases->lines.items);
    free((void *)releases->order);
    free(releases->judged);
    arena_free(&releases->arena);
    project_names_free(&releases->names);
    tag_rules_free(&releases->rules);
    tags_free(&releases->tags);
}

static bool has_prefix(const ReleaseLine *line, Text prefix) {
    return bsearch(&prefix, line->prefixes.items, line->prefixes.count, sizeof prefix, by_bytes) !=
           NULL;
}

const ReleaseLine *releases_line(const Releases *releases, Text component) {
    const ReleaseLine *by_prefix = NULL;
    for (size_t i = 0; i < releases->lines.count; i++) {
        const ReleaseLine *line = &releases->lines.items[i];
        if (component.bytes ? text_equal(line->name, component) : line->is_project)
            return line;
        if (component.bytes && has_prefix(line, component))
            by_prefix = line;
    }
    return by_prefix;
}

bool releases_find_odd(DatedVersion *versions, size_t count, Error *error) {
    struct {
        Tag tag;
        ReleaseTag judged;
    } *tags = calloc(count + 1, sizeof *tags);
    TagList line = {(ReleaseTag **)calloc(count + 1, sizeof *line.items), 0};
    Arena arena = {0};
    bool has_memory = tags && line.items;
    for (size_t i = 0; has_memory && i < count; i++) {
        int64_t time = versions[i].time;
        tags[i].tag.name = versions[i].version;
        tags[i].judged =
            (ReleaseTag){.tag = &tags[i].tag, .released_at = time, .committed_at = time};
        if (versions[i].version.bytes && release_tag_read(&tags[i].judged, &arena))
            line.items[line.count++] = &tags[i].judged;
    }
    has_memory = has_memory && !arena.failed;
    if (has_memory) {
        tags_sort_by_version(line);
        has_memory = numbering_skip_abandoned(&line);
        numbering_skip_odd(&line, NULL);
    }
    for (size_t i = 0; has_memory && line.count > 0 && i < count; i++)
        versions[i].is_odd = tags[i].judged.skipped != SKIP_NONE &&
                             is_lower(line.items[line.count - 1], &tags[i].judged);
    arena_free(&arena);
    free((void *)line.items);
    free(tags);
    return has_memory || fail_memory(error);
}
