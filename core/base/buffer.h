/* A growing byte string. A failed allocation is remembered, so a writer checks once, at the end. */
#ifndef CORE_BASE_BUFFER_H
#define CORE_BASE_BUFFER_H

#include "core/base/text.h"
#include <stdarg.h>
#include <stdint.h>
#include <stdlib.h>

/* To gcc for Windows, `printf` means Microsoft's, and not the standard one that it links. */
#if defined __MINGW32__ && !defined __clang__
#define PRINTF_LIKE(format_at, first_at) __attribute__((format(gnu_printf, format_at, first_at)))
#elif defined __GNUC__
#define PRINTF_LIKE(format_at, first_at) __attribute__((format(printf, format_at, first_at)))
#else
#define PRINTF_LIKE(format_at, first_at)
#endif

/* All zeros is an empty buffer. */
typedef struct {
    char *bytes;
    size_t length;
    size_t capacity;
    bool on_heap;
    bool failed; /* memory ran out, and the content is incomplete */
} Buffer;

/* A buffer that starts in the caller's array and moves to the heap when it outgrows it. */
#define BUFFER_IN(array) ((Buffer){.bytes = (array), .capacity = sizeof(array)})

bool buffer_grow(Buffer *buffer, size_t extra);

/* Inline, so that freeing one that never left the stack costs a test. */
static inline void buffer_free(Buffer *buffer) {
    if (buffer->on_heap)
        free(buffer->bytes);
    *buffer = (Buffer){0};
}

static inline bool buffer_reserve(Buffer *buffer, size_t extra) {
    return buffer->capacity - buffer->length >= extra || buffer_grow(buffer, extra);
}

static inline void buffer_add_char(Buffer *buffer, char c) {
    if (buffer_reserve(buffer, 1))
        buffer->bytes[buffer->length++] = c;
}

static inline void buffer_add(Buffer *buffer, Text text) {
    if (text.length > 0 && buffer_reserve(buffer, text.length)) {
        INVARIANT(buffer->bytes && text.bytes);
        memcpy(buffer->bytes + buffer->length, text.bytes, text.length);
        buffer->length += text.length;
    }
}

static inline void buffer_add_string(Buffer *buffer, const char *string) {
    buffer_add(buffer, text_of(string));
}

static inline void buffer_add_in_lower_case(Buffer *buffer, Text text) {
    for (size_t i = 0; i < text.length; i++)
        buffer_add_char(buffer, to_lower(text_bytes(text)[i]));
}

/* Valid until the buffer next grows. */
static inline Text buffer_text(const Buffer *buffer) {
    return (Text){buffer->bytes ? buffer->bytes : "", buffer->length};
}

void buffer_add_integer(Buffer *buffer, int64_t number);
/* Both leave a NUL after the content. */
void buffer_format(Buffer *buffer, const char *format, ...) PRINTF_LIKE(2, 3);
void buffer_format_list(Buffer *buffer, const char *format, va_list arguments) PRINTF_LIKE(2, 0);

/* The content with a NUL after it, still owned by the buffer; NULL if memory ran out. */
const char *buffer_string(Buffer *buffer);

#endif
