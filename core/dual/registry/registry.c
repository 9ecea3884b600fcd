#include "core/dual/registry.h"

#include "core/files/key_match.h"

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

bool is_section(Text key, NodeKind value, Text *rc) {
    if (!key_is_numbered(key, "rc", rc))
        return false;
    return value == NODE_MAPPING ||
           (text_starts_with(key, "rc_") && text_equal(text_from(key, strlen("rc_")), *rc));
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
