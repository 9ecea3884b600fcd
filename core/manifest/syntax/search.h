/* The reading of one file, and what has been found in it. Every Text points into the document's. */
#ifndef CORE_MANIFEST_SYNTAX_SEARCH_H
#define CORE_MANIFEST_SYNTAX_SEARCH_H

#include "core/base/array.h"
#include "core/base/host.h"
#include "core/files/document.h"
#include "core/version/scheme/kanban.h"

enum { NESTING_LIMIT = 256 };

typedef struct {
    size_t offset;
    const char *computed; /* why there is no version to read or write here; else NULL */
    bool is_internal;
    Text version;
    Text parts[KANBAN_PARTS]; /* an internal version's constants; `version` may then be absent */
} Place;

/* Where a file says that its version is kept: in another file, or in a Python module. */
typedef struct {
    Text file;
    Text module;   /* with leading dots if it is relative to this file */
    Text variable; /* absent for the usual names */
    Text sources;  /* the folder that holds the modules */
} Referral;

typedef struct Field Field;

typedef struct {
    const char *name;
    const Document *document;
    Text text;
    Text sought; /* for a locator that is told what to look for */
    const Host *host;
    size_t steps;
    Error *error;

    ARRAY(Field) fields;
    ARRAY(Place) places;
    Referral referral;
    Text package; /* its name */
    bool is_private;
} Search;

bool found_place(Search *search, Place place);
bool found_version(Search *search, Text version);
bool found_computed(Search *search, size_t offset, const char *why);

/* For free text: a leading `v` is left out, and an internal version is told by its shape. */
bool found_any_version(Search *search, Text written);

/* For `package.module.variable`. */
void refer_to_attribute(Referral *referral, Text attribute);

bool fail_too_deep(Search *search, size_t offset);
bool fail_misspelled(Search *search, size_t offset, Text key, Text name);

/* Whether `key` is `name` as people may type it. A leading `_` sets a key aside on purpose. */
bool is_spelling_of(Text key, const char *name);

/* Without the spaces around it, or the no-break spaces before it. */
Text trim_typed(Text text);

/* Without the quotes around it, if it has a pair. */
Text unquoted(Text text);

/* Whether it is a version in some ecosystem's spelling, and safe in every kind of file. */
bool is_version_shaped(Text text);

static inline bool is_version_byte(char c) {
    return is_alphanumeric(c) || is_one_of(c, ".+-_~");
}

static inline bool is_identifier_byte(char c) {
    return is_alphanumeric(c) || c == '_';
}

/* Call for each value, tag, token or line. False, with an error, if the host asks to stop. */
static inline bool search_goes_on(Search *search) {
    return host_allows_step(search->host, &search->steps, search->error);
}

/* Takes the line at `*at`, without its ending. False at the end, and if the host asks to stop. */
bool search_next_line(Search *search, size_t *at, Text *line);

static inline bool search_is_sound(const Search *search) {
    return search->error->kind == ERROR_NONE;
}

static inline size_t offset_in(const Search *search, Text part) {
    return (size_t)(part.bytes - search->text.bytes);
}

#define SEARCH_FAIL(search, offset, ...)                                                           \
    FAIL_AT((search)->error, (search)->name, text_line_number((search)->text, offset), __VA_ARGS__)

#endif
