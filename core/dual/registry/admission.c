#include "core/dual/registry.h"

#include "core/version/order.h"

enum { BATCH_SIZE = 16 };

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

static void judge(const Registry *registry, Release *release, const Hashes *hashes) {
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
        /* These have their room already. */
        hash_add(&registry->by_internal, hashes[i].internal);
        hash_add(&registry->by_semver, hashes[i].semver);
        hash_add(&registry->by_patch, hashes[i].patch);
        if (!tally_release(registry, first + i))
            return false;
    }
    return true;
}

bool registry_admit(Registry *registry) {
    size_t count = registry->releases.count;
    HashIndex *indexes[] = {&registry->by_internal, &registry->by_semver, &registry->by_patch};
    for (size_t i = 0; i < COUNT_OF(indexes); i++)
        if (!hash_reserve(indexes[i], count))
            return false;
    for (size_t first = registry->by_internal.count; first < count; first += BATCH_SIZE)
        if (!admit_batch(registry, first, count - first < BATCH_SIZE ? count - first : BATCH_SIZE))
            return false;
    return true;
}
