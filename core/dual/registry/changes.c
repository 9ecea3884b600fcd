#include "core/dual/registry.h"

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
    tally_again(registry);
}
