/* A locator finds the bytes in one kind of file that state the project's own version. */
#ifndef CORE_MANIFEST_LOCATORS_LOCATOR_H
#define CORE_MANIFEST_LOCATORS_LOCATOR_H

#include "core/base/array.h"
#include "core/base/host.h"
#include "core/files/document.h"
#include "core/version/scheme/kanban.h"

enum { NESTING_LIMIT = 256 };

/* Every Text points into the document's. */
typedef struct {
    size_t offset;
    const char *computed; /* why there is no version to read or write here; else NULL */
    Text version;
    Text parts[KANBAN_PARTS]; /* an internal version's constants; `version` may then be absent */
} Place;

typedef struct {
    const char *name;
    const Document *document;
    Text text;
    ARRAY(Place) places;
    const Host *host;
    size_t steps;
    Error *error;
} Search;

/* Adds the places in the order of the file. Fails if the file cannot be understood. */
typedef bool Locator(Search *search);

Locator locate_in_package_json;
Locator locate_in_package_lock;
Locator locate_in_pubspec;
Locator locate_in_pyproject;
Locator locate_in_cargo_toml;
Locator locate_in_pom;
Locator locate_in_setup_py;
Locator locate_in_readme;
Locator locate_in_python_constants;
Locator locate_in_dart_constants;

bool found_place(Search *search, Place place);
bool found_version(Search *search, Text version);
bool found_computed(Search *search, size_t offset, const char *why);
bool fail_too_deep(Search *search, size_t offset);

/* Call for each value, tag, token or line. False, with an error, if the host asks to stop. */
static inline bool search_goes_on(Search *search) {
    return host_allows_step(search->host, &search->steps, search->error);
}

static inline size_t offset_in(const Search *search, Text part) {
    return (size_t)(part.bytes - search->text.bytes);
}

#define SEARCH_FAIL(search, offset, ...)                                                           \
    FAIL_AT((search)->error, (search)->name, text_line_number((search)->text, offset), __VA_ARGS__)

#endif
