#include "core/history/releases/shipping.h"

#include "core/history/git/repository.h"

typedef ARRAY(size_t) Places;

/* Gives the commit to `release`, unless an earlier one has it, and with it all its ancestors. */
static bool claim(Shipping *shipping, Text id, const ReleaseTag *release, Places *pending,
                  Error *error) {
    size_t place = commits_find(&shipping->commits, id);
    if (place == NOT_FOUND)
        return shipping->is_partial ||
               FAIL(error, ERROR_INPUT, "git's list of commits lacks " QUOTED, QUOTE(id));
    if (shipping->first_release[place])
        return true;
    shipping->first_release[place] = release;
    if (!ARRAY_PUSH(pending, place))
        return fail_memory(error);
    return true;
}

static bool claim_history(Shipping *shipping, Text id, const ReleaseTag *release, Places *pending,
                          Error *error) {
    if (!claim(shipping, id, release, pending, error))
        return false;
    while (pending->count > 0) {
        Text parents = shipping->commits.list.items[pending->items[--pending->count]].parents;
        for (Text parent; parents.length > 0 && text_split(&parents, ' ', &parent);)
            if (!claim(shipping, parent, release, pending, error))
                return false;
    }
    return true;
}

static bool is_internal(const ReleaseTag *release) {
    return scheme_accepts(&scheme_kanban, release->version);
}

static bool clear_claims(Shipping *shipping, Error *error) {
    free((void *)shipping->first_release);
    shipping->first_release = (const ReleaseTag **)calloc(shipping->commits.list.count + 1,
                                                          sizeof *shipping->first_release);
    return shipping->first_release || fail_memory(error);
}

bool shipping_assign(Shipping *shipping, TagList releases, Error *error) {
    if (!clear_claims(shipping, error))
        return false;
    /* As in the reports, internal versions only repeat the public ones where there are both. */
    bool has_public = false;
    for (size_t i = 0; i < releases.count; i++)
        has_public |= !is_internal(releases.items[i]);
    Places pending = {0};
    bool assigned = true;
    for (size_t i = 0; assigned && i < releases.count; i++)
        if (!has_public || !is_internal(releases.items[i]))
            assigned = claim_history(shipping, releases.items[i]->tag->commit, releases.items[i],
                                     &pending, error);
    free(pending.items);
    return assigned;
}

static bool find_releases(const Releases *releases, Text component, TagList *found, Error *error) {
    const ReleaseLine *line = releases_line(releases, component);
    *found = line ? line->releases : (TagList){0};
    if (!line && component.bytes)
        return FAIL(error, ERROR_INPUT,
                    "no line of releases is called " QUOTED "; release_components lists them",
                    QUOTE(component));
    if (!line && releases->lines.count > 0)
        return FAIL(
            error, ERROR_INPUT,
            "no line of releases is the project's; name a component, as in version_commits('.', " QUOTED
            ")",
            QUOTE(releases->lines.items[0].name));
    return true;
}

static bool require_whole_history(const char *repository, const Host *host, Error *error) {
    Repository kind;
    bool is_known = repository_inspect(&kind, repository, host, error);
    repository_free(&kind);
    if (!is_known)
        return false;
    if (kind.is_shallow)
        return FAIL(error, ERROR_INPUT,
                    "%s is a shallow clone, which lacks commits; run git fetch --unshallow --tags",
                    repository ? repository : "the working directory");
    return true;
}

static void add_tip(Buffer *tips, const char *sign, const ReleaseTag *tag) {
    buffer_add_string(tips, sign);
    buffer_add(tips, tag->tag->commit);
    buffer_add_char(tips, '\n');
}

/* Either end may be NULL. */
static bool list_commits(Shipping *shipping, TagList line, const ReleaseTag *since,
                         const ReleaseTag *until, const char *repository, const Host *host,
                         Error *error) {
    Buffer tips = {0};
    for (size_t i = 0; i < line.count; i++)
        add_tip(&tips, "", line.items[i]);
    if (until)
        add_tip(&tips, "", until);
    if (since)
        add_tip(&tips, "^", since);
    shipping->is_partial = since != NULL;
    bool listed = buffer_check(&tips, error) &&
                  commits_list(&shipping->commits, repository, buffer_text(&tips), COMMITS_IN_FULL,
                               host, error);
    buffer_free(&tips);
    return listed;
}

