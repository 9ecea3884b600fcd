/* The audit's checks. To add one, write its function and give it a row in `checks`. */
#include "core/release/audit.h"

#include "core/version/derive.h"

#define ACCEPT_THE_PAST "accept the past with audit_since"
#define FORMAT(...) string_format(audit->arena, __VA_ARGS__)

/* From how many findings a cause is folded: at once if it is plainly one, else when
 * they pile up. */
enum { FOLD_AT_ONCE = 2, FOLD_MANY = 4 };

enum { USUAL_TAG_LENGTH = 96 };

typedef struct {
    RegistryEntry entry;
    Age age;
    const RegistryEntry *peak; /* the highest release before it */
    bool has_internal_tag;
    bool has_semver_tag;
} Recorded;

/* A SemVer tag that has one of the names that a release's may have. */
typedef struct {
    const Recorded *release;
    const ProjectTag *tag;
} Claim;

typedef struct Check Check;

typedef struct {
    const ProjectState *state;
    Findings *findings;
    Arena *arena;
    const Check *check; /* the one that is running */

    bool uses_registry;
    ARRAY(Recorded) releases;
    StringIndex release_by_internal;
    StringIndex tag_by_version; /* of the own tags */
    StringIndex internal_tag_by_commit;
    ARRAY(Claim) claims;
    StringIndex claim_by_tag;
    Preview present; /* of a dual project's internal version */

    struct {
        size_t place; /* in the registry, or NOT_FOUND */
        const char *internal;
        const char *semver;
        const char *time;
    } since;
} Audit;

struct Check {
    const char *code;
    Severity severity;
    void (*run)(Audit *audit);
};

static void report(Audit *audit, Finding finding) {
    bool is_minor = finding.is_minor || finding.age == AGE_SAME;
    finding.severity = is_minor ? SEVERITY_WARNING : audit->check->severity;
    finding.code = audit->check->code;
    finding.sequence = audit->findings->list.count;
    if (finding.age != AGE_EARLIER)
        APPEND(audit->arena, &audit->findings->list, finding);
}

/* Takes the fields of a Finding, from its subject on. */
#define REPORT(...) report(audit, (Finding){.subject = __VA_ARGS__})

/* What the checks share: the registry's releases, their tags, and the age of each. */

static const Recorded *recorded(const Audit *audit, const char *internal) {
    size_t at = index_find(&audit->release_by_internal, internal, NOT_FOUND);
    return at == NOT_FOUND ? NULL : &audit->releases.items[at];
}

static const ProjectTag *internal_tag(const Audit *audit, const char *internal) {
    FOR_EACH_MATCH (at, &audit->tag_by_version, internal)
        if (audit->state->tags.items[at].is_internal)
            return &audit->state->tags.items[at];
    return NULL;
}

static Age age_by(int order) {
    return order < 0 ? AGE_EARLIER : order == 0 ? AGE_SAME : AGE_LATER;
}

static Age age_in(const Order *order, const char *version, const char *since) {
    return since ? age_by(order_compare(order, text_of(version), text_of(since))) : AGE_LATER;
}

static Age age_of_tag(const Audit *audit, const ProjectTag *tag) {
    if (tag->is_own && !tag->is_internal && audit->since.semver)
        return age_in(&order_version, tag->version, audit->since.semver);
    if (tag->is_internal && same(tag->version, audit->since.internal))
        return AGE_SAME;
    Age by_time = tag->time && audit->since.time
                      ? age_by(digits_compare(text_of(tag->time), text_of(audit->since.time)))
                      : AGE_SAME;
    if (by_time != AGE_SAME)
        return by_time;
    return tag->is_internal ? age_in(&order_kanban, tag->version, audit->since.internal)
                            : AGE_LATER;
}

