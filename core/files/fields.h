/*
 * JSON, TOML and XML as one kind of tree. Nothing is unescaped or copied, since a version is
 * changed in the file's own bytes. A pattern such as "workspace/members/?" names the keys from a
 * field down;
 * `?` is any key or element.
 */
#ifndef CORE_FILES_FIELDS_H
#define CORE_FILES_FIELDS_H

#include "core/base/arena.h"
#include "core/base/array.h"
#include "core/base/host.h"

typedef enum { FIELD_COLLECTION, FIELD_STRING, FIELD_LITERAL } FieldKind;

/* TOML's headers and dotted keys make a new field each time that they name a table. */
typedef struct {
    FieldKind kind;
    Text key;    /* absent for an element of an array */
    Text value;  /* of a collection: empty, where it starts */
    size_t up;   /* the distance to its parent; 0 for the root */
    size_t size; /* this field and all below it, which follow it */
} Field;

/* Start with the first four set, and free `list.items`. The first failure ends all parsing. */
typedef struct {
    const char *path; /* for messages */
    Text text;
    const Host *host;
    Error *error;

    ARRAY(Field) list;
    size_t steps;
} FieldTree;

/* Each gives the root, or NULL. That of XML is its one element, which must be `root_name`. */
const Field *parse_json(FieldTree *tree);
const Field *parse_json_object(FieldTree *tree);
const Field *parse_toml(FieldTree *tree);
const Field *parse_xml(FieldTree *tree, const char *root_name);

/* The message gets the path, and the line of `offset`. */
void fields_fail(FieldTree *tree, size_t offset, const char *format, ...) PRINTF_LIKE(3, 4);

static inline bool fields_ok(const FieldTree *tree) {
    return tree->error->kind == ERROR_NONE;
}

/* Call for each field. False after a failure, or if the host asks to stop. */
static inline bool fields_go_on(FieldTree *tree) {
    return fields_ok(tree) && host_allows_step(tree->host, &tree->steps, tree->error);
}

/* For a parser: adds a collection below the field at `parent`. Valid until the next is added. */
Field *fields_add(FieldTree *tree, size_t parent, Text key, size_t offset);
const Field *fields_finish(FieldTree *tree);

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

/* For JSON that is read as data. Each field may be NULL. */

/* A file may have a byte-order mark, and PowerShell writes UTF-16. */
Text json_in_utf8(Text bytes, Arena *arena);

/* NULL if it is left out or null. */
const Field *json_member(const Field *object, const char *pattern);

/* Without its escapes, in the arena if it had any. Absent for anything but a string. */
Text json_string(const Field *field, Arena *arena);

static inline bool json_is_object(const Field *field) {
    return field && field->kind == FIELD_COLLECTION && text_bytes(field->value)[0] == '{';
}

static inline bool json_is_array(const Field *field) {
    return field && field->kind == FIELD_COLLECTION && text_bytes(field->value)[0] == '[';
}

static inline bool json_is_literal(const Field *field, const char *word) {
    return field && field->kind == FIELD_LITERAL && text_is(field->value, word);
}

#endif
