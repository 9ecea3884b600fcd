#include "core/registry/registry.h"

#include "core/mode/mode.h"
#include "core/version/compare.h"
#include "core/version/key.h"

enum { USUAL_KEY_SIZE = 64 };

static const Collation *const release_order = &collations[COLLATION_VERSION_BUILD];

Registry *registry_new(void) {
    Registry *registry = calloc(1, sizeof *registry);
    if (registry)
        registry->references = 1;
    return registry;
}

void registry_release(void *model) {
    Registry *registry = model;
    if (!registry || --registry->references > 0)
        return;
    NumberMap *maps[] = {&registry->section_by_rc, &registry->epics, &registry->minors,
                         &registry->stories, &registry->highest_patch};
    for (size_t i = 0; i < COUNT_OF(maps); i++)
        number_map_free(maps[i]);
    free(registry->sections.items);
    free(registry->releases.items);
    hash_free(&registry->by_internal);
    hash_free(&registry->by_semver);
    hash_free(&registry->by_patch);
    arena_free(&registry->arena);
    free(registry);
}

bool is_section_key(Text key) {
    return text_starts_with(key, "rc_") && is_digits(text_from(key, strlen("rc_")));
}

static Section *existing_section(const Registry *registry, int64_t rc) {
    const int64_t *index = number_map_find(&registry->section_by_rc, (NumberKey){.rc = rc});
    return index ? &registry->sections.items[*index] : NULL;
}

const Section *registry_find_section(const Registry *registry, int64_t rc) {
    static const Section empty = {0};
    const Section *section = existing_section(registry, rc);
    return section ? section : &empty;
}

Section *registry_section(Registry *registry, int64_t rc) {
    Section *section = existing_section(registry, rc);
    if (section)
        return section;
    if (!ARRAY_RESERVE(&registry->sections) ||
        !number_map_add(&registry->section_by_rc, (NumberKey){.rc = rc},
                        (int64_t)registry->sections.count))
        return NULL;
    section = &registry->sections.items[registry->sections.count++];
    *section = (Section){.rc = rc};
    return section;
}

/* The tallies allocate only what is new to them, so counting again after an undo cannot fail. */
static bool tally_epic(Registry *registry, NumberEntry epic) {
    Section *section = registry_section(registry, epic.key.rc);
    if (section)
        raise_to(&section->tally.story_minor, epic.value);
    return section != NULL;
}

bool registry_tally_story(Registry *registry, NumberEntry story) {
    Section *section = registry_section(registry, story.key.rc);
    if (!section)
        return false;
    raise_to(&section->tally.story_patch, story.value);
    NumberKey epic = {.rc = story.key.rc, .epic = story.key.epic};
    int64_t *highest = number_map_find(&registry->highest_patch, epic);
    if (highest)
        raise_to(highest, story.value);
    return highest || number_map_add(&registry->highest_patch, epic, story.value);
}

static void tally_position(RegistryTally *tally, const Release *release, size_t index) {
    if (release->position == 0)
        raise_to(&tally->highest_rc_without_position, release->internal[PART_RC]);
    if (release->position > tally->highest_position)
        tally->highest_position = release->position;
    tally->needs_positions |= release->position > index + 1 || release->is_misfiled;
}

static bool is_below_highest(const Registry *registry, const Release *release) {
    const char *highest = registry->tally.highest_semver;
    return highest &&
           version_compare(text_of(release->semver), text_of(highest), release_order) < 0;
}

static bool tally_release(Registry *registry, size_t index) {
    Release *release = &registry->releases.items[index];
    Section *section = registry_section(registry, release->internal[PART_RC]);
    if (!section)
        return false;
    release->seq = ++section->tally.release_count;
    tally_position(&registry->tally, release, index);
    registry->tally.last_semver = release->semver;
    if (section->rc > 0)
        registry->tally.last_semver_from_rc_1 = release->semver;
    if (release->is_unpublished)
        return true;

    if (!is_below_highest(registry, release))
        registry->tally.highest_semver = release->semver;
    SemverNumbers numbers = semver_numbers(release->semver);
    raise_to(&section->tally.minor, numbers.minor);
    raise_to(&section->tally.patch, numbers.patch);
    return !release->mode->tally || release->mode->tally(registry, section, release, numbers);
}

bool registry_add_epic(Registry *registry, NumberKey epic, int64_t minor) {
    return number_map_add(&registry->epics, epic, minor) &&
           number_map_add(&registry->minors, (NumberKey){.rc = epic.rc, .epic = minor},
                          epic.epic) &&
           tally_epic(registry, (NumberEntry){epic, minor});
}

bool registry_add_story(Registry *registry, NumberKey story, int64_t patch) {
    return number_map_add(&registry->stories, story, patch) &&
           registry_tally_story(registry, (NumberEntry){story, patch});
}

bool registry_list_bare_epics(const Registry *registry, NumberEntries *epics) {
    for (size_t i = 0; i < registry->epics.entries.count; i++) {
        NumberEntry epic = registry->epics.entries.items[i];
        const int64_t *highest = number_map_find(&registry->highest_patch, epic.key);
        if ((!highest || *highest < 0) && !ARRAY_PUSH(epics, epic))
            return false;
    }
    return true;
}

