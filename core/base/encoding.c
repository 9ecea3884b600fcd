#include "core/base/encoding.h"

enum {
    REPLACEMENT = 0xFFFD,
    HIGH_SURROGATE = 0xD800,
    LOW_SURROGATE = 0xDC00,
    SURROGATES_END = 0xE000,
    LAST_CHARACTER = 0x10FFFF,
};

Encoding encoding_detect(Text bytes, size_t *mark_length) {
    *mark_length = 2;
    if (text_starts_with(bytes, "\xFF\xFE"))
        return ENCODING_UTF16_LE;
    if (text_starts_with(bytes, "\xFE\xFF"))
        return ENCODING_UTF16_BE;
    *mark_length = text_starts_with(bytes, "\xEF\xBB\xBF") ? 3 : 0;
    if (bytes.length < 2 || (bytes.bytes[0] == '\0') == (bytes.bytes[1] == '\0'))
        return ENCODING_UTF8;
    return bytes.bytes[0] == '\0' ? ENCODING_UTF16_BE : ENCODING_UTF16_LE;
}

size_t utf8_length(uint32_t character) {
    return 1U + (character >= 0x80) + (character >= 0x800) + (character >= 0x10000);
}

static uint32_t from_windows_1252(unsigned char byte) {
    static const uint16_t from_0x80[] = {
        0x20AC, 0xFFFD, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160,
        0x2039, 0x0152, 0xFFFD, 0x017D, 0xFFFD, 0xFFFD, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
        0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0xFFFD, 0x017E, 0x0178,
    };
    return byte >= 0x80 && byte < 0xA0 ? from_0x80[byte - 0x80] : byte;
}

static bool is_surrogate(uint32_t unit) {
    return unit >= HIGH_SURROGATE && unit < SURROGATES_END;
}

static uint32_t next_in_utf8(Text bytes, size_t *at) {
    size_t start = (*at)++;
    unsigned char lead = (unsigned char)bytes.bytes[start];
    if (lead < 0xC2 || lead > 0xF4)
        return from_windows_1252(lead);
    size_t length = 2U + (lead >= 0xE0) + (lead >= 0xF0);
    uint32_t character = lead & (0x7FU >> length);
    for (size_t i = 1; i < length; i++) {
        char next = text_at(bytes, start + i);
        if (!is_utf8_continuation(next))
            return from_windows_1252(lead);
        character = character << 6 | ((unsigned char)next & 0x3FU);
    }
    if (utf8_length(character) != length || is_surrogate(character) || character > LAST_CHARACTER)
        return from_windows_1252(lead);
    *at = start + length;
    return character;
}

static uint32_t unit_at(Encoding encoding, Text bytes, size_t at) {
    if (at + 2 > bytes.length)
        return REPLACEMENT;
    uint32_t first = (unsigned char)bytes.bytes[at];
    uint32_t second = (unsigned char)bytes.bytes[at + 1];
    return encoding == ENCODING_UTF16_LE ? second << 8 | first : first << 8 | second;
}

uint32_t encoding_next(Encoding encoding, Text bytes, size_t *at) {
    if (encoding == ENCODING_UTF8)
        return next_in_utf8(bytes, at);
    uint32_t unit = unit_at(encoding, bytes, *at);
    *at = *at + 2 < bytes.length ? *at + 2 : bytes.length;
    if (!is_surrogate(unit))
        return unit;
    uint32_t low = unit_at(encoding, bytes, *at);
    if (unit >= LOW_SURROGATE || low < LOW_SURROGATE || !is_surrogate(low))
        return REPLACEMENT;
    *at += 2;
    return 0x10000 + ((unit - HIGH_SURROGATE) << 10) + (low - LOW_SURROGATE);
}

static size_t skip_ascii(Text bytes, size_t at) {
    for (uint64_t word; bytes.length - at >= sizeof word; at += sizeof word) {
        memcpy(&word, bytes.bytes + at, sizeof word);
        if (word & 0x8080808080808080U)
            break;
    }
    while (at < bytes.length && (unsigned char)bytes.bytes[at] < 0x80)
        at++;
    return at;
}