/* audit_since names a release by either version or tag. It may be the one to come. */
static void find_since(Audit *audit) {
    const ProjectState *state = audit->state;
    const char *setting = state_setting(state, SETTING_AUDIT_SINCE);
    Version version;
    Buffer text = {0};
    audit->since.place = NOT_FOUND;
    if (!setting || !tag_read(text_of(setting), &version))
        return;
    tag_write_version(&text, &version);
    const char *named = string_take(audit->arena, &text);
    tag_name_write_internal(&text, text_of(named));
    const char *stated = string_take(audit->arena, &text);

    *(is_valid(&scheme_kanban, named) ? &audit->since.internal : &audit->since.semver) = named;
    if (state->internal_file && same(state->internal_file->version, named))
        audit->since.place = audit->releases.count;
    for (size_t i = 0; i < audit->releases.count; i++) {
        const RegistryEntry *entry = &audit->releases.items[i].entry;
        if (same(named, entry->semver) || same(named, entry->short_semver) ||
            same(either(stated, named), entry->internal)) {
            audit->since.place = i;
            audit->since.internal = entry->internal;
            audit->since.semver = entry->semver;
            break;
        }
    }
    FOR_EACH (const ProjectTag, tag, &state->tags) {
        bool is_its = same(tag->version, audit->since.internal) ||
                      is_equal(&order_version, tag->meaning, audit->since.semver);
        if (tag->is_own && is_its && tag->time &&
            (!audit->since.time ||
             digits_compare(text_of(tag->time), text_of(audit->since.time)) < 0))
            audit->since.time = tag->time;
    }
}

static void claim_tags(Audit *audit, Recorded *release, const char *semver, Metadata metadata) {
    Version read;
    Version internal;
    version_read(text_of(semver), &read);
    version_read(text_of(release->entry.internal), &internal);
    char usual[USUAL_TAG_LENGTH];
    Buffer name = BUFFER_IN(usual);
    tag_name_write(&name, &read, &internal, metadata);
    const char *version = buffer_string(&name) ? name.bytes + strlen("v") : NULL;
    FOR_EACH_MATCH (at, &audit->tag_by_version, version) {
        const ProjectTag *tag = &audit->state->tags.items[at];
        release->has_semver_tag = true;
        APPEND(audit->arena, &audit->claims, (Claim){release, tag});
        index_add(&audit->claim_by_tag, audit->arena, tag->name);
    }
    audit->arena->failed |= name.failed;
    buffer_free(&name);
}

/* A SemVer tag may have any form of metadata, and may lack a build that its mode does not need. */
static void find_tags(Audit *audit, Recorded *release) {
    const RegistryEntry *entry = &release->entry;
    release->has_internal_tag = internal_tag(audit, entry->internal) != NULL;
    if (!entry->semver_tag)
        return;
    claim_tags(audit, release, entry->semver, METADATA_NONE);
    claim_tags(audit, release, entry->semver, METADATA_FULL);
    /* Without a build, the two forms of metadata are one. */
    if (strchr(entry->semver, '+'))
        claim_tags(audit, release, entry->semver, METADATA_VALID);
    if (!same(entry->semver, entry->short_semver))
        claim_tags(audit, release, entry->short_semver, METADATA_NONE);
}

static bool prepare(Audit *audit, Error *error) {
    const ProjectState *state = audit->state;
    Arena *arena = audit->arena;
    FOR_EACH (const ProjectTag, tag, &state->tags) {
        index_add(&audit->tag_by_version, arena, tag->is_own ? tag->version : NULL);
        index_add(&audit->internal_tag_by_commit, arena, tag->is_internal ? tag->commit : NULL);
    }
    audit->uses_registry =
        state->versioning == VERSIONING_DUAL || !state_setting(state, SETTING_VERSIONING_MODE);
    for (size_t i = 0; audit->uses_registry && i < state->registry->releases.count; i++) {
        RegistryEntry entry = state_entry(state, arena, &state->registry->releases.items[i]);
        APPEND(arena, &audit->releases, (Recorded){.entry = entry});
        index_add(&audit->release_by_internal, arena,
                  entry.problem == PROBLEM_DUPLICATE ? NULL : entry.internal);
    }
    find_since(audit);
    if (!arena_check(arena, error))
        return false;

    const RegistryEntry *peak = NULL;
    for (size_t i = 0; i < audit->releases.count; i++) {
        Recorded *release = &audit->releases.items[i];
        const RegistryEntry *entry = &release->entry;
        size_t since = audit->since.place;
        release->age = since != NOT_FOUND
                           ? age_by((i > since) - (i < since))
                           : age_in(&order_version, entry->short_semver, audit->since.semver);
        release->peak = peak ? peak : entry;
        if (entry->semver_tag && (!entry->problem || entry->problem == PROBLEM_MISMATCH))
            peak = entry;
        find_tags(audit, release);
    }
    return state->versioning != VERSIONING_DUAL || !state->internal || state->problem ||
           state_preview(state, arena, state->internal, NULL, &audit->present, error);
}

