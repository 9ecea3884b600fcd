/* The <version> that is a direct child of a POM's <project>, and MSBuild's version properties. */
#include "core/manifest/locators/locator.h"
#include "core/manifest/syntax/fields.h"

static bool take_inherited(Search *search) {
    if (!check_spelling(search, "version"))
        return false;
    const Field *parent = field_find(root_field(search), "parent");
    if (!parent)
        return check_spelling(search, "parent");
    return found_computed(search, offset_in(search, parent->key),
                          "it is inherited from the parent POM");
}

bool locate_in_pom(Search *search) {
    if (!read_xml(search, "project"))
        return false;
    const Field *root = root_field(search);
    search->package = field_text(root, "artifactId");
    search->is_private = text_is(field_text(root, "properties/maven.deploy.skip"), "true");
    const Field *version = field_find(root, "version");
    if (!version)
        return take_inherited(search);
    const Field *again = field_next(root, "version", version);
    size_t offset = offset_in(search, (again ? again : version)->value);
    if (again || version->kind != FIELD_STRING)
        return SEARCH_FAIL(search, offset, "the project needs one <version> with one value");
    if (text_contains(version->value, "${") || text_has(version->value, '&'))
        return found_computed(search, offset, "it comes from a property or an entity");
    return found_version(search, version->value);
}

static bool take_property(Search *search, Text value) {
    if (is_version_shaped(value))
        return found_any_version(search, value);
    return found_computed(search, offset_in(search, value), "it comes from other properties");
}

/* MSBuild ignores the case of a property's name. */
bool locate_in_msbuild(Search *search) {
    if (!read_xml(search, "Project"))
        return false;
    FOR_EACH_FIELD (property, root_field(search), "PropertyGroup/?") {
        Text key = property->key;
        if (property->kind != FIELD_STRING)
            continue;
        if (text_is_word(key, "packageid") && !text_has(property->value, '$'))
            search->package = property->value;
        if (text_is_word(key, "ispackable"))
            search->is_private = text_is_word(property->value, "false");
        bool is_version = is_spelling_of(key, "version") || text_is_word(key, "versionprefix") ||
                          text_is_word(key, "packageversion");
        if (is_version && !take_property(search, property->value))
            return false;
    }
    return true;
}