typedef struct {
    uint64_t internal;
    uint64_t semver;
    uint64_t patch;
} Hashes;

static uint64_t hash_internal(const int64_t internal[KANBAN_PARTS]) {
    uint64_t hash = 0;
    for (size_t i = 0; i < KANBAN_PARTS; i++)
        hash = hash_number(hash, (uint64_t)internal[i]);
    return hash;
}

static bool hash_release(const Release *release, Hashes *hashes) {
    hashes->internal = hashes->semver = hashes->patch = hash_internal(release->internal);
    if (release->is_unpublished)
        return true;
    char storage[USUAL_KEY_SIZE];
    Buffer key = BUFFER_IN(storage);
    key_write_text(&key, text_of(release->semver), release_order);
    hashes->semver = hash_text(0, buffer_text(&key));
    hashes->patch = hash_number((uint64_t)release->internal[PART_RC],
                                (uint64_t)semver_numbers(release->semver).patch);
    bool hashed = !key.failed;
    buffer_free(&key);
    return hashed;
}

static const Release *find_internal(const Registry *registry, const int64_t *internal,
                                    uint64_t hash, bool wants_first) {
    const Release *found = NULL;
    FOR_EACH_CANDIDATE (position, &registry->by_internal, hash) {
        const Release *other = &registry->releases.items[position];
        if (memcmp(other->internal, internal, sizeof other->internal) == 0)
            found = other;
        if (found && !wants_first)
            break;
    }
    return found;
}

const Release *registry_find_release(const Registry *registry,
                                     const int64_t internal[KANBAN_PARTS]) {
    return find_internal(registry, internal, hash_internal(internal), true);
}

static bool collides(const Registry *registry, const Release *release, const Hashes *hashes) {
    FOR_EACH_CANDIDATE (position, &registry->by_semver, hashes->semver) {
        const Release *other = &registry->releases.items[position];
        if (!other->is_unpublished &&
            version_compare(text_of(other->semver), text_of(release->semver), release_order) == 0)
            return true;
    }
    if (!release->mode->counts_patches)
        return false;
    FOR_EACH_CANDIDATE (position, &registry->by_patch, hashes->patch) {
        const Release *other = &registry->releases.items[position];
        if (!other->is_unpublished && other->internal[PART_RC] == release->internal[PART_RC] &&
            semver_numbers(other->semver).patch == semver_numbers(release->semver).patch)
            return true;
    }
    return false;
}

static Problem problem_of(const Registry *registry, const Release *release, const Hashes *hashes) {
    if (find_internal(registry, release->internal, hashes->internal, false))
        return PROBLEM_DUPLICATE;
    if (!release->is_unpublished && collides(registry, release, hashes))
        return PROBLEM_COLLISION;
    if (!release->is_unpublished && is_below_highest(registry, release))
        return PROBLEM_REGRESSION;
    return release->fields_disagree || release->is_misfiled ? PROBLEM_MISMATCH : PROBLEM_NONE;
}

bool registry_judge(const Registry *registry, const Release *release, Problem *problem) {
    Hashes hashes;
    if (!hash_release(release, &hashes))
        return false;
    *problem = problem_of(registry, release, &hashes);
    return true;
}

bool registry_admit_next(Registry *registry) {
    size_t index = registry->by_internal.count;
    Release *release = &registry->releases.items[index];
    Hashes hashes;
    if (!hash_release(release, &hashes))
        return false;
    release->problem = problem_of(registry, release, &hashes);
    return hash_add(&registry->by_internal, hashes.internal) &&
           hash_add(&registry->by_semver, hashes.semver) &&
           hash_add(&registry->by_patch, hashes.patch) && tally_release(registry, index);
}

static void tally_again(Registry *registry) {
    registry->tally = (RegistryTally){0};
    for (size_t i = 0; i < registry->sections.count; i++)
        registry->sections.items[i].tally = (SectionTally){0};
    for (size_t i = 0; i < registry->highest_patch.entries.count; i++)
        registry->highest_patch.entries.items[i].value = -1;
    for (size_t i = 0; i < registry->epics.entries.count; i++)
        tally_epic(registry, registry->epics.entries.items[i]);
    for (size_t i = 0; i < registry->stories.entries.count; i++)
        registry_tally_story(registry, registry->stories.entries.items[i]);
    for (size_t i = 0; i < registry->releases.count; i++)
        tally_release(registry, i);
}

void registry_undo(void *model, size_t kept) {
    Registry *registry = model;
    size_t count = registry->saved_releases + kept;
    size_t epics = registry->saved_epics;
    size_t stories = registry->saved_stories;
    for (size_t i = registry->saved_releases; i < count; i++) {
        epics += registry->releases.items[i].assigned_epic;
        stories += registry->releases.items[i].assigned_story;
    }
    number_map_truncate(&registry->epics, epics);
    number_map_truncate(&registry->minors, epics);
    number_map_truncate(&registry->stories, stories);
    registry->releases.count = count;
    hash_truncate(&registry->by_internal, count);
    hash_truncate(&registry->by_semver, count);
    hash_truncate(&registry->by_patch, count);
    tally_again(registry);
}