/* The settings and the registry. */

static void check_settings(Audit *audit) {
    for (SettingId id = 0; id < SETTING_COUNT; id++) {
        const Setting *setting = &audit->state->config->settings[id];
        if (setting->problem.bytes)
            REPORT(setting->key, FORMAT("%s: %s", setting->source.bytes, setting->problem.bytes),
                   .is_minor = id == SETTING_VERSIONING_MODE || id == SETTING_AUDIT_SINCE ||
                               id == SETTING_FLOOR);
    }
    if (audit->present.misfit)
        REPORT("semver_mode",
               .message = FORMAT("%s; change the mode in rw-config.yaml", audit->present.misfit));
}

static void check_duplicates(Audit *audit) {
    FOR_EACH (const Recorded, release, &audit->releases)
        if (release->entry.problem == PROBLEM_DUPLICATE)
            REPORT(release->entry.internal, "the registry lists it twice; delete the later entry",
                   "the registry lists them twice; delete the later entries", FOLD_MANY,
                   .age = release->age);
}

static void check_mismatches(Audit *audit) {
    FOR_EACH (const Recorded, release, &audit->releases)
        if (release->entry.problem == PROBLEM_MISMATCH)
            REPORT(release->entry.internal,
                   "the fields of its entry disagree with its version strings; correct them in the "
                   "registry",
                   "the fields of their entries disagree with their version strings; correct them "
                   "in the registry",
                   FOLD_MANY, .age = release->age);
}

/* Whether its mode gives such a collision or regression even if nobody makes a mistake. */
static bool is_by_design(const RegistryEntry *entry) {
    if (same(entry->mode, "hybrid"))
        return text_starts_with(text_of(entry->internal), "0.");
    if (same(entry->mode, "global_patch"))
        return entry->problem == PROBLEM_REGRESSION;
    return !text_is_any_word(text_of(entry->mode),
                             WORDS("task_touch", "global_sequence", "independent"));
}

static bool has_task_touch(const Audit *audit) {
    return same(state_setting(audit->state, SETTING_MODE), "task_touch");
}

static void check_collisions(Audit *audit) {
    FOR_EACH (const Recorded, release, &audit->releases) {
        const RegistryEntry *entry = &release->entry;
        if (entry->problem != PROBLEM_COLLISION)
            continue;
        const char *advice = is_by_design(entry) && !has_task_touch(audit) ? ACCEPT_THE_PAST
                                 ", and use task_touch from now on"
                                                                           : ACCEPT_THE_PAST;
        REPORT(entry->internal,
               FORMAT("%s, or its PATCH, belongs to an earlier release; give its entry a free "
                      "number, or %s",
                      entry->semver, advice),
               FORMAT("their numbers belong to earlier releases; %s", advice),
               is_by_design(entry) ? FOLD_AT_ONCE : FOLD_MANY, .age = release->age);
    }
}

/* One release that is too high may be the cause of many. */
static void check_regressions(Audit *audit) {
    FOR_EACH (const Recorded, release, &audit->releases) {
        const RegistryEntry *entry = &release->entry;
        if (entry->problem != PROBLEM_REGRESSION)
            continue;
        const char *cause =
            is_by_design(entry)
                ? FORMAT("an earlier release, as %s allows; %s", entry->mode,
                         has_task_touch(audit) ? ACCEPT_THE_PAST : "task_touch only ascends")
                : FORMAT("%s of the earlier %s; if an entry is out of place, move it",
                         release->peak->semver, release->peak->internal);
        REPORT(entry->internal, FORMAT("%s sorts below %s", entry->semver, cause),
               FORMAT("they sort below %s", cause), FOLD_AT_ONCE, .age = release->age);
    }
}

