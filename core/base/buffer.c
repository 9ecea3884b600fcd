#include "core/base/buffer.h"
#include <stdio.h>

enum { FIRST_CAPACITY = 64, INT64_DIGITS = 19 };

bool buffer_grow(Buffer *buffer, size_t extra) {
    if (buffer->failed || extra > SIZE_MAX / 2 - buffer->length) {
        buffer->failed = true;
        return false;
    }
    size_t capacity = buffer->capacity < FIRST_CAPACITY ? FIRST_CAPACITY : buffer->capacity * 2;
    if (capacity < buffer->length + extra)
        capacity = buffer->length + extra;
    char *bytes = realloc(buffer->on_heap ? buffer->bytes : NULL, capacity);
    if (!bytes) {
        buffer->failed = true;
        return false;
    }
    if (!buffer->on_heap && buffer->length > 0)
        memcpy(bytes, buffer->bytes, buffer->length);
    buffer->bytes = bytes;
    buffer->capacity = capacity;
    buffer->on_heap = true;
    return true;
}

void buffer_add_integer(Buffer *buffer, int64_t number) {
    char digits[INT64_DIGITS];
    size_t start = sizeof digits;
    uint64_t rest = number < 0 ? 0 - (uint64_t)number : (uint64_t)number;
    do {
        digits[--start] = (char)('0' + rest % 10);
        rest /= 10;
    } while (rest > 0);
    if (number < 0)
        buffer_add_char(buffer, '-');
    buffer_add(buffer, (Text){digits + start, sizeof digits - start});
}

void buffer_format_list(Buffer *buffer, const char *format, va_list arguments) {
    va_list measured;
    va_copy(measured, arguments);
    int length = vsnprintf(NULL, 0, format, measured);
    va_end(measured);
    if (length < 0 || !buffer_reserve(buffer, (size_t)length + 1)) {
        buffer->failed = true;
        return;
    }
    int written = vsnprintf(buffer->bytes + buffer->length, (size_t)length + 1, format, arguments);
    if (written == length)
        buffer->length += (size_t)length;
    else
        buffer->failed = true;
}

void buffer_format(Buffer *buffer, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    buffer_format_list(buffer, format, arguments);
    va_end(arguments);
}

const char *buffer_string(Buffer *buffer) {
    if (buffer->failed || !buffer_reserve(buffer, 1))
        return NULL;
    buffer->bytes[buffer->length] = '\0';
    return buffer->bytes;
}
