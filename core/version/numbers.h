/* Finding and skipping dotted numbers, sixteen bytes at a time. */
#ifndef CORE_VERSION_NUMBERS_H
#define CORE_VERSION_NUMBERS_H

#include <limits.h>

#include "core/base/word.h"

/* What a shortcut gives when it cannot tell. */
enum { UNDECIDED = INT_MIN };

/* For text that is not empty. */
HOT Text without_v(Text text) {
    size_t skipped = text.bytes[0] == 'v';
    return (Text){text.bytes + skipped, text.length - skipped};
}

/* The dotted numbers at `at`. Within the first sixteen bytes no branch depends on their lengths. */
HOT Text numbers_at(Text text, size_t at) {
    text = text_from(text, at);
    Head head = head_of(text);
    PairBits digits = head_digits(head);
    size_t end = lowest_bit(~(digits | (head_equal(head, '.') & digits << 1 & digits >> 1)));
    if (end >= HEAD_SIZE - 1) {
        end = text_skip(text, end, is_digit);
        while (text_at(text, end) == '.' && is_digit(text_at(text, end + 1)))
            end = text_skip(text, end + 2, is_digit);
    }
    return text_slice(text, 0, end);
}

HOT bool is_only_numbers(Text text) {
    return numbers_at(text, 0).length == text.length;
}

/* The end of the `shared` bytes that both start with, or the start of the digits that end there. */
static inline size_t shared_run_start(Text a, Text b, size_t shared) {
    return text_skip_back(a, smaller(shared, smaller(a.length, b.length)), is_digit);
}

/* Drops the first of two lists of dotted numbers, as far as they are spelled alike. */
HOT void drop_shared_numbers(Text *a, Text *b) {
    size_t shared = shared_length(*a, *b);
    size_t start =
        shared == a->length && shared == b->length ? shared : shared_run_start(*a, *b, shared);
    *a = text_from(*a, start);
    *b = text_from(*b, start);
}

/* Ordering two versions by their first eight bytes, where those are dotted numbers. */

/*
 * Settles two different words that start with a number, a dot and a digit, share dotted numbers,
 * and then differ inside one. A gap is a byte that is no digit, and a joint a dot before a digit.
 * No branch depends on the order, which a sorter cannot predict.
 */
HOT int compare_words(Word a, Word b) {
    size_t at = first_set_byte(a ^ b);
    int by_digit = (uint8_t)(a >> 8 * at) - (uint8_t)(b >> 8 * at);
    PairBits difference = (PairBits)BOTH_WORDS << at;
    PairBits digits = pair_digits(a, b);
    PairBits shared_gaps = (difference - BOTH_WORDS) & ~digits;

    PairBits number_starts = shared_gaps << 1 | BOTH_WORDS;
    PairBits padding = number_starts & pair_equal(a, b, '0') & pair_before(digits);
    if (padding != 0)
        return UNDECIDED;
    PairBits joints = pair_equal(a, b, '.') & pair_before(digits);
    if ((shared_gaps | pair_run_ends(digits, BOTH_WORDS)) & ~joints)
        return UNDECIDED;
    PairBits ends = pair_run_ends(digits, difference);
    int a_end = (uint8_t)ends;
    int b_end = (uint8_t)(ends >> WORD_SIZE);
    if (ends == difference || a_end == 0 || b_end == 0)
        return UNDECIDED;

    /* The number that ends later is greater. If they end together, the digit decides. */
    return (a_end - b_end) * (UINT8_MAX + 1) + by_digit;
}

/* Both texts start with a digit. */
HOT int compare_first_words(Text a, Text b) {
    Word a_word = word_of(a);
    Word b_word = word_of(b);
    if (a_word != b_word)
        return compare_words(a_word, b_word);
    return a.length == b.length && a.length <= WORD_SIZE ? 0 : UNDECIDED;
}

/* The same for any two texts. */
HOT int compare_if_numbers(Text a, Text b) {
    return is_digit(text_at(a, 0)) && is_digit(text_at(b, 0)) ? compare_first_words(a, b)
                                                              : UNDECIDED;
}

#endif
