/* The grammar of ranges: npm's, with commas, `!=`, `==` and versions of any scheme. */
#ifndef CORE_VERSION_RANGE_SYNTAX_H
#define CORE_VERSION_RANGE_SYNTAX_H

#include "core/base/error.h"
#include "core/version/tolerant/reader.h"

typedef enum {
    OPERATOR_EQUAL,
    OPERATOR_NOT_EQUAL,
    OPERATOR_LESS,
    OPERATOR_AT_MOST,
    OPERATOR_GREATER,
    OPERATOR_AT_LEAST,
    OPERATOR_TILDE,
    OPERATOR_CARET,
    OPERATOR_HYPHEN, /* `operand - upper` */
} Operator;

/* A version, or a partial one such as `1.2`, `1.x` or `*` that stands for all that start so. */
typedef struct {
    Version version; /* of a partial one, only the numbers before the wildcard */
    size_t number_count;
    bool is_partial;
    bool has_prefix; /* `v` or `=` */
} Operand;

typedef struct {
    Operator kind;
    Operand operand;
    Operand upper;
} Comparator;

typedef enum { TOKEN_COMPARATOR, TOKEN_OR, TOKEN_END, TOKEN_ERROR } RangeToken;

typedef struct {
    Text text;
    size_t at;
    bool follows_comparator; /* with no `||` or comma since */
} RangeReader;

RangeToken range_read(RangeReader *reader, Comparator *comparator, Error *error);

#endif
