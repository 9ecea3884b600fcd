/* The tokens of Python or Dart, as far as telling code from strings and comments needs. */
#ifndef CORE_MANIFEST_SYNTAX_SOURCE_H
#define CORE_MANIFEST_SYNTAX_SOURCE_H

#include "core/manifest/syntax/search.h"

typedef enum { SOURCE_PYTHON, SOURCE_DART } Language;

typedef enum {
    SOURCE_END,  /* also after an error */
    SOURCE_WORD, /* a name or a number */
    SOURCE_STRING,
    SOURCE_TEMPLATE, /* a string with something computed in it */
    SOURCE_SYMBOL,   /* in Python also a line ending outside brackets, which reads `;` */
} SourceKind;

typedef struct {
    SourceKind kind;
    Text text; /* of a string, what is between its quotes */
    size_t offset;
    size_t depth; /* of the brackets around it; Dart's braces do not count */
} SourceToken;

/* Start with `search` and `language` set. */
typedef struct {
    Search *search;
    Language language;
    size_t at;
    size_t depth;
} Source;

SourceToken source_next(Source *source);

static inline bool token_is(SourceToken token, const char *text) {
    return (token.kind == SOURCE_WORD || token.kind == SOURCE_SYMBOL) && text_is(token.text, text);
}

#endif
