#include "core/history/releases/releases.h"

#include "core/history/releases/numbers/abandoned.h"
#include "core/history/releases/numbers/numbering.h"
#include "core/history/releases/numbers/spelling.h"
#include "core/history/releases/prefixes/families.h"

enum { RELEASES_THAT_NAME_A_LINE = 10 };

const char *skip_reason(Skip skip) {
    static const char *const reasons[] = {
        [SKIP_NONE] = NULL,
        [SKIP_IGNORED] = "ignored",
        [SKIP_NO_VERSION] = "no version",
        [SKIP_NO_COMMIT] = "no commit",
        [SKIP_BOOKMARK] = "bookmark",
        [SKIP_STRAY] = "stray",
        [SKIP_ODD_NUMBERING] = "odd numbering",
        [SKIP_ALIAS] = "alias",
        [SKIP_DUPLICATE] = "duplicate",
        [SKIP_VARIANT] = "variant",
    };
    return reasons[skip];
}

/* A time that is missing or garbled counts as the earliest. */
static int64_t seconds_in(Text digits) {
    int64_t seconds = 0;
    bool is_read = is_digits(digits) && digits_to_integer(digits, &seconds);
    return is_read ? seconds : 0;
}

static void find_family(Releases *releases, ReleaseTag *tag, Buffer *scratch) {
    tag->is_configured = tag_rules_component(&releases->rules, tag->prefix, &tag->given);
    words_write_family(scratch, tag->is_configured ? tag->given : tag->prefix);
    if (scratch->length == 0)
        buffer_add(scratch, tag->given);
    tag->family = arena_take(&releases->arena, scratch);
}

/* All that can be told from the tag alone. */
static Skip judge_alone(Releases *releases, ReleaseTag *tag) {
    bool has_version = release_tag_spell(tag, &releases->names, &releases->arena);
    if (tag_rules_ignore(&releases->rules, tag->tag->name))
        return SKIP_IGNORED;
    if (!has_version)
        return SKIP_NO_VERSION;
    if (!tag->tag->commit.bytes)
        return SKIP_NO_COMMIT;
    return suffix_is_bookmark(version_marker(&tag->parts, MARKER_PRE)) ? SKIP_BOOKMARK : SKIP_NONE;
}

static bool judge_each(Releases *releases, TagRun *kept, const Host *host, Error *error) {
    Buffer scratch = {0};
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
            find_family(releases, judged, &scratch);
            kept->items[kept->count++] = judged;
        }
        may_go_on = host_allows_step(host, &steps, error);
    }
    buffer_free(&scratch);
    return may_go_on;
}

static Text line_name(TagRun releases) {
    for (size_t i = releases.count; i-- > 0;)
        if (releases.items[i]->given.bytes)
            return releases.items[i]->given;
    size_t start =
        releases.count > RELEASES_THAT_NAME_A_LINE ? releases.count - RELEASES_THAT_NAME_A_LINE : 0;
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
    return words_name_something(name) ? name : NO_TEXT;
}

static int by_bytes(const void *a, const void *b) {
    return text_compare(*(const Text *)a, *(const Text *)b);
}

static bool list_prefixes(ReleaseLine *line, TagRun tags) {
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

static bool add_line(Releases *releases, TagRun tags) {
    size_t index = releases->lines.count;
    if (!ARRAY_PUSH(&releases->lines,
                    (ReleaseLine){.is_project = tags.items[0]->family.length == 0}))
        return false;
    ReleaseLine *line = &releases->lines.items[index];
    for (size_t i = 0; i < tags.count; i++)
        tags.items[i]->line = index;
    if (!list_prefixes(line, tags))
        return false;
    /* A scheme that the project names has its own word on what a suffix means. */
    bool reads_suffixes = releases->rules.scheme == &scheme_version;
    if (reads_suffixes)
        numbering_match_cases(tags, &releases->arena);
    if (!abandoned_skip(&tags))
        return false;
    numbering_skip_repeats(&tags);
    numbering_skip_odd(&tags);
    if (reads_suffixes)
        numbering_read_suffixes(&tags, &releases->arena);
    tag_run_sort(tags, by_release_age);
    line->releases = tags;
    line->name = line_name(tags);
    return true;
}

bool releases_judge(Releases *releases, const Host *host, Error *error) {
    size_t count = releases->tags.list.count;
    releases->judged = calloc(count + 1, sizeof *releases->judged);
    releases->order = (ReleaseTag **)calloc(count + 1, sizeof *releases->order);
    if (!releases->judged || !releases->order)
        return fail_memory(error);
    TagRun rest = {releases->order, 0};
    if (!judge_each(releases, &rest, host, error))
        return false;
    if (releases->arena.failed)
        return fail_memory(error);
    if (!families_settle(&rest, &releases->names, error))
        return false;
    while (rest.count > 0)
        if (!add_line(releases, families_take(&rest)))
            return fail_memory(error);
    if (releases->arena.failed)
        return fail_memory(error);
    return true;
}

bool releases_read(Releases *releases, Workspace *workspace, const char *repository,
                   PackageNamer *name_package, Error *error) {
    const Host *host = workspace_host(workspace);
    if (!tags_list(&releases->tags, repository, host, error))
        return false;
    if (!tag_rules_read(&releases->rules, workspace, repository, error))
        return false;
    if (!project_names_read(&releases->names, workspace, repository, name_package, error))
        return false;
    return releases_judge(releases, host, error);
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
    TagRun line = {(ReleaseTag **)calloc(count + 1, sizeof *line.items), 0};
    Arena arena = {0};
    bool has_memory = tags && line.items;
    for (size_t i = 0; has_memory && i < count; i++) {
        int64_t time = versions[i].time;
        tags[i].tag.name = versions[i].version;
        tags[i].judged =
            (ReleaseTag){.tag = &tags[i].tag, .released_at = time, .committed_at = time};
        if (versions[i].version.bytes &&
            release_tag_spell(&tags[i].judged, &(ProjectNames){0}, &arena))
            line.items[line.count++] = &tags[i].judged;
    }
    has_memory = has_memory && !arena.failed;
    if (has_memory) {
        tag_run_sort(line, by_release_version);
        has_memory = abandoned_skip(&line);
        numbering_skip_odd(&line);
    }
    for (size_t i = 0; has_memory && line.count > 0 && i < count; i++)
        versions[i].is_odd = tags[i].judged.skipped != SKIP_NONE &&
                             is_lower(line.items[line.count - 1], &tags[i].judged);
    arena_free(&arena);
    free((void *)line.items);
    free(tags);
    return has_memory || fail_memory(error);
}
