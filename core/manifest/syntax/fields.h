/*
 * JSON, TOML and XML as one kind of tree, whose texts are as the file has them. A pattern such as
 * "workspace/members/?" names the keys from a field down, and `?` is any key or element.
 */
#ifndef CORE_MANIFEST_SYNTAX_FIELDS_H
#define CORE_MANIFEST_SYNTAX_FIELDS_H

#include "core/manifest/syntax/search.h"

typedef enum { FIELD_COLLECTION, FIELD_STRING, FIELD_LITERAL } FieldKind;

/* TOML's headers and dotted keys make a new field each time that they name a table. */
struct Field {
    FieldKind kind;
    Text key;    /* absent for an element of an array */
    Text value;  /* of a collection: empty, where it starts */
    size_t up;   /* the distance to its parent; 0 for the root */
    size_t size; /* this field and all below it, which follow it */
};

/* Each fills in `search->fields`. The root of XML is its one element, which must be `root_name`. */
bool read_json(Search *search);
bool read_toml(Search *search);
bool read_xml(Search *search, const char *root_name);

/* For those three. It adds a collection below the field at `*index`, which moves to the new one. */
bool fields_enter(Search *search, size_t *index, Text key, size_t offset);
void fields_finish(Search *search);

static inline const Field *root_field(const Search *search) {
    return search->fields.items;
}

static inline const Field *field_parent(const Field *field) {
    return field - field->up;
}

/* The first match after `previous`, or with NULL the first of all. `top` may be NULL. */
const Field *field_next(const Field *top, const char *pattern, const Field *previous);

#define FOR_EACH_FIELD(field, top, pattern)                                                        \
    for (const Field *(field) = field_next(top, pattern, NULL); (field);                           \
         (field) = field_next(top, pattern, field))

static inline const Field *field_find(const Field *top, const char *pattern) {
    return field_next(top, pattern, NULL);
}

bool field_matches(const Field *top, const char *pattern, const Field *field);

/* The value of the first match; absent if there is none, or if it is a collection. */
Text field_text(const Field *top, const char *pattern);

/* Fails, with the key to mend, if a field matches only as people may mistype the pattern. */
bool check_spelling(Search *search, const char *pattern);

#endif
