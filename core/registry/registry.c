#include "core/registry/registry.h"

#include "core/mode/mode.h"
#include "core/version/compare.h"

enum { BATCH_SIZE = 16 };

static int compare_semvers(const char *a, const char *b) {
    return version_compare(text_of(a), text_of(b), &collations[COLLATION_VERSION_BUILD]);
}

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
        if (!other->is_unpublished && compare_semvers(other->semver, release->semver) == 0)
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

static void judge(const Registry *registry, Release *release, const Hashes *hashes) {
    const char *highest = registry->tally.highest_semver;
    bool is_published = !release->is_unpublished;
    release->is_highest =
        is_published && (!highest || compare_semvers(release->semver, highest) > 0);
    bool is_overtaken = is_published && !release->is_highest;
    if (find_internal(registry, release->internal, hashes->internal, false))
        release->problem = PROBLEM_DUPLICATE;
    else if ((is_overtaken && semver_is_taken(registry, release, hashes->semver)) ||
             (is_published && release->mode->counts_patches &&
              patch_is_taken(registry, release, hashes->patch)))
        release->problem = PROBLEM_COLLISION;
    else if (is_overtaken)
        release->problem = PROBLEM_REGRESSION;
    else
        release->problem =
            release->fields_disagree || release->is_misfiled ? PROBLEM_MISMATCH : PROBLEM_NONE;
}

void registry_judge(const Registry *registry, Release *release) {
    Hashes hashes = hash_release(release);
    judge(registry, release, &hashes);
}

static bool admit_batch(Registry *registry, size_t first, size_t count) {
    Hashes hashes[BATCH_SIZE];
    for (size_t i = 0; i < count; i++) {
        hashes[i] = hash_release(&registry->releases.items[first + i]);
        hash_prefetch(&registry->by_internal, hashes[i].internal);
        hash_prefetch(&registry->by_semver, hashes[i].semver);
        hash_prefetch(&registry->by_patch, hashes[i].patch);
    }
    for (size_t i = 0; i < count; i++) {
        judge(registry, &registry->releases.items[first + i], &hashes[i]);
        if (!hash_add(&registry->by_internal, hashes[i].internal) ||
            !hash_add(&registry->by_semver, hashes[i].semver) ||
            !hash_add(&registry->by_patch, hashes[i].patch) || !tally_release(registry, first + i))
            return false;
    }
    return true;
}

bool registry_admit(Registry *registry) {
    size_t count = registry->releases.count;
    bool admitted = hash_reserve(&registry->by_internal, count) &&
                    hash_reserve(&registry->by_semver, count) &&
                    hash_reserve(&registry->by_patch, count);
    for (size_t first = registry->by_internal.count; admitted && first < count; first += BATCH_SIZE)
        admitted =
            admit_batch(registry, first, count - first < BATCH_SIZE ? count - first : BATCH_SIZE);
    return admitted;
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