/* The tags. */

static void check_unrecorded(Audit *audit) {
    bool is_empty = audit->releases.count == 0;
    FOR_EACH (const ProjectTag, tag, &audit->state->tags)
        if (audit->uses_registry && tag->is_internal && !recorded(audit, tag->version))
            REPORT(tag->name,
                   FORMAT("the registry lacks it; run INSERT INTO version_releases(internal) "
                          "VALUES ('%s')",
                          tag->version),
                   "the registry lacks them; sqlite-versions init takes them in",
                   is_empty ? FOLD_AT_ONCE : FOLD_MANY, age_of_tag(audit, tag),
                   .is_minor = is_empty);
}

/* The earlier release of a collision owns the tag. */
static bool lacks_semver_tag(const Recorded *release) {
    return release->entry.semver_tag && !release->has_semver_tag &&
           release->entry.problem != PROBLEM_COLLISION;
}

static const char *how_to_tag(Audit *audit, const Recorded *release) {
    const RegistryEntry *entry = &release->entry;
    if (release->has_internal_tag)
        return FORMAT("run git tag %s v%s^{}", entry->semver_tag, entry->internal);
    if (lacks_semver_tag(release))
        return FORMAT("put the tags v%s and %s on its commit", entry->internal, entry->semver_tag);
    return FORMAT("put the tag v%s on its commit", entry->internal);
}

/* A pre-commit hook runs after recording and before tagging, and a shallow clone lacks old tags. */
static void check_missing_tags(Audit *audit) {
    const ProjectState *state = audit->state;
    bool has_any = false;
    FOR_EACH (const Recorded, release, &audit->releases)
        has_any |= release->has_internal_tag || release->has_semver_tag;
    bool is_unfetched = !has_any || state->is_shallow;
    bool is_committing = same(either(state->pending.commit, ""), either(state->head.commit, ""));

    for (size_t i = 0; state->has_repository && i < audit->releases.count; i++) {
        const Recorded *release = &audit->releases.items[i];
        if ((release->has_internal_tag && !lacks_semver_tag(release)) ||
            release->entry.problem == PROBLEM_DUPLICATE || release->age != AGE_LATER ||
            (is_committing && same(state->pending.internal, release->entry.internal)))
            continue;
        bool awaits_tags = i + 1 == audit->releases.count && !release->has_internal_tag &&
                           !release->has_semver_tag;
        REPORT(release->entry.internal, how_to_tag(audit, release),
               is_unfetched ? "this clone lacks their tags; run git fetch --tags"
               : release->has_internal_tag
                   ? "they have no SemVer tag; add those, or " ACCEPT_THE_PAST
                   : "they lack tags; fetch or add those, or " ACCEPT_THE_PAST,
               is_unfetched ? FOLD_AT_ONCE : FOLD_MANY, .is_minor = is_unfetched || awaits_tags);
    }
}

static void check_tag_commits(Audit *audit) {
    FOR_EACH (const Claim, claim, &audit->claims) {
        const RegistryEntry *entry = &claim->release->entry;
        const ProjectTag *tag = claim->tag;
        const ProjectTag *internal = internal_tag(audit, entry->internal);
        if (!internal || same(internal->commit, tag->commit) || entry->problem == PROBLEM_COLLISION)
            continue;
        REPORT(entry->internal,
               FORMAT("%s is on %.10s and %s on %.10s; run git tag -f %s %s^{}", internal->name,
                      either(internal->commit, ""), tag->name, either(tag->commit, ""), tag->name,
                      internal->name),
               "the two tags of each are on different commits; move the SemVer tags, "
               "or " ACCEPT_THE_PAST,
               FOLD_MANY, claim->release->age, .is_minor = tag->component != NULL);
    }
}

/* Whether a tag that is no release's claims one all the same, by its metadata or by its commit. */
static bool contradicts(const Audit *audit, const ProjectTag *tag, const char *on_its_commit) {
    if (tag->stated_internal)
        return audit->releases.count > 0 ||
               (on_its_commit && !same(on_its_commit, tag->stated_internal));
    const char *metadata = strstr(tag->version, "+rc.");
    if (metadata && is_digit(metadata[strlen("+rc.")]) && strstr(metadata, ".e"))
        return true;
    return recorded(audit, on_its_commit) && is_valid(&scheme_semver, tag->version);
}