bool shipping_read(Shipping *shipping, const Releases *releases, const char *repository,
                   Text component, const Host *host, Error *error) {
    TagList line;
    return require_whole_history(repository, host, error) &&
           find_releases(releases, component, &line, error) &&
           list_commits(shipping, line, NULL, NULL, repository, host, error) &&
           shipping_assign(shipping, line, error);
}

static const ReleaseTag *tag_named(const Releases *releases, Text name) {
    for (size_t i = 0; name.bytes && i < releases->tags.list.count; i++)
        if (text_equal(releases->judged[i].tag->name, name) &&
            releases->judged[i].tag->commit.bytes)
            return &releases->judged[i];
    return NULL;
}

/* The line that is named, or else that of a tag at either end, or else the project's. */
static const ReleaseLine *line_of_span(const Releases *releases, Text component, Span span) {
    const ReleaseTag *ends[] = {tag_named(releases, span.until), tag_named(releases, span.since)};
    for (size_t i = 0; !component.bytes && i < COUNT_OF(ends); i++)
        if (ends[i] && ends[i]->line != NOT_FOUND && ends[i]->prefix.length > 0)
            return &releases->lines.items[ends[i]->line];
    return releases_line(releases, component);
}

/* A version may leave its build out, if only one release is then meant. NULL for an error. */
static const ReleaseTag *find_end(const Releases *releases, TagList line, Text name, Error *error) {
    const ReleaseTag *tag = tag_named(releases, name);
    /* The project's tag 1.0 must not pass for a component's version 1.0. */
    if (tag && (line.count == 0 || tag->line == line.items[0]->line))
        return tag;
    const ReleaseTag *found = NULL;
    size_t count = 0;
    for (size_t i = 0; i < line.count; i++) {
        if (order_compare(&order_version_build, line.items[i]->version, name) == 0)
            return line.items[i];
        if (!text_has(name, '+') &&
            order_compare(&order_version, line.items[i]->version, name) == 0) {
            found = line.items[i];
            count++;
        }
    }
    if (count > 1)
        error_set(error, ERROR_INPUT, QUOTED " has %zu builds; name one, such as " QUOTED,
                  QUOTE(name), count, QUOTE(found->version));
    else if (!found && !tag)
        error_set(error, ERROR_INPUT,
                  QUOTED
                  " is neither a tag nor a version of this component; release_tags lists them",
                  QUOTE(name));
    return count > 1 ? NULL : found ? found : tag;
}

/* The list also has the commits of later releases. `mark` only stands for any of them. */
static bool find_changes(Shipping *shipping, Text until, const ReleaseTag *mark, Error *error) {
    if (until.length == 0)
        return FAIL(error, ERROR_INPUT, "HEAD has no commit yet; give `until`");
    Places pending = {0};
    bool found =
        clear_claims(shipping, error) && claim_history(shipping, until, mark, &pending, error);
    free(pending.items);
    for (size_t i = 0; found && i < shipping->commits.list.count; i++)
        if (shipping->first_release[i] && !ARRAY_PUSH(&shipping->changes, i))
            return fail_memory(error);
    return found;
}

bool shipping_read_changes(Shipping *shipping, const Releases *releases, const char *repository,
                           Text component, Span span, const Host *host, Error *error) {
    const ReleaseLine *named = line_of_span(releases, component, span);
    TagList line = named ? named->releases : (TagList){0};
    if (!require_whole_history(repository, host, error) ||
        (component.bytes && !find_releases(releases, component, &line, error)))
        return false;
    bool ends_at_head = !span.until.bytes || text_is(span.until, "HEAD");
    const ReleaseTag *since = find_end(releases, line, span.since, error);
    const ReleaseTag *until =
        since && !ends_at_head ? find_end(releases, line, span.until, error) : NULL;
    if (!since || (!until && !ends_at_head) ||
        !list_commits(shipping, line, since, until, repository, host, error))
        return false;
    Text end = until ? until->tag->commit : text_trim(buffer_text(&shipping->commits.head));
    return find_changes(shipping, end, since, error) && shipping_assign(shipping, line, error);
}

void shipping_free(Shipping *shipping) {
    commits_free(&shipping->commits);
    free((void *)shipping->first_release);
    free(shipping->changes.items);
}
