/* Characters in UTF-8 and UTF-16. No input fails: a stray byte in UTF-8 is Windows-1252. */
#ifndef CORE_BASE_ENCODING_H
#define CORE_BASE_ENCODING_H

#include "core/base/buffer.h"

typedef enum { ENCODING_UTF8, ENCODING_UTF16_LE, ENCODING_UTF16_BE } Encoding;

/* From the byte-order mark, whose length it gives too, or from a first ASCII character. */
Encoding encoding_detect(Text bytes, size_t *mark_length);

/* The character at `*at`, which moves past it. */
uint32_t encoding_next(Encoding encoding, Text bytes, size_t *at);

size_t utf8_length(uint32_t character);
bool is_ascii_text(Text bytes);
bool is_utf8_text(Text bytes);

void write_as_utf8(Buffer *out, Encoding encoding, Text bytes);
void write_as_utf16(Buffer *out, Encoding encoding, Text utf8);

/* Both leave a malformed escape as it is. The second takes a string without its quotes. */
void write_percent_decoded(Buffer *out, Text text);
void write_json_unescaped(Buffer *out, Text text);

#endif
