/* A POM and its modules: each one's <parent>, and their dependencies on one another. */

#include "core/manifest/members.h"
#include "core/manifest/readers/reader.h"
#include "core/system/system.h"

static Text group_of(const Member *member) {
    const Field *root = manifest_root(member->manifest);
    Text group = field_text(root, "groupId");
    return group.bytes ? group : field_text(root, "parent/groupId");
}

/* The module that a <parent>, <dependency> or <plugin> of `owner` names. */
static const Member *referenced_module(const WorkspaceMembers *members, const Member *owner,
                                       const Field *reference) {
    Text artifact = field_text(reference, "artifactId");
    Text group = field_text(reference, "groupId");
    if (text_is(group, "${project.groupId}"))
        group = group_of(owner);
    const Member *first = NULL;
    FOR_EACH_CANDIDATE (i, &members->by_name, hash_text(0, artifact)) {
        const Member *member = &members->list.items[i];
        if (artifact.bytes && text_equal(member->manifest->package, artifact) &&
            text_equal(group_of(member), group))
            first = member;
    }
    return first;
}

/* An empty <relativePath/> asks for a published parent, which is this one only at its version. */
static const Member *parent_of(const WorkspaceMembers *members, const Member *member) {
    const Field *reference = field_find(manifest_root(member->manifest), "parent");
    const Member *parent = referenced_module(members, member, reference);
    const Field *path = field_find(reference, "relativePath");
    if (!parent || !path || path->kind == FIELD_STRING)
        return parent;
    const Place *place = parent->leader.place;
    return place && text_equal(place->version, field_text(reference, "version")) ? parent : NULL;
}

static void add_modules(WorkspaceMembers *members, Member member, const char *pattern) {
    FOR_EACH_FIELD (module, manifest_root(member.manifest), pattern) {
        Text dir = cache_path(members->cache, member.dir, module->value);
        Text file_name = TEXT("pom.xml");
        if (text_ends_with(dir, ".xml")) {
            file_name = path_name(dir);
            dir = cache_path(members->cache, path_folder(dir), NO_TEXT);
        }
        members_add(members, dir, file_name);
    }
}

/* Each pass hands the versions one generation down. */
static void inherit_versions(WorkspaceMembers *members) {
    for (bool has_changed = true; has_changed;) {
        has_changed = false;
        for (size_t i = 0; i < members->list.count; i++) {
            Member *member = &members->list.items[i];
            if (member->leader.place || field_find(manifest_root(member->manifest), "version"))
                continue;
            const Member *parent = parent_of(members, member);
            if (parent && parent->leader.place) {
                member->leader = parent->leader;
                has_changed = true;
            }
        }
    }
}

static void add_members(WorkspaceMembers *members) {
    static const char *const lists[] = {"modules/module", "profiles/profile/modules/module",
                                        "subprojects/subproject"};
    for (size_t i = 0; i < members->list.count; i++)
        for (size_t list = 0; list < COUNT_OF(lists); list++)
            add_modules(members, members->list.items[i], lists[list]);
    inherit_versions(members);
}

/* One at another version is meant to be: a module may be compared with its own last release. */
static void follow_dependencies(WorkspaceMembers *members, const Member *member) {
    const Field *root = manifest_root(member->manifest);
    for (const Field *field = root; field < root + root->size; field++) {
        bool is_reference = (text_is(field->key, "dependency") &&
                             text_is(field_parent(field)->key, "dependencies")) ||
                            text_is(field->key, "plugin");
        const Member *needed = is_reference ? referenced_module(members, member, field) : NULL;
        if (!needed || !needed->leader.place)
            continue;
        Text version = field_text(field, "version");
        if (text_equal(version, needed->leader.place->version))
            members_follow(members, member->manifest, version, FOLLOWS_EXACTLY, needed);
    }
}

static void add_followers(WorkspaceMembers *members) {
    for (size_t i = 0; i < members->list.count; i++) {
        const Member *member = &members->list.items[i];
        if (member->manifest->problem.bytes)
            continue;
        Text version = field_text(manifest_root(member->manifest), "parent/version");
        if (is_version_shaped(version))
            members_follow(members, member->manifest, version, FOLLOWS_EXACTLY,
                           parent_of(members, member));
        follow_dependencies(members, member);
    }
}

const WorkspaceRules maven_modules = {"pom.xml", add_members, add_followers};
