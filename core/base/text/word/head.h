/* The first sixteen bytes of any text, classified at once. A result has a bit for each byte. */
#ifndef CORE_BASE_TEXT_WORD_HEAD_H
#define CORE_BASE_TEXT_WORD_HEAD_H

#include "core/base/text/word/pair.h"

enum { HEAD_SIZE = 2 * WORD_SIZE };

/* Zeros follow the end of the text. */
typedef struct {
    Word first;
    Word second;
} Head;

HOT Head head_of(Text text) {
    if (text.length < HALF_WORD_SIZE)
        return (Head){short_word(text), 0};
    Word third = half_word_at(text, smaller(text.length, WORD_SIZE));
    Word fourth = half_word_at(text, smaller(text.length, WORD_SIZE + HALF_WORD_SIZE));
    return (Head){first_word(text), third | fourth << 32};
}

/* Every byte of text that has 4 to 16, some twice, in place of zeros. It is quicker to load. */
HOT Head head_filled_with(Text text) {
    size_t last = text.length - HALF_WORD_SIZE;
    return (Head){
        load_half(text.bytes) | load_half(text.bytes + smaller(last, HALF_WORD_SIZE)) << 32,
        load_half(text.bytes + smaller(last, WORD_SIZE)) | load_half(text.bytes + last) << 32,
    };
}

/* The bytes that lie inside text of this length. */
static inline PairBits head_inside(size_t length) {
    return (1U << smaller(length, HEAD_SIZE)) - 1;
}

static inline PairBits head_equal(Head head, char c) {
    return pair_equal(head.first, head.second, c);
}

static inline PairBits head_digits(Head head) {
    return pair_digits(head.first, head.second);
}

static inline PairBits head_letters(Head head) {
    return pair_between(head.first | EVERY_BYTE(0x20), head.second | EVERY_BYTE(0x20), 'a', 'z');
}

/* The index of the first byte that differs, or the length of the shorter text. */
HOT size_t shared_length(Text a, Text b) {
    size_t shortest = smaller(a.length, b.length);
    for (size_t at = 0; at < shortest; at += HEAD_SIZE) {
        Head x = head_of(text_from(a, at));
        Head y = head_of(text_from(b, at));
        PairBits different = ~pair_equal(x.first ^ y.first, x.second ^ y.second, '\0');
        if (lowest_bit(different) < HEAD_SIZE)
            return smaller(at + lowest_bit(different), shortest);
    }
    return shortest;
}

#endif
