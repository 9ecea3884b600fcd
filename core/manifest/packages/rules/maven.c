/* A POM and its modules: each one's <parent>, and their dependencies on one another. */
#include "core/manifest/packages/family.h"

#include "core/system/system.h"

static Text group_of(const Member *member) {
    const Field *root = manifest_root(member->manifest);
    Text group = field_text(root, "groupId");
    return group.bytes ? group : field_text(root, "parent/groupId");
}

/* The module that a <parent>, <dependency> or <plugin> of `owner` names. */
static const Member *member_meant(const WorkspaceMembers *family, const Member *owner,
                                  const Field *reference) {
    Text artifact = field_text(reference, "artifactId");
    Text group = field_text(reference, "groupId");
    if (text_is(group, "${project.groupId}"))
        group = group_of(owner);
    for (size_t i = 0; artifact.bytes && i < family->members.count; i++) {
        const Member *member = &family->members.items[i];
        if (text_equal(member->manifest->search.package, artifact) &&
            text_equal(group_of(member), group))
            return member;
    }
    return NULL;
}

/* An empty <relativePath/> asks for a published parent, which is this one only at its version. */
static const Member *parent_of(const WorkspaceMembers *family, const Member *member) {
    const Field *reference = field_find(manifest_root(member->manifest), "parent");
    const Member *parent = member_meant(family, member, reference);
    const Field *path = field_find(reference, "relativePath");
    if (!parent || !path || path->kind == FIELD_STRING)
        return parent;
    const Place *place = parent->leader.place;
    return place && text_equal(place->version, field_text(reference, "version")) ? parent : NULL;
}

static bool add_modules(WorkspaceMembers *family, Member member, const char *pattern) {
    FOR_EACH_FIELD (module, manifest_root(member.manifest), pattern) {
        Text dir = cache_path(family->cache, member.dir, module->value);
        Text file_name = TEXT("pom.xml");
        if (text_ends_with(dir, ".xml")) {
            file_name = path_name(dir);
            dir = cache_path(family->cache, path_folder(dir), NO_TEXT);
        }
        if (!family_add(family, dir, file_name))
            return false;
    }
    return true;
}

/* Each pass hands the versions one generation down. */
static void inherit_versions(WorkspaceMembers *family) {
    for (bool has_changed = true; has_changed;) {
        has_changed = false;
        for (size_t i = 0; i < family->members.count; i++) {
            Member *member = &family->members.items[i];
            if (member->leader.place || field_find(manifest_root(member->manifest), "version"))
                continue;
            const Member *parent = parent_of(family, member);
            if (parent && parent->leader.place) {
                member->leader = parent->leader;
                has_changed = true;
            }
        }
    }
}

static bool add_members(WorkspaceMembers *family) {
    static const char *const lists[] = {"modules/module", "profiles/profile/modules/module",
                                        "subprojects/subproject"};
    for (size_t i = 0; i < family->members.count; i++)
        for (size_t list = 0; list < COUNT_OF(lists); list++)
            if (!add_modules(family, family->members.items[i], lists[list]))
                return false;
    inherit_versions(family);
    return true;
}

/* One at another version is meant to be: a module may be compared with its own last release. */
static bool follow_dependencies(WorkspaceMembers *family, const Member *member) {
    const Field *root = manifest_root(member->manifest);
    for (const Field *field = root; field < root + root->size; field++) {
        bool is_reference = (text_is(field->key, "dependency") &&
                             text_is(field_parent(field)->key, "dependencies")) ||
                            text_is(field->key, "plugin");
        const Member *needed = is_reference ? member_meant(family, member, field) : NULL;
        if (!needed || !needed->leader.place)
            continue;
        Text version = field_text(field, "version");
        if (text_equal(version, needed->leader.place->version) &&
            !family_follow(family, member->manifest, version, FOLLOWS_EXACTLY, needed))
            return false;
    }
    return true;
}

static bool add_followers(WorkspaceMembers *family) {
    for (size_t i = 0; i < family->members.count; i++) {
        const Member *member = &family->members.items[i];
        if (member->manifest->problem.bytes)
            continue;
        Text version = field_text(manifest_root(member->manifest), "parent/version");
        if (is_version_shaped(version) &&
            !family_follow(family, member->manifest, version, FOLLOWS_EXACTLY,
                           parent_of(family, member)))
            return false;
        if (!follow_dependencies(family, member))
            return false;
    }
    return true;
}

const FamilyRules maven_family = {TYPE_POM, add_members, add_followers};
