#include "core/history/releases/shipping.h"

#include "core/history/git/repository.h"

typedef ARRAY(size_t) Places;

/* Gives the commit to `release`, unless an earlier one has it, and with it all its ancestors. */
static bool claim(Shipping *shipping, Text id, const ReleaseTag *release, Places *pending,
                  Error *error) {
    size_t place = commits_find(&shipping->commits, id);
    if (place == NOT_FOUND)
        return FAIL(error, ERROR_INPUT, "git's list of commits lacks " QUOTED, QUOTE(id));
    if (shipping->first_release[place])
        return true;
    shipping->first_release[place] = release;
    if (!ARRAY_PUSH(pending, place))
        return fail_memory(error);
    return true;
}

static bool claim_history(Shipping *shipping, const ReleaseTag *release, Places *pending,
                          Error *error) {
    if (!claim(shipping, release->tag->commit, release, pending, error))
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

bool shipping_assign(Shipping *shipping, TagList releases, Error *error) {
    shipping->first_release = (const ReleaseTag **)calloc(shipping->commits.list.count + 1,
                                                          sizeof *shipping->first_release);
    if (!shipping->first_release)
        return fail_memory(error);
    /* As in the reports, internal versions only repeat the public ones where there are both. */
    bool has_public = false;
    for (size_t i = 0; i < releases.count; i++)
        has_public |= !is_internal(releases.items[i]);
    Places pending = {0};
    bool assigned = true;
    for (size_t i = 0; assigned && i < releases.count; i++)
        if (!has_public || !is_internal(releases.items[i]))
            assigned = claim_history(shipping, releases.items[i], &pending, error);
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

bool shipping_read(Shipping *shipping, const Releases *releases, const char *repository,
                   Text component, const Host *host, Error *error) {
    TagList line;
    if (!require_whole_history(repository, host, error))
        return false;
    if (!find_releases(releases, component, &line, error))
        return false;
    Buffer tips = {0};
    for (size_t i = 0; i < line.count; i++) {
        buffer_add(&tips, line.items[i]->tag->commit);
        buffer_add_char(&tips, '\n');
    }
    bool listed = buffer_check(&tips, error);
    if (listed)
        listed = commits_list(&shipping->commits, repository, buffer_text(&tips), COMMITS_IN_FULL,
                              host, error);
    buffer_free(&tips);
    if (!listed)
        return false;
    return shipping_assign(shipping, line, error);
}

void shipping_free(Shipping *shipping) {
    commits_free(&shipping->commits);
    free((void *)shipping->first_release);
}
