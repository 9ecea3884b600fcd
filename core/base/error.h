/* How core/ reports failure: a function returns false or NULL, and fills in an Error. */
#ifndef CORE_BASE_ERROR_H
#define CORE_BASE_ERROR_H

#include "core/base/buffer.h"

typedef enum {
    ERROR_NONE,
    ERROR_MEMORY,
    ERROR_INPUT,       /* a bad argument or file, or one that cannot be read */
    ERROR_REFUSED,     /* a change that breaks a rule; nothing was changed */
    ERROR_BUSY,        /* another writer was in the way; trying again may work */
    ERROR_WRITE,       /* the system failed to store a change */
    ERROR_INTERRUPTED, /* the host asked to stop */
} ErrorKind;

/* All zeros is no error. */
typedef struct {
    ErrorKind kind;
    Buffer message;
} Error;

/* Replaces whatever `error` held. */
void error_set(Error *error, ErrorKind kind, const char *format, ...) PRINTF_LIKE(3, 4);

/* An ERROR_INPUT that reads "file:line: cause". */
void error_set_at(Error *error, const char *file, size_t line, const char *format, ...)
    PRINTF_LIKE(4, 5);

/* Puts "file:line: " before the message of an error that is set. */
void error_place(Error *error, const char *file, size_t line);

/* The kind to report: ERROR_MEMORY if the message itself could not be stored. */
ErrorKind error_kind(const Error *error);

void error_clear(Error *error);

/* These are false, so that a function can `return FAIL(...)`. */
#define FAIL(...) (error_set(__VA_ARGS__), false)
#define FAIL_AT(...) (error_set_at(__VA_ARGS__), false)

static inline bool fail_memory(Error *error) {
    error->kind = ERROR_MEMORY;
    return false;
}

static inline bool buffer_check(const Buffer *buffer, Error *error) {
    return !buffer->failed || fail_memory(error);
}

/* Users' text in a message, cut short if it is long: FAIL(e, kind, "no " QUOTED, QUOTE(text)). */
#define QUOTED "'%.*s%s'"
#define QUOTE(text)                                                                                \
    quoted_length(text), (text).bytes ? (text).bytes : "",                                         \
        (size_t)quoted_length(text) < (text).length ? "..." : ""
int quoted_length(Text text);

#endif
