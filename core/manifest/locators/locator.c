#include "core/manifest/locators/locator.h"

bool found_place(Search *search, Place place) {
    return ARRAY_PUSH(&search->places, place) || fail_memory(search->error);
}

bool found_version(Search *search, Text version) {
    return found_place(search, (Place){.offset = offset_in(search, version), .version = version});
}

bool found_computed(Search *search, size_t offset, const char *why) {
    return found_place(search, (Place){.offset = offset, .computed = why});
}

bool fail_too_deep(Search *search, size_t offset) {
    return SEARCH_FAIL(search, offset, "nested deeper than the limit of %d levels", NESTING_LIMIT);
}
