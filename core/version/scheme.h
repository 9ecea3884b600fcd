/* Versioning schemes: what is valid in each, what it calls the parts, and what comes next. */
#ifndef CORE_VERSION_SCHEME_H
#define CORE_VERSION_SCHEME_H

#include "core/base/buffer.h"
#include "core/version/order.h"

/* The pieces that the schemes' strict grammars are made of, and the wording of their faults. */

typedef enum {
    FAULT_MISSING,
    FAULT_UNEXPECTED_IN,
    FAULT_UNEXPECTED_AFTER,
    FAULT_LEADING_ZERO,
    FAULT_ZERO,
    FAULT_EMPTY_IDENTIFIER,
    FAULT_WILDCARD,
    FAULT_UNFINISHED,
} FaultKind;

/* A walk over one text. When a step returns false, `at` and `part` are the place of the fault. */
typedef struct {
    Text text;
    size_t at;
    const char *part; /* the part being read, in the scheme's words */
    FaultKind fault;
} Scan;

typedef enum { ZEROS_REFUSED, ZEROS_ALLOWED } LeadingZeros;

/* Steps over `c` if it comes next. */
bool scan_accept(Scan *scan, char c);

bool scan_fail(Scan *scan, FaultKind fault);

/* Fails at `at`, where `part` is missing or has a byte that it cannot have. */
static inline bool scan_fail_in(Scan *scan, size_t at, const char *part) {
    scan->at = at;
    scan->part = part;
    scan->fault = at == scan->text.length ? FAULT_MISSING : FAULT_UNEXPECTED_IN;
    return false;
}

/* A number, after `prefix` unless that is NUL. */
bool scan_number(Scan *scan, char prefix, const char *part, LeadingZeros zeros);

/* `count` numbers with dots between them. */
bool scan_numbers(Scan *scan, const char *const *parts, size_t count, LeadingZeros zeros);

/* SemVer's dot-separated identifiers. */
bool scan_identifiers(Scan *scan, const char *part, LeadingZeros zeros);

/* One or more letters, digits and bytes of `punctuation`. */
bool scan_word(Scan *scan, const char *part, const char *punctuation);

bool scan_end(Scan *scan);

/* Such as "leading zero in minor at character 3". */
void scan_write_fault(Buffer *out, const Scan *scan);

/* Names the byte at `at` for a message: 'x', or what kind of byte it is. */
void write_byte_name(Buffer *out, Text text, size_t at);

/* What a range may ask of a version besides its place in the order: a sum of these traits. */
typedef unsigned VersionKind;
enum { KIND_PRERELEASE = 1, KIND_POST = 2, KIND_LOCAL = 4, KIND_COUNT = 8 };

/* Looking for a version inside an interval, among those that lie closest above its lower end. */

typedef struct NeighbourSearch {
    Buffer stem;  /* where a writer spells what it offers next */
    size_t depth; /* no end of the interval has as many parts */
    /* Tries the stem with each of `suffixes` after it, and empties it. The last is empty. */
    void (*offer)(struct NeighbourSearch *search, const char *const *suffixes);
} NeighbourSearch;

/*
 * Offers `version` and, for each kind, the lowest version above it, or one closer than `depth`
 * parts can tell where none is lowest. Absent text stands for the open end. Any offer may be
 * invalid or miss.
 */
typedef void NeighbourWriter(NeighbourSearch *search, Text version);

/* What an ecosystem's scheme has in place of the tolerant reader. It takes only valid text. */

enum { MOST_PARTS = 4 };

typedef struct {
    const char *name;
    Text text; /* absent where the version has none */
    bool is_number;
    size_t end; /* of the version cut short after this part */
} Part;

/* Every Text points into the version. */
typedef struct {
    Text epoch;         /* absent in an ecosystem that has none */
    Text numbers;       /* the dotted ones that it starts with; may be empty */
    bool hides_numbers; /* more follow those in another form, as in Perl's 1.002003 */
    Text prerelease;    /* absent in a full release */
    Text build;
    bool has_build;        /* in this ecosystem, where it takes no part in the order */
    Part rest[MOST_PARTS]; /* in the ecosystem's words, up to the first with no name */
} Parts;

/* How the ecosystem usually writes a SemVer. */
typedef struct {
    const char *before_prerelease;
    size_t least_numbers;
    bool joins_counter; /* `rc1` for `rc.1` */
    bool keeps_hyphens; /* else they become dots */
    bool keeps_build;
} UsualSpelling;

typedef struct Ecosystem {
    void (*split)(Text text, Parts *parts);
    UsualSpelling spelling;
    /* Writes the one spelling that the ecosystem's tools print. NULL if they keep any. */
    void (*normalize)(Buffer *out, Text text);
    /* As a scheme's; NULL if it has no bumps. */
    bool (*bump)(Buffer *out, Text text, size_t part, Text identifier);
    /* The index of the first number in which two unequal versions differ, if `split` hides some. */
    size_t (*first_difference)(Text a, Text b);
    /* NULL where its ranges go by the order alone. */
    VersionKind (*kind_of)(Text text);
    /* NULL where there is a version between any two, and below each but the lowest. */
    NeighbourWriter *offer_neighbours;
    /* Where versions begin, if that is NULL and they do not go down without end. */
    const char *lowest_key;
} Ecosystem;