static void report_metadata(Audit *audit, const ProjectTag *tag, const char *on_its_commit) {
    const Recorded *release = recorded(audit, either(on_its_commit, tag->stated_internal));
    const char *internal = release ? release->entry.internal : on_its_commit;
    Error error = {0};
    const char *fault = "its metadata is malformed";
    if (internal && !tag_name_check(text_of(tag->version), text_of(internal), &error))
        fault = string_take(audit->arena, &error.message);
    else if (release)
        fault = FORMAT("%s is recorded as %s", internal, release->entry.semver);
    else if (tag->stated_internal)
        fault = FORMAT("its metadata names %s, which is not recorded", tag->stated_internal);
    const char *right_tag = release ? release->entry.semver_tag : NULL;
    REPORT(tag->name,
           right_tag ? FORMAT("%s; replace the tag by %s", fault, right_tag)
                     : FORMAT("%s; delete the tag, or record its release", fault),
           "these tags contradict the registry; replace them, or " ACCEPT_THE_PAST, FOLD_MANY,
           .age = release ? release->age : age_of_tag(audit, tag));
}

static void check_tag_metadata(Audit *audit) {
    FOR_EACH (const ProjectTag, tag, &audit->state->tags) {
        if (tag->component || tag->is_internal || index_has(&audit->claim_by_tag, tag->name))
            continue;
        const char *first = NULL;
        FOR_EACH_MATCH (at, &audit->internal_tag_by_commit, tag->commit) {
            const char *internal = audit->state->tags.items[at].version;
            if (contradicts(audit, tag, internal))
                first = internal;
        }
        if (first || contradicts(audit, tag, NULL))
            report_metadata(audit, tag, first);
    }
}

static const char *key_of(Audit *audit, const Order *order, const char *version) {
    Buffer key = {0};
    order_write_key(&key, order, text_of(version));
    return either(string_take(audit->arena, &key), "");
}

/* The index gives the tags of one version from the last to the first. */
static void report_if_apart(Audit *audit, const StringIndex *index, const char *key) {
    const char *first = NULL;
    const char *names = NULL;
    const char *commit = NULL;
    bool are_apart = false;
    Age age = AGE_EARLIER;
    FOR_EACH_MATCH (at, index, key) {
        const ProjectTag *tag = &audit->state->tags.items[at];
        first = tag->name;
        names = names ? FORMAT("%s and %s", tag->name, names) : tag->name;
        if (age_of_tag(audit, tag) < age)
            age = age_of_tag(audit, tag);
        if (tag->is_alias || !tag->commit)
            continue;
        are_apart |= commit && !same(commit, tag->commit);
        commit = tag->commit;
    }
    if (are_apart)
        REPORT(first, FORMAT("%s are one version on different commits; delete or move one", names),
               "each has a second tag of its version on another commit; delete or move those",
               FOLD_MANY, .age = age);
}

static void check_equal_versions(Audit *audit) {
    StringIndex index = {0};
    FOR_EACH (const ProjectTag, tag, &audit->state->tags)
        index_add(&index, audit->arena,
                  FORMAT("%s %s", either(tag->component, ""),
                         key_of(audit, &order_version_build, tag->version)));
    for (size_t i = 0; i < index.keys.count; i++)
        if (index_find(&index, index.keys.items[i], NOT_FOUND) == i)
            report_if_apart(audit, &index, index.keys.items[i]);
    index_free(&index);
}

static void check_shallow(Audit *audit) {
    if (audit->state->is_shallow)
        REPORT("HEAD",
               .message = "a shallow clone may lack tags; run git fetch --unshallow --tags");
}

/* The files. */

/* Only a fault in these kinds of file is an error, and so stops a hook. */
static bool is_binding(const ProjectFile *file) {
    return !file->manager ||
           text_is_any_word(text_of(file->kind), WORDS("npm", "npm-lock", "pub", "pyproject",
                                                       "setuptools", "maven", "cargo", "readme"));
}

