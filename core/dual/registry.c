/*
 * A registry in memory. Its tallies and indexes follow from its assignments and releases, and every
 * function that adds one of those, or takes it back, keeps them in step.
 */
#include "core/dual/registry.h"
#include "core/version/order.h"

enum { BATCH_SIZE = 16 };

static uint64_t hash_key(NumberKey key) {
    return hash_numbers((const int64_t[]){key.rc, key.epic, key.story}, 3);
}

int64_t *number_map_find(const NumberMap *map, NumberKey key) {
    FOR_EACH_CANDIDATE (position, &map->index, hash_key(key)) {
        NumberEntry *entry = &map->entries.items[position];
        if (entry->key.rc == key.rc && entry->key.epic == key.epic && entry->key.story == key.story)
            return &entry->value;
    }
    return NULL;
}

/* The key must be new. False if memory ran out. */
static bool number_map_add(NumberMap *map, NumberKey key, int64_t value) {
    if (!ARRAY_RESERVE(&map->entries))
        return false;
    if (!hash_add(&map->index, hash_key(key)))
        return false;
    map->entries.items[map->entries.count++] = (NumberEntry){key, value};
    return true;
}

static void number_map_truncate(NumberMap *map, size_t count) {
    hash_truncate(&map->index, count);
    map->entries.count = map->index.count;
}

void registry_unref(void *model) {
    Registry *registry = model;
    if (!registry || --registry->references > 0)
        return;
    NumberMap *maps[] = {&registry->section_by_rc, &registry->epics, &registry->minors,
                         &registry->stories, &registry->highest_patch};
    for (size_t i = 0; i < COUNT_OF(maps); i++) {
        free(maps[i]->entries.items);
        hash_free(&maps[i]->index);
    }
    free(registry->sections.items);
    free(registry->releases.items);
    hash_free(&registry->by_internal);
    hash_free(&registry->by_semver);
    hash_free(&registry->by_patch);
    arena_free(&registry->arena);
    free(registry);
}

