/*
 * What a ManifestReader works with. It looks through `manifest->text`, or the fields that a parser
 * made of it, and adds the places that it finds. The first failure stays in the manifest and ends
 * all reading of lines and fields, so a reader has no result to check.
 */
#ifndef CORE_MANIFEST_READERS_READER_H
#define CORE_MANIFEST_READERS_READER_H

#include "core/manifest/manifest.h"

/* The readers that have a file of their own in this folder. The short ones are in kinds.c. */
ManifestReader read_autoconf, read_cmake, read_readme;
ManifestReader read_gradle_properties, read_gradle_script;
ManifestReader read_setup_py, read_setup_cfg, read_python_module;
ManifestReader read_python_constants, read_dart_constants;
ManifestReader read_gemspec, read_version_rb;
ManifestReader read_plain_file, read_configured_place;

void add_place(Manifest *manifest, Place place);
void add_version(Manifest *manifest, Text version);
void add_computed(Manifest *manifest, size_t offset, const char *why);

/* For free text: a leading `v` is left out, and an internal version is told by its shape. */
void add_loose_version(Manifest *manifest, Text written);

/* That, if `written` has the shape of a version. Otherwise it is computed, for the reason `why`. */
void add_loose_or_computed(Manifest *manifest, Text written, const char *why);

/* The value of a `version = ...` line, which a file may have only once. */
void add_setting(Manifest *manifest, Text value);

/* For `package.module.variable`. */
void source_set_attribute(VersionSource *source, Text attribute);

/* The file cannot be understood. The message gets its name and the line of `offset`. */
void manifest_fail(Manifest *manifest, size_t offset, const char *format, ...) PRINTF_LIKE(3, 4);
void fail_misspelled(Manifest *manifest, size_t offset, Text key, Text name);

static inline bool manifest_ok(const Manifest *manifest) {
    return manifest->error->kind == ERROR_NONE;
}

/* Call for each value, tag, token or line. False after a failure, or if the host asks to stop. */
static inline bool keep_reading(Manifest *manifest) {
    return manifest_ok(manifest) &&
           host_allows_step(manifest->host, &manifest->steps, manifest->error);
}

/* Takes the line at `*at`, without its ending. */
bool next_line(Manifest *manifest, size_t *at, Text *line);

/* Gives the key of `key = value` or `key: value`. The value is absent if there is neither sign. */
Text split_setting(Text line, Text *value);

/* Whether `key` is `name` as people may type it. A leading `_` sets a key aside on purpose. */
bool is_spelling_of(Text key, const char *name);

#define NO_BREAK_SPACE "\xC2\xA0"

/* Without the spaces around it, or the no-break spaces before it. */
Text trim_spaces(Text text);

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

/* Its tree of fields, ready for a parser. */
FieldTree *manifest_tree(Manifest *manifest);

/* NULL for a manifest that is missing or has a problem. */
static inline const Field *manifest_root(const Manifest *manifest) {
    return manifest ? manifest->fields.list.items : NULL;
}

/* Fails, with the key to mend, if a field matches only as people may mistype the pattern. */
void check_spelling(Manifest *manifest, const char *pattern);

#endif
