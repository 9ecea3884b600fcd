/* A versioning scheme: what is valid in it, what it calls the parts, and what comes next. */
#ifndef CORE_VERSION_SCHEME_SCHEME_H
#define CORE_VERSION_SCHEME_SCHEME_H

#include "core/version/order.h"
#include "core/version/scheme/grammar.h"
#include "core/version/tolerant/precedence.h"

/* What a range may ask of a version besides its place in the order: a sum of these traits. */
typedef unsigned VersionKind;
enum { KIND_PRERELEASE = 1, KIND_POST = 2, KIND_LOCAL = 4, KIND_COUNT = 8 };

/* How its ranges are written. */
typedef enum {
    NOTATION_NPM,
    NOTATION_CARGO,
    NOTATION_PEP440,
    NOTATION_GEM,
    NOTATION_MAVEN,
    NOTATION_NUGET,
    NOTATION_RPM,
    NOTATION_COMPARISONS,
} NotationId;

typedef struct {
    const char *name;
    const Order *order;
    NotationId notation;
    bool (*validate)(Scan *scan);

    /* Set where the tolerant reader does not apply. Nothing below that takes a Version does then.
     */
    const struct Ecosystem *ecosystem;

    /* If set, validates a plain version that is read already, which saves reading it twice. */
    bool (*accepts_read)(const Version *version);
    const char *(*stage)(const Version *version);

    /* The parts, in the scheme's words. NULL for one that it does not have. */
    const char *const *number_names; /* NULL-terminated */
    const char *pre_name;
    const char *post_name;
    const char *build_name;

    size_t least_numbers;       /* how many numbers its plainest spelling has */
    bool has_any_numbers;       /* more may follow the named ones */
    bool last_number_is_absent; /* when left out, rather than zero */
    bool build_is_number;       /* and is never left out */

    const char *const *bump_parts; /* NULL-terminated; NULL if it has no bumps */
    /* Writes the next version, for an index into `bump_parts`. False if there is none. */
    bool (*bump)(Buffer *out, const Version *version, size_t part, Text identifier);
    /* The grammar of the identifier that a caller gives to `bump`; NULL if it takes none. */
    bool (*validate_identifier)(Scan *scan, size_t part);
} Scheme;

extern const Scheme scheme_version;
extern const Scheme scheme_semver;
extern const Scheme scheme_dynaver;
extern const Scheme scheme_rapid;
extern const Scheme scheme_kanban;
extern const Scheme scheme_pep440;
extern const Scheme scheme_debian;
extern const Scheme scheme_rpm;
extern const Scheme scheme_pacman;
extern const Scheme scheme_apk;
extern const Scheme scheme_maven;
extern const Scheme scheme_gem;
extern const Scheme scheme_nuget;
extern const Scheme scheme_cargo;

/* All the schemes, the default first; NULL past the last. */
const Scheme *scheme_at(size_t index);

/* Both take its other names too. The first gives NULL, with no error, for an unknown one. */
const Scheme *scheme_find(Text name);
const Scheme *scheme_named(Text name, Error *error);

/* Whether `text` is valid exactly as it stands. */
bool scheme_accepts(const Scheme *scheme, Text text);

/* Writes the fault and its place. False, with nothing written, for valid text. */
bool scheme_write_fault(Buffer *out, const Scheme *scheme, Text text);

/* Reads text that is valid but for a leading `v` and outer white space. Not for an ecosystem. */
bool scheme_read(const Scheme *scheme, Text text, Version *version);

/* The same, with an error that calls the text `what` and names its fault. */
bool scheme_require(const Scheme *scheme, Text text, const char *what, Version *version,
                    Error *error);

#endif