bool is_ascii_text(Text bytes) {
    return skip_ascii(bytes, 0) == bytes.length;
}

bool is_utf8_text(Text bytes) {
    for (size_t at = skip_ascii(bytes, 0); at < bytes.length; at = skip_ascii(bytes, at)) {
        size_t start = at;
        next_in_utf8(bytes, &at);
        if (at == start + 1)
            return false;
    }
    return true;
}

void write_as_utf8(Buffer *out, Encoding encoding, Text bytes) {
    static const unsigned char lead_by_length[] = {0, 0x00, 0xC0, 0xE0, 0xF0};
    for (size_t at = 0; at < bytes.length;) {
        uint32_t character = encoding_next(encoding, bytes, &at);
        size_t length = utf8_length(character);
        size_t shift = 6 * (length - 1);
        buffer_add_char(out, (char)(lead_by_length[length] | character >> shift));
        while (shift > 0) {
            shift -= 6;
            buffer_add_char(out, (char)(0x80 | (character >> shift & 0x3F)));
        }
    }
}

static void write_unit(Buffer *out, Encoding encoding, uint32_t unit) {
    bool is_little = encoding == ENCODING_UTF16_LE;
    buffer_add_char(out, (char)(is_little ? unit & 0xFF : unit >> 8));
    buffer_add_char(out, (char)(is_little ? unit >> 8 : unit & 0xFF));
}

void write_as_utf16(Buffer *out, Encoding encoding, Text utf8) {
    for (size_t at = 0; at < utf8.length;) {
        uint32_t character = next_in_utf8(utf8, &at);
        if (character >= 0x10000) {
            write_unit(out, encoding, HIGH_SURROGATE + ((character - 0x10000) >> 10));
            character = LOW_SURROGATE + (character & 0x3FF);
        }
        write_unit(out, encoding, character);
    }
}

/* -1 for any other byte. */
static int hex_value(char c) {
    char lower = to_lower(c);
    return is_digit(c) ? c - '0' : lower >= 'a' && lower <= 'f' ? lower - 'a' + 10 : -1;
}

void write_percent_decoded(Buffer *out, Text text) {
    for (size_t at = 0; at < text.length; at++) {
        int high = hex_value(text_at(text, at + 1));
        int low = hex_value(text_at(text, at + 2));
        if (text.bytes[at] == '%' && high >= 0 && low >= 0) {
            buffer_add_char(out, (char)(high * 16 + low));
            at += 2;
        } else {
            buffer_add_char(out, text.bytes[at]);
        }
    }
}

/* Reads a run of `\uXXXX` into `utf16`, and gives its end. */
static size_t read_escaped_units(Buffer *utf16, Text text, size_t at) {
    enum { DIGITS = 4 };
    for (; text_starts_with(text_from(text, at), "\\u"); at += strlen("\\u") + DIGITS) {
        uint32_t unit = 0;
        for (size_t i = 0; i < DIGITS; i++) {
            int digit = hex_value(text_at(text, at + strlen("\\u") + i));
            if (digit < 0)
                return at;
            unit = unit << 4 | (uint32_t)digit;
        }
        write_unit(utf16, ENCODING_UTF16_BE, unit);
    }
    return at;
}

void write_json_unescaped(Buffer *out, Text text) {
    static const char letters[] = "\"\\/bfnrt";
    static const char meanings[] = "\"\\/\b\f\n\r\t";
    Buffer utf16 = {0};
    for (size_t at = 0; at < text.length;) {
        size_t end = read_escaped_units(&utf16, text, at);
        if (end > at) {
            write_as_utf8(out, ENCODING_UTF16_BE, buffer_text(&utf16));
            utf16.length = 0;
            at = end;
        } else if (text.bytes[at] == '\\' && is_one_of(text_at(text, at + 1), letters)) {
            buffer_add_char(out, meanings[strchr(letters, text.bytes[at + 1]) - letters]);
            at += 2;
        } else {
            buffer_add_char(out, text.bytes[at++]);
        }
    }
    out->failed |= utf16.failed;
    buffer_free(&utf16);
}