static void report_unreadable(Audit *audit, bool must_be_in_sync) {
    FOR_EACH (const ProjectFile, file, &audit->state->files) {
        /* check_settings reports a version_file that is no path. */
        if (!file_is_broken(file) || (!file->manager && same(file->path, CONFIG_FILE_NAME)))
            continue;
        if (must_be_in_sync == (!file->manager || audit->present.entry.semver))
            REPORT(file->path,
                   FORMAT("%s; mend the file so that its version can be checked", file->problem),
                   .is_minor = !is_binding(file));
    }
}

/* Between init and the first release, the manifests may stay as init found them. */
static const char *floor_in_force(const Audit *audit) {
    const Recorded *release = recorded(audit, audit->present.entry.internal);
    bool is_released =
        release && audit->state->has_repository &&
        (release->age == AGE_LATER ||
         (release->has_internal_tag && release->entry.semver_tag && !lacks_semver_tag(release)));
    return is_released ? NULL : state_setting(audit->state, SETTING_FLOOR);
}

static void check_sync(Audit *audit) {
    const RegistryEntry *present = &audit->present.entry;
    const char *floor = floor_in_force(audit);
    FOR_EACH (const ProjectFile, file, &audit->state->files) {
        if (!present->semver || !file->manager || !file->version ||
            same(file->version, present->semver) || same(file->version, present->short_semver) ||
            same(file->version, file_spell(file, audit->arena, present->short_semver).version) ||
            (floor && file->meaning && !is_below(&order_version, floor, file->meaning)))
            continue;
        REPORT(file->path,
               FORMAT("line %zu has %s, but %s is %s; run UPDATE version_files SET version = '%s' "
                      "WHERE role = 'semver'",
                      file->line, file->version, present->internal, present->semver,
                      same(file->kind, "pub") ? present->semver : present->short_semver),
               .is_minor = !is_binding(file));
    }
    report_unreadable(audit, true);
}

static bool is_reported_as_broken(const ProjectState *state, const char *path) {
    FOR_EACH (const ProjectFile, file, &state->files)
        if (file_is_broken(file) && same(file->path, path))
            return true;
    return false;
}

static void check_readable(Audit *audit) {
    report_unreadable(audit, false);
    FOR_EACH (const StaleFollower, follower, &audit->state->followers)
        if (follower->problem && !is_reported_as_broken(audit->state, follower->path))
            REPORT(follower->path, .message = follower->problem);
}

static void check_publishable(Audit *audit) {
    FOR_EACH (const ProjectFile, file, &audit->state->files) {
        /* npm takes a build, and only drops it. */
        bool is_taken = file->manager == &manager_npm && is_valid(&scheme_semver, file->version);
        if (file->refusal && !is_taken)
            REPORT(file->path, .message = FORMAT("line %zu: %s", file->line, file->refusal));
    }
}

static void check_manifests_agree(Audit *audit) {
    const ProjectState *state = audit->state;
    const ProjectFile *highest = state->highest_file;
    if (!highest || state->versioning != VERSIONING_SEMVER_ONLY)
        return;
    FOR_EACH (const ProjectFile, file, &state->files)
        if (is_below(state->scheme->order, file->meaning, highest->meaning) &&
            !same(highest->version, file_spell(highest, audit->arena, file->meaning).version))
            REPORT(file->path,
                   FORMAT("line %zu has %s, but %s has %s; a release sets them all", file->line,
                          file->version, highest->path, highest->version),
                   FORMAT("they lie below the %s of %s; a release sets them all", highest->version,
                          highest->path),
                   .fold_from = FOLD_AT_ONCE);
}

static void check_followers_agree(Audit *audit) {
    FOR_EACH (const StaleFollower, follower, &audit->state->followers)
        if (!follower->problem && !is_reported_as_broken(audit->state, follower->path))
            REPORT(follower->path,
                   FORMAT("line %zu has %s for %s, but %s has %s", follower->line, follower->found,
                          follower->package, follower->leader, follower->expected),
                   FORMAT("they do not follow %s; a release sets them all", follower->leader),
                   .fold_from = FOLD_AT_ONCE);
}

