#include "core/version/ecosystem/tokens.h"

enum {
    KEY_INVALID = '!', /* below every mark */
    KEY_END_OF_WORD = '!',

    /* A byte that a key cannot hold is written in hex, after the mark of its band. */
    BAND_BELOW_HYPHEN = '#',
    BAND_BRACKET = '[',
    BAND_ABOVE_LOWER_CASE = '{',
};

int words_compare_folded(Text a, Text b) {
    size_t shared = smaller(a.length, b.length);
    for (size_t i = 0; i < shared; i++) {
        int order = (unsigned char)to_lower(a.bytes[i]) - (unsigned char)to_lower(b.bytes[i]);
        if (order != 0)
            return order;
    }
    return (a.length > b.length) - (a.length < b.length);
}

static void write_byte(Buffer *out, unsigned char byte) {
    if (byte < '-')
        key_write_in_hex(out, BAND_BELOW_HYPHEN, byte);
    else if (byte == '[' || byte == '\\')
        key_write_in_hex(out, BAND_BRACKET, byte);
    else if (byte > 'z')
        key_write_in_hex(out, BAND_ABOVE_LOWER_CASE, byte);
    else
        buffer_add_char(out, (char)byte);
}

void token_write_word(Buffer *out, const Token *token) {
    buffer_add_char(out, token->mark);
    for (size_t i = 0; i < token->text.length; i++) {
        char c = token->text.bytes[i];
        write_byte(out, (unsigned char)(token->kind == TOKEN_FOLDED_WORD ? to_lower(c) : c));
    }
    buffer_add_char(out, KEY_END_OF_WORD);
}

void invalid_write_key(Buffer *out, Text text) {
    buffer_add_char(out, KEY_INVALID);
    order_write_key(out, &order_version, text);
}