/* What follows the first `mark`; absent if there is none. */
static inline Text text_after(Text text, char mark) {
    size_t at = text_find(text, 0, mark);
    return at < text.length ? text_from(text, at + 1) : NO_TEXT;
}

/* Where `slice` ends in `text`. */
static inline size_t end_in(Text text, Text slice) {
    return (size_t)(slice.bytes - text.bytes) + slice.length;
}

/* Without the zeros that are its last numbers, so perhaps empty. */
static inline Text significant_numbers(Text numbers) {
    size_t end = numbers.length;
    while (end > 0 && (numbers.bytes[end - 1] == '0' || numbers.bytes[end - 1] == '.'))
        end--;
    return text_slice(numbers, 0, end > 0 ? text_skip(numbers, end, is_digit) : 0);
}

/* How a scheme's ranges are written. */
typedef enum {
    NOTATION_NPM,
    NOTATION_CARGO,
    NOTATION_PEP440,
    NOTATION_GEM,
    NOTATION_MAVEN,
    NOTATION_NUGET,
    NOTATION_RPM,
    NOTATION_COMPARISONS,
    NOTATION_LOOSE,
    NOTATION_HACKAGE,
    NOTATION_COMPOSER,
    NOTATION_PUB,
    NOTATION_CONDA,
    NOTATION_PERL,
    NOTATION_HEX,
    NOTATION_TERRAFORM,
    NOTATION_HELM,
} NotationId;

typedef struct {
    const char *name;
    const Order *order;
    NotationId notation;
    bool (*validate)(Scan *scan);

    /* Set where the tolerant reader does not apply, nor anything below that takes a Version. */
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
extern const Scheme scheme_loose;
extern const Scheme scheme_cran;
extern const Scheme scheme_hackage;
extern const Scheme scheme_composer;
extern const Scheme scheme_pub;
extern const Scheme scheme_conda;
extern const Scheme scheme_perl;
extern const Scheme scheme_hex;
extern const Scheme scheme_terraform;
extern const Scheme scheme_helm;

/* All the schemes, the default first; NULL past the last. */
const Scheme *scheme_at(size_t index);

/* Both take its other names too. The first gives NULL, with no error, for an unknown one. */
const Scheme *scheme_find(Text name);
const Scheme *scheme_named(Text name, Error *error);

/* One of those names, in lower case and without a suffix. */
typedef struct {
    const char *name;
    const Scheme *scheme; /* NULL for an unknown name, and past the last */
} SchemeName;

SchemeName scheme_name_at(size_t index);
SchemeName scheme_name_find(Text name);

/* Only by the names of 0.2.0, for version_scheme(), whose NULLs are in users' indexes too. */
const Scheme *scheme_find_frozen(Text name);

/* `${lexer.version}`, `N/A` or `[2,3)`, which Maven and RPM would take for versions. */
static inline bool is_placeholder(Text text) {
    return text_skip(text, 0, is_not_digit) == text.length || text_has(text, '$') ||
           text_has(text, ',') || is_one_of(text_at(text, 0), "[(");
}

/* Whether `text` is valid exactly as it stands. */
bool scheme_accepts(const Scheme *scheme, Text text);

/* Writes the fault and its place. False, with nothing written, for valid text. */
bool scheme_write_fault(Buffer *out, const Scheme *scheme, Text text);

/* Reads text that is valid but for a leading `v` and outer white space. Not for an ecosystem. */
bool scheme_read(const Scheme *scheme, Text text, Version *version);

/* The same, with an error that calls the text `what` and names its fault. */
bool scheme_require(const Scheme *scheme, Text text, const char *what, Version *version,
                    Error *error);

/* The parts of SemVer that other schemes build on. */

enum { SEMVER_MAJOR, SEMVER_MINOR, SEMVER_PATCH, SEMVER_NUMBERS };

typedef enum {
    BUMP_MAJOR,
    BUMP_MINOR,
    BUMP_PATCH,
    BUMP_PREMAJOR,
    BUMP_PREMINOR,
    BUMP_PREPATCH,
    BUMP_PRERELEASE,
    BUMP_RELEASE,
    SEMVER_BUMP_COUNT
} SemverBump;

#define SEMVER_BUMP_NAMES                                                                          \
    "major", "minor", "patch", "premajor", "preminor", "prepatch", "prerelease", "release"

extern const char *const semver_number_names[];
extern const char *const semver_bump_parts[];

/* The optional pre-release and build, and then the end of the text. */
bool semver_validate_tail(Scan *scan);
bool semver_validate_identifier(Scan *scan, size_t part);
const char *semver_stage(const Version *version);

/* npm's increments, for a version of any shape. */
bool semver_bump(Buffer *out, const Version *version, size_t part, Text identifier);

/* Raises the number at `index`, unless the version is a pre-release of the very result. */
void semver_bump_number(Buffer *out, const Version *version, size_t index);

#endif
