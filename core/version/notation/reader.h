/* The steps that every notation reads with, and the wording of a malformed range. */
#ifndef CORE_VERSION_NOTATION_READER_H
#define CORE_VERSION_NOTATION_READER_H

#include "core/version/scheme/scheme.h"

typedef struct {
    Text text;
    size_t at;
    Error *error;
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

#endif
