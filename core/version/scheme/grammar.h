/* The pieces that the schemes' strict grammars are made of, and the wording of their faults. */
#ifndef CORE_VERSION_SCHEME_GRAMMAR_H
#define CORE_VERSION_SCHEME_GRAMMAR_H

#include "core/base/text/buffer.h"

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

#endif