/* The files state a release, and HEAD lacks its commit: that was amended or rebased
 * after the tag. */
static void check_tag_in_head(Audit *audit) {
    const ProjectState *state = audit->state;
    if (state->is_shallow || !state->head.commit || (state->internal && !state->internal_file))
        return;
    const ProjectTag *lost = NULL;
    FOR_EACH (const ProjectTag, tag, &state->tags) {
        if (state->internal ? !tag->is_internal || !same(tag->version, state->internal)
                            : !same(tag->meaning, state->stated))
            continue;
        if (tag->is_reachable)
            return;
        lost = tag;
    }
    if (lost)
        REPORT(
            lost->name,
            .message =
                "the files state this release, but HEAD does not contain its commit; merge the tag, or move it if it is not published",
            .age = age_of_tag(audit, lost));
}

static void check_below_tag(Audit *audit) {
    const ProjectState *state = audit->state;
    const ProjectFile *file = state->highest_file;
    if (state->versioning != VERSIONING_SEMVER_ONLY ||
        !is_below(state->scheme->order, state->stated, state->tagged))
        return;
    bool is_placeholder = is_below_0_1(file->meaning);
    FOR_EACH (const ProjectTag, tag, &state->tags)
        is_placeholder &= !is_below_0_1(tag->meaning);
    if (!is_placeholder)
        REPORT(file->path, .message = FORMAT("line %zu has %s, but HEAD contains %s; the next "
                                             "release goes on from the tag",
                                             file->line, file->version, state->last_tag->name));
}

/* Last year's number is a common slip. Any other gap may be a tag that was made long afterwards. */
static void check_date(Audit *audit, const ProjectTag *tag, size_t entry) {
    enum { YEAR = 365, LEEWAY = 31 };
    const ProjectState *state = audit->state;
    int64_t seconds = 0;
    if (entry >= state->changelog.dates.count || state->changelog.dates.items[entry].year == 0 ||
        !tag->time || !is_digits(text_of(tag->time)) ||
        !digits_to_integer(text_of(tag->time), &seconds))
        return;
    int64_t days = seconds / SECONDS_PER_DAY - date_day_number(state->changelog.dates.items[entry]);
    if (days >= YEAR - LEEWAY && days <= YEAR + LEEWAY)
        REPORT(
            tag->name,
            FORMAT("%s dates it a year before its tag; correct the year", state->changelog.path),
            FORMAT("%s dates them a year before their tags; correct the years, or " ACCEPT_THE_PAST,
                   state->changelog.path),
            .fold_from = FOLD_MANY);
}

/* The stable releases that HEAD contains, from the changelog's first one on. */
static void check_changelog(Audit *audit) {
    const ProjectState *state = audit->state;
    const char *path = state->changelog.path;
    if (state->changelog.problem)
        REPORT(path, .message = state->changelog.problem);
    StringIndex listed = {0};
    const char *first = NULL;
    for (size_t i = 0; i < state->changelog.versions.count; i++) {
        const char *version = state->changelog.versions.items[i];
        index_add(&listed, audit->arena, key_of(audit, &order_version, version));
        if (!first || is_below(&order_version, version, first))
            first = version;
    }
    FOR_EACH (const ProjectTag, tag, &state->tags) {
        const char *version = either(tag->meaning, tag->version);
        bool is_wanted = state->changelog.is_internal ? tag->is_internal : tag->meaning != NULL;
        if (is_wanted && tag->is_reachable && age_of_tag(audit, tag) != AGE_EARLIER)
            check_date(audit, tag,
                       index_find(&listed, key_of(audit, &order_version, version), NOT_FOUND));
        if (is_wanted && tag->is_reachable && is_below(&order_version, first, version) &&
            !is_prerelease(text_of(tag->version)) && age_of_tag(audit, tag) != AGE_EARLIER &&
            !index_has(&listed, key_of(audit, &order_version, version)) &&
            !index_has(&listed, key_of(audit, &order_version, tag->version)))
            REPORT(tag->name, FORMAT("%s does not list it; add it", path),
                   FORMAT("%s does not list them; add them, or " ACCEPT_THE_PAST, path),
                   .fold_from = FOLD_AT_ONCE);
    }
    index_free(&listed);
}

