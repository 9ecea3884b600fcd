/* package.json, the two entries that a lock file has for the package itself, and composer.json. */
#include "core/manifest/locators/locator.h"
#include "core/manifest/syntax/fields.h"

static bool take_version(Search *search, const char *pattern, bool (*found)(Search *, Text)) {
    const Field *field = field_find(root_field(search), pattern);
    if (!field)
        return true;
    const Field *again = field_next(root_field(search), pattern, field);
    if (again)
        return SEARCH_FAIL(search, offset_in(search, again->key), "the key 'version' is repeated");
    if (field->kind != FIELD_STRING)
        return SEARCH_FAIL(search, offset_in(search, field->value), "the version is not a string");
    return found(search, field->value);
}

static bool read_package(Search *search, bool (*found)(Search *, Text)) {
    if (!read_json(search))
        return false;
    search->package = field_text(root_field(search), "name");
    search->is_private = text_is(field_text(root_field(search), "private"), "true");
    if (!check_spelling(search, "version"))
        return false;
    return take_version(search, "version", found);
}

bool locate_in_package_json(Search *search) {
    if (!read_package(search, found_version))
        return false;
    return check_spelling(search, "workspaces");
}

bool locate_in_composer_json(Search *search) {
    return read_package(search, found_any_version);
}

bool locate_in_package_lock(Search *search) {
    if (!read_json(search))
        return false;
    if (!check_spelling(search, "version"))
        return false;
    if (!take_version(search, "version", found_version))
        return false;
    if (!take_version(search, "packages//version", found_version))
        return false;
    /* A file whose keys were sorted has them the other way round. */
    Place *places = search->places.items;
    if (search->places.count == 2 && places[0].offset > places[1].offset) {
        Place later = places[0];
        places[0] = places[1];
        places[1] = later;
    }
    return true;
}