static Section *existing_section(const Registry *registry, int64_t rc) {
    /* Sections are nearly always rc_0, rc_1 and so on. */
    if ((uint64_t)rc < registry->sections.count && registry->sections.items[rc].rc == rc)
        return &registry->sections.items[rc];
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
    if (!ARRAY_RESERVE(&registry->sections))
        return NULL;
    if (!number_map_add(&registry->section_by_rc, (NumberKey){.rc = rc},
                        (int64_t)registry->sections.count))
        return NULL;
    section = &registry->sections.items[registry->sections.count++];
    *section = (Section){.rc = rc};
    return section;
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

/* The tally functions note the numbers that their subject uses. False if memory ran out. */

static bool tally_epic(Registry *registry, NumberEntry epic) {
    Section *section = registry_section(registry, epic.key.rc);
    if (section)
        raise_to(&section->tally.story_minor, epic.value);
    return section != NULL;
}

static bool tally_story(Registry *registry, NumberEntry story) {
    Section *section = registry_section(registry, story.key.rc);
    if (!section)
        return false;
    raise_to(&section->tally.story_patch, story.value);
    NumberKey epic = {.rc = story.key.rc, .epic = story.key.epic};
    int64_t *highest = number_map_find(&registry->highest_patch, epic);
    if (!highest)
        return number_map_add(&registry->highest_patch, epic, story.value);
    raise_to(highest, story.value);
    return true;
}

static void tally_position(RegistryTally *tally, const Release *release, size_t index) {
    if (release->position == 0)
        raise_to(&tally->highest_rc_without_position, release->internal[PART_RC]);
    if (release->position > tally->highest_position)
        tally->highest_position = release->position;
    tally->needs_positions |= release->position > index + 1 || release->is_misfiled;
}

static void tally_task_touch(SectionTally *tally, const Release *release, SemverNumbers numbers) {
    raise_to(&tally->task_touch_minor, numbers.minor);
    raise_to(&tally->task_touch_patch, numbers.patch);
    tally->has_task_touch = true;
    tally->task_touch_has_positions |= release->position != 0;
}

static void tally_sequence(RegistryTally *tally, const Release *release, SemverNumbers numbers) {
    const char *plus = strchr(release->semver, '+');
    bool is_from_the_formula = plus && is_digit(plus[1]) && plus[2] == '\0' &&
                               numbers.patch < SEQUENCE_PER_MINOR / SEQUENCE_PER_PATCH &&
                               numbers.minor < INT64_MAX / SEQUENCE_PER_MINOR - 1;
    if (is_from_the_formula)
        raise_to(&tally->sequence, numbers.minor * SEQUENCE_PER_MINOR +
                                       numbers.patch * SEQUENCE_PER_PATCH + (plus[1] - '0'));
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

    if (release->is_highest)
        registry->tally.highest_semver = release->semver;
    SemverNumbers numbers = semver_numbers(release->semver);
    raise_to(&section->tally.minor, numbers.minor);
    raise_to(&section->tally.patch, numbers.patch);
    if (release->mode->use == USES_TASK_TOUCH)
        tally_task_touch(&section->tally, release, numbers);
    if (release->mode->use == USES_SEQUENCE)
        tally_sequence(&registry->tally, release, numbers);
    if (release->mode->use != USES_STORIES)
        return true;
    raise_to(&section->tally.story_minor, numbers.minor);
    return tally_story(registry, (NumberEntry){story_of(release), numbers.patch});
}

bool registry_add_epic(Registry *registry, NumberKey epic, int64_t minor) {
    if (!number_map_add(&registry->epics, epic, minor))
        return false;
    if (!number_map_add(&registry->minors, (NumberKey){.rc = epic.rc, .epic = minor}, epic.epic))
        return false;
    return tally_epic(registry, (NumberEntry){epic, minor});
}

bool registry_add_story(Registry *registry, NumberKey story, int64_t patch) {
    if (!number_map_add(&registry->stories, story, patch))
        return false;
    return tally_story(registry, (NumberEntry){story, patch});
}

static int compare_semvers(const char *a, const char *b) {
    return version_compare(text_of(a), text_of(b), &collations[COLLATION_VERSION_BUILD]);
}

static bool is_same_semver(const char *a, const char *b) {
    return strcmp(a, b) == 0 || compare_semvers(a, b) == 0;
}

typedef struct {
    uint64_t internal;
    uint64_t semver;
    uint64_t patch;
} Hashes;

/* Between valid SemVers, only zeros that lead a run of digits make no difference to the order. */
static uint64_t hash_semver(const char *semver) {
    uint64_t hash = 0;
    for (bool is_in_number = false; *semver; semver++) {
        if (*semver == '0' && !is_in_number)
            continue;
        is_in_number = is_digit(*semver);
        hash = hash * 131 + (unsigned char)*semver;
    }
    return hash_number(0, hash);
}

/* An unpublished release shares its SemVer with many, so it is filed out of their way. */
static Hashes hash_release(const Release *release) {
    uint64_t internal = hash_numbers(release->internal, KANBAN_PARTS);
    if (release->is_unpublished)
        return (Hashes){internal, internal, internal};
    uint64_t rc = hash_number(0, (uint64_t)release->internal[PART_RC]);
    return (Hashes){internal, hash_semver(release->semver),
                    hash_number(rc, (uint64_t)semver_numbers(release->semver).patch)};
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
    return find_internal(registry, internal, hash_numbers(internal, KANBAN_PARTS), true);
}

static bool semver_is_taken(const Registry *registry, const Release *release, uint64_t hash) {
    FOR_EACH_CANDIDATE (position, &registry->by_semver, hash) {
        const Release *other = &registry->releases.items[position];
        if (!other->is_unpublished && is_same_semver(other->semver, release->semver))
            return true;
    }
    return false;
}

static bool patch_is_taken(const Registry *registry, const Release *release, uint64_t hash) {
    int64_t rc = release->internal[PART_RC];
    int64_t patch = semver_numbers(release->semver).patch;
    if (patch > registry_find_section(registry, rc)->tally.patch)
        return false;
    FOR_EACH_CANDIDATE (position, &registry->by_patch, hash) {
        const Release *other = &registry->releases.items[position];
        if (!other->is_unpublished && other->internal[PART_RC] == rc &&
            semver_numbers(other->semver).patch == patch)
            return true;
    }
    return false;
}

static void find_problem(const Registry *registry, Release *release, const Hashes *hashes) {
    const char *highest = registry->tally.highest_semver;
    bool is_published = !release->is_unpublished;
    release->is_highest =
        is_published && (!highest || compare_semvers(release->semver, highest) > 0);
    bool is_overtaken = is_published && !release->is_highest;
    if (find_internal(registry, release->internal, hashes->internal, false))
        release->problem = PROBLEM_DUPLICATE;
    else if ((is_overtaken && semver_is_taken(registry, release, hashes->semver)) ||
             (is_published && owns_its_patch(release) &&
              patch_is_taken(registry, release, hashes->patch)))
        release->problem = PROBLEM_COLLISION;
    else if (is_overtaken)
        release->problem = PROBLEM_REGRESSION;
    else
        release->problem =
            release->fields_disagree || release->is_misfiled ? PROBLEM_MISMATCH : PROBLEM_NONE;
}

void registry_find_problem(const Registry *registry, Release *release) {
    Hashes hashes = hash_release(release);
    find_problem(registry, release, &hashes);
}

/* In batches, so that the look-ups of several releases wait for memory at once. */
static bool index_batch(Registry *registry, size_t first, size_t count) {
    Hashes hashes[BATCH_SIZE];
    for (size_t i = 0; i < count; i++) {
        hashes[i] = hash_release(&registry->releases.items[first + i]);
        hash_prefetch(&registry->by_internal, hashes[i].internal);
        hash_prefetch(&registry->by_semver, hashes[i].semver);
        hash_prefetch(&registry->by_patch, hashes[i].patch);
    }
    for (size_t i = 0; i < count; i++) {
        find_problem(registry, &registry->releases.items[first + i], &hashes[i]);
        /* These have their room already. */
        hash_add(&registry->by_internal, hashes[i].internal);
        hash_add(&registry->by_semver, hashes[i].semver);
        hash_add(&registry->by_patch, hashes[i].patch);
        if (!tally_release(registry, first + i))
            return false;
    }
    return true;
}

bool registry_index(Registry *registry) {
    size_t count = registry->releases.count;
    HashIndex *indexes[] = {&registry->by_internal, &registry->by_semver, &registry->by_patch};
    for (size_t i = 0; i < COUNT_OF(indexes); i++)
        if (!hash_reserve(indexes[i], count))
            return false;
    for (size_t first = registry->by_internal.count; first < count; first += BATCH_SIZE)
        if (!index_batch(registry, first, count - first < BATCH_SIZE ? count - first : BATCH_SIZE))
            return false;
    return true;
}

/* An imported SemVer that contradicts the assignments is recorded, and leaves them as they are. */
static bool assign_story(Registry *registry, Release *release) {
    SemverNumbers numbers = semver_numbers(release->semver);
    NumberKey epic = epic_of(release);
    if (release->mode->use != USES_STORIES || numbers.major != epic.rc)
        return true;
    const int64_t *minor = number_map_find(&registry->epics, epic);
    release->assigned_epic =
        !minor &&
        !number_map_find(&registry->minors, (NumberKey){.rc = epic.rc, .epic = numbers.minor});
    release->assigned_story = (minor ? *minor == numbers.minor : release->assigned_epic) &&
                              !number_map_find(&registry->stories, story_of(release));
    if (release->assigned_epic && !registry_add_epic(registry, epic, numbers.minor))
        return false;
    if (!release->assigned_story)
        return true;
    return registry_add_story(registry, story_of(release), numbers.patch);
}

bool registry_append(Registry *registry, Release release) {
    size_t pending = registry->releases.count - registry->saved_releases;
    release.semver = arena_copy(&registry->arena, text_of(release.semver)).bytes;
    if (!registry->arena.failed && assign_story(registry, &release) &&
        ARRAY_PUSH(&registry->releases, release) && registry_index(registry))
        return true;
    registry->arena.failed = false;
    registry_undo(registry, pending);
    return false;
}

/* Counts from nothing, after an undo. Only what is new takes memory, so this cannot fail. */
static void recount(Registry *registry) {
    registry->tally = (RegistryTally){0};
    for (size_t i = 0; i < registry->sections.count; i++)
        registry->sections.items[i].tally = (SectionTally){0};
    for (size_t i = 0; i < registry->highest_patch.entries.count; i++)
        registry->highest_patch.entries.items[i].value = -1;
    for (size_t i = 0; i < registry->epics.entries.count; i++)
        tally_epic(registry, registry->epics.entries.items[i]);
    for (size_t i = 0; i < registry->stories.entries.count; i++)
        tally_story(registry, registry->stories.entries.items[i]);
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
    registry->undo_count++;
    recount(registry);
}