static const Check checks[] = {
    {"config", SEVERITY_ERROR, check_settings},
    {"duplicate", SEVERITY_ERROR, check_duplicates},
    {"mismatch", SEVERITY_ERROR, check_mismatches},
    {"collision", SEVERITY_ERROR, check_collisions},
    {"regression", SEVERITY_WARNING, check_regressions},
    {"unrecorded", SEVERITY_ERROR, check_unrecorded},
    {"missing_tag", SEVERITY_ERROR, check_missing_tags},
    {"tag_commit", SEVERITY_ERROR, check_tag_commits},
    {"tag_metadata", SEVERITY_ERROR, check_tag_metadata},
    {"equal_versions", SEVERITY_WARNING, check_equal_versions},
    {"shallow", SEVERITY_WARNING, check_shallow},
    {"out_of_sync", SEVERITY_ERROR, check_sync},
    {"unreadable", SEVERITY_WARNING, check_readable},
    {"unpublishable", SEVERITY_WARNING, check_publishable},
    {"disagreement", SEVERITY_WARNING, check_manifests_agree},
    {"disagreement", SEVERITY_WARNING, check_followers_agree},
    {"below_tag", SEVERITY_WARNING, check_below_tag},
    {"tag_not_in_head", SEVERITY_WARNING, check_tag_in_head},
    {"changelog", SEVERITY_WARNING, check_changelog},
};

static int by_severity_code_and_subject(const void *first, const void *second) {
    const Finding *a = first;
    const Finding *b = second;
    int order =
        a->severity != b->severity ? (int)a->severity - (int)b->severity : strcmp(a->code, b->code);
    if (order == 0)
        order = order_compare(&order_version_build, text_of(either(a->subject, "")),
                              text_of(either(b->subject, "")));
    return order != 0 ? order : (a->sequence > b->sequence) - (a->sequence < b->sequence);
}

/* The index gives the findings of one cause from the last to the first. */
static void fold_cause(Audit *audit, const StringIndex *causes, size_t last) {
    Finding *list = audit->findings->list.items;
    size_t count = 0;
    size_t first = last;
    FOR_EACH_MATCH (at, causes, causes->keys.items[last]) {
        count++;
        first = at;
    }
    FOR_EACH_MATCH (at, causes, causes->keys.items[last])
        if (count >= list[at].fold_from)
            list[at].folded = at != first
                                  ? NULL
                                  : FORMAT("%zu in all, up to %s: %s (audit --all lists them)",
                                           count, list[last].subject, list[at].summary);
}

static void fold(Audit *audit) {
    StringIndex causes = {0};
    FOR_EACH (Finding, finding, &audit->findings->list) {
        finding->folded = finding->message;
        index_add(&causes, audit->arena,
                  finding->summary ? FORMAT("%s %s %s", severity_name(finding->severity),
                                            finding->code, finding->summary)
                                   : NULL);
    }
    for (size_t i = 0; i < causes.keys.count; i++)
        if (index_find(&causes, causes.keys.items[i], NOT_FOUND) == i)
            fold_cause(audit, &causes, i);
    index_free(&causes);
}

bool audit_project(Findings *findings, const ProjectState *state, Error *error) {
    Audit audit = {state, findings, .arena = &findings->arena};
    bool is_prepared = prepare(&audit, error);
    for (size_t i = 0; is_prepared && i < COUNT_OF(checks); i++) {
        audit.check = &checks[i];
        checks[i].run(&audit);
    }
    ARRAY_SORT(&findings->list, by_severity_code_and_subject);
    fold(&audit);
    free(audit.releases.items);
    free(audit.claims.items);
    index_free(&audit.release_by_internal);
    index_free(&audit.tag_by_version);
    index_free(&audit.internal_tag_by_commit);
    index_free(&audit.claim_by_tag);
    return is_prepared && arena_check(&findings->arena, error);
}

void findings_free(Findings *findings) {
    free(findings->list.items);
    arena_free(&findings->arena);
}
