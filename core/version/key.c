#include "core/version/key.h"
#include "core/version/numbers.h"

/* The key of dotted numbers that fit in one word, as most do. */

/* Each number is stored as a whole word, and the last starts at most one word in. */
enum { SHORT_KEY_ROOM = 2 * WORD_SIZE };

/*
 * As key_write_numbers, with no branch that depends on the lengths of the numbers. False, with
 * nothing written, unless the text is one word of dotted numbers with no leading zeros.
 */
HOT bool write_numbers_in_word(Buffer *out, Text text) {
    if (text.length == 0 || text.length > WORD_SIZE)
        return false;
    Word word = word_of(text);
    PairBits digits = pair_digits(word, 0);
    PairBits joints = pair_equal(word, 0, '.') & digits << 1 & digits >> 1;
    PairBits padding = pair_equal(word, 0, '0') & ~(digits << 1) & digits >> 1;
    if ((digits | joints) != head_inside(text.length) || padding != 0)
        return false;
    if (!buffer_reserve(out, SHORT_KEY_ROOM))
        return false;

    char *end = out->bytes + out->length;
    char *significant = end;
    PairBits gaps = ~digits;
    for (size_t start = 0; start < text.length; gaps &= gaps - 1) {
        size_t count = lowest_bit(gaps) - start;
        Word number = word >> 8 * start;
        *end = (char)(KEY_TWO_DIGITS + count - 2); /* a lone digit overwrites this */
        end += count > 1;
        store_word(end, number);
        end += count;
        significant = (uint8_t)number != '0' ? end : significant;
        start += count + 1;
    }
    out->length = (size_t)(significant - out->bytes);
    return true;
}

enum {
    /* A byte of text opens with the mark of its band, which is above every number. */
    BAND_BELOW_HYPHEN = '[',
    BAND_HYPHEN = ']',
    BAND_DOT_TO_CAPITALS = '^',
    BAND_BELOW_LOWER_CASE = '_',
    BAND_ABOVE_LOWER_CASE = '{',

    /* Lifts a number above all text, for Rapid. */
    NUMBER_LAST = '~',
};

/* The length of a long number is a number itself, and short enough for a letter. */
void key_write_long_length(Buffer *out, size_t length) {
    buffer_add_char(out, KEY_MANY_DIGITS);
    char letter = KEY_TWO_DIGITS;
    for (size_t rest = length / 100; rest > 0; rest /= 10)
        letter++;
    buffer_add_char(out, letter);
    buffer_add_integer(out, (int64_t)length);
}

void key_write_in_hex(Buffer *out, char band, unsigned char byte) {
    static const char hex[] = "0123456789ABCDEF";
    buffer_add_char(out, band);
    buffer_add_char(out, hex[byte >> 4]);
    buffer_add_char(out, hex[byte & 0xF]);
}

static inline void write_byte(Buffer *out, char c) {
    unsigned char byte = (unsigned char)c;
    if (byte >= 'a' && byte <= 'z') {
        buffer_add_char(out, c);
    } else if (byte < '-') {
        key_write_in_hex(out, BAND_BELOW_HYPHEN, byte);
    } else if (byte == '-') {
        buffer_add_char(out, BAND_HYPHEN);
    } else if (byte <= 'Z') {
        buffer_add_char(out, BAND_DOT_TO_CAPITALS);
        buffer_add_char(out, c);
    } else {
        key_write_in_hex(out, byte < 'a' ? BAND_BELOW_LOWER_CASE : BAND_ABOVE_LOWER_CASE, byte);
    }
}

static void write_bytes(Buffer *out, Text text) {
    for (size_t i = 0; i < text.length; i++)
        write_byte(out, text.bytes[i]);
}

static void write_runs(Buffer *out, Text field) {
    for (size_t at = 0; at < field.length;) {
        size_t end = text_skip(field, at, is_digit);
        if (end > at)
            key_write_number(out, text_slice(field, at, end));
        else
            write_byte(out, field.bytes[end++]);
        at = end;
    }
}

static void write_field(Buffer *out, Text field, IdentifierRule rule) {
    if (rule == RULE_NATURAL) {
        write_runs(out, field);
    } else if (is_digits(field)) {
        if (rule == RULE_RAPID)
            buffer_add_char(out, NUMBER_LAST);
        key_write_number(out, field);
    } else if (field.length == 0) {
        /* The lowest of all words: a bare band mark. */
        buffer_add_char(out, BAND_BELOW_HYPHEN);
    } else {
        write_bytes(out, field);
    }
}

static void write_fields(Buffer *out, Text text, IdentifierRule rule) {
    for (Text field; text_split(&text, '.', &field);) {
        write_field(out, field, rule);
        if (text.bytes)
            buffer_add_char(out, KEY_NEXT_FIELD);
    }
}

/* Zeros as the last numbers mean nothing, so they are cut off again. */
void key_write_numbers(Buffer *out, const Version *version) {
    if (write_numbers_in_word(out, version->numbers))
        return;
    size_t significant = out->length;
    for (Text rest = version->numbers; rest.length > 0;) {
        size_t start = out->length;
        key_write_number(out, take_number(&rest));
        if (text_at(buffer_text(out), start) != '0')
            significant = out->length;
    }
    out->length = significant;
}

void key_write(Buffer *out, const Version *version, const Collation *collation) {
    if (version->label.bytes) {
        buffer_add_char(out, KEY_LABEL);
        write_bytes(out, version->label);
        if (version->body.length == 0)
            return;
        buffer_add_char(out, KEY_LABEL);
    }
    key_write_numbers(out, version);
    for (size_t i = 0; i < MARKER_COUNT; i++) {
        Marker marker = version->markers[i];
        if (marker.kind == MARKER_NONE) {
            buffer_add_char(out, KEY_NO_MARKER);
            break;
        }
        buffer_add_char(out, marker.kind == MARKER_PRE ? KEY_PRE : KEY_POST);
        write_fields(out, marker.text, collation->rule);
    }
    if (collation->build_breaks_ties && version->build.bytes) {
        buffer_add_char(out, KEY_BUILD);
        write_fields(out, version->build, RULE_NATURAL);
    }
}

bool key_write_if_short(Buffer *out, Text text) {
    if (text.length == 0 || !write_numbers_in_word(out, without_v(text)))
        return false;
    buffer_add_char(out, KEY_NO_MARKER);
    return true;
}

void key_write_text(Buffer *out, Text text, const void *collation) {
    if (key_write_if_short(out, text))
        return;
    Version version;
    version_read(text, &version);
    key_write(out, &version, collation);
}
