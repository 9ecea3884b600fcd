/* What the notations of ranges build with and read with. */
#ifndef CORE_VERSION_RANGE_NOTATION_H
#define CORE_VERSION_RANGE_NOTATION_H

#include "core/version/range.h"
#include "core/version/scheme.h"

/*
 * What a notation builds a range with. A range is a union of alternatives, and each is one span
 * with holes in it. A failed allocation is remembered, and checked once at the end.
 */

typedef struct {
    Range *range;
    bool include_prerelease;
    VersionKind kind_count;
    bool hides_all_prereleases; /* whichever alternative admits them */
    Interval all;               /* the open ends */
    Buffer scratch;             /* where the next cut's version or key is spelled */
    bool failed;

    /* The present alternative. */
    Interval span;
    Intervals holes;
    Intervals holes_of_kind[KIND_COUNT];
    Intervals admitted;
    Cut spelling; /* has no version unless one is required */
    VersionKind spelling_kind;
} RangeBuilder;

/* The range has its scheme and order. */
void builder_start(RangeBuilder *builder, Range *range, bool include_prerelease,
                   VersionKind kind_count);

/* Takes what the scratch buffer holds. The text lives as long as the range. */
Text builder_take(RangeBuilder *builder);

/* The cut just before the version in the scratch buffer, which it takes. */
Cut builder_cut(RangeBuilder *builder);

static inline Cut cut_after(Cut cut) {
    cut.is_after = true;
    return cut;
}

void builder_require(RangeBuilder *builder, Interval interval);
/* Only the normal form that `before` has as its version, and not others that are equal to it. */
void builder_require_spelling(RangeBuilder *builder, Cut before, VersionKind kind);
void builder_exclude(RangeBuilder *builder, Interval interval);
void builder_exclude_kinds(RangeBuilder *builder, KindSet kinds, Interval interval);

/* Without include_prerelease, the second excludes all pre-releases that the first has not named. */
void builder_admit_prereleases(RangeBuilder *builder, Interval interval);
void builder_hide_prereleases(RangeBuilder *builder);

void builder_end_alternative(RangeBuilder *builder);

/* Alternatives that end between these two are one condition of the outer one. Not with kinds. */
typedef struct {
    Intervals intervals;
    Interval span;
    Intervals holes;
} OuterRange;

OuterRange builder_open_group(RangeBuilder *builder);
void builder_close_group(RangeBuilder *builder, OuterRange outer);

/* Merges the alternatives, and frees the builder. False if memory ran out at any step. */
bool builder_finish(RangeBuilder *builder);

/* The steps that every notation reads with, and the wording of a malformed range. */

typedef struct {
    Text text;
    size_t at;
    Error *error;
    size_t depth; /* of the brackets around `at` */
} RangeReader;

typedef enum {
    OPERATOR_EQUAL,
    OPERATOR_NOT_EQUAL,
    OPERATOR_LESS,
    OPERATOR_AT_MOST,
    OPERATOR_GREATER,
    OPERATOR_AT_LEAST,
    OPERATOR_TILDE, /* each notation has its own meaning of "compatible" */
    OPERATOR_CARET,
    OPERATOR_HYPHEN,    /* npm's `A - B` */
    OPERATOR_IDENTICAL, /* Python's `===` */
    OPERATOR_PREFIX,    /* conda's `=` */
    OPERATOR_NONE,
} Operator;

typedef struct {
    const char *symbol;
    Operator meaning;
} OperatorSymbol;

static inline char reader_peek(const RangeReader *reader) {
    return text_at(reader->text, reader->at);
}

static inline void reader_skip_space(RangeReader *reader) {
    reader->at = text_skip(reader->text, reader->at, is_space);
}

/* Steps over `symbol` if it comes next. */
bool reader_accept(RangeReader *reader, const char *symbol);

/* Steps over the first of `symbols` that comes next. The last is empty, and so is the default. */
Operator reader_operator(RangeReader *reader, const OperatorSymbol *symbols);

/* Whether `||` or the end comes next. */
bool reader_ends_alternative(const RangeReader *reader);

/* Fails unless the text from here to `end` is valid in the scheme. */
bool reader_check_version(const RangeReader *reader, size_t end, const Scheme *scheme);

/* False, with an error that says what was expected at `at`. */
bool reader_fail_at(const RangeReader *reader, size_t at, const char *expected);

static inline bool reader_fail(const RangeReader *reader, const char *expected) {
    return reader_fail_at(reader, reader->at, expected);
}

/* A way of writing ranges. It only parses: the builder makes the intervals. */

typedef bool RangeStep(RangeReader *reader, RangeBuilder *builder);

typedef struct Notation {
    /* Reads up to `||` or the end. */
    RangeStep *read_alternative;
    /* How many kinds of version it tells apart; 0 if it goes by the order alone. */
    VersionKind kind_count;
} Notation;

extern const Notation notation_npm;
extern const Notation notation_cargo;
extern const Notation notation_pep440;
extern const Notation notation_gem;
extern const Notation notation_maven;
extern const Notation notation_nuget;
extern const Notation notation_rpm;
extern const Notation notation_comparisons;
extern const Notation notation_loose;
extern const Notation notation_hackage;
extern const Notation notation_composer;
extern const Notation notation_pub;
extern const Notation notation_conda;
extern const Notation notation_perl;
extern const Notation notation_hex;
extern const Notation notation_terraform;
extern const Notation notation_helm;
extern const Notation notation_vers;

typedef enum { NOT_VERS, VERS_OF_A_SCHEME, VERS_ALL, VERS_NONE } VersType;
VersType vers_type(Text range);

/* For a `vers:` range of a scheme, gives that scheme; else leaves `*scheme`. */
bool vers_find_scheme(Text range, const Scheme **scheme, Error *error);

/* What the notations share whose alternatives are comparisons, with commas between them. */

/* `<`, `<=`, `>`, `>=`, `=`, `==` and `!=`, with Debian's `<<` and `>>`. None means `=`. */
extern const OperatorSymbol comparison_operators[];

/* Those without Debian's, and `~`, `~>` and `^`. */
extern const OperatorSymbol npm_operators[];

/* Those without Debian's and `==`, and `~>`. */
extern const OperatorSymbol gem_operators[];

/* Reads clauses with `joint` between them, and the space around each. */
bool read_joined(RangeReader *reader, RangeBuilder *builder, RangeStep *read_clause,
                 const char *joint);

/* Reads a whole alternative. */
bool read_clauses(RangeReader *reader, RangeBuilder *builder, RangeStep *read_clause);

/* Reads a version that is valid in the range's scheme, and the space around it. */
bool read_version(RangeReader *reader, RangeBuilder *builder, Cut *before);

/* Applies a comparison with something that takes up the interval `equal`. */
void apply_comparison(RangeBuilder *builder, Operator comparison, Interval equal);

/* The interval that holds just the version after `before`. */
static inline Interval only(Cut before) {
    return (Interval){before, cut_after(before)};
}

#endif
