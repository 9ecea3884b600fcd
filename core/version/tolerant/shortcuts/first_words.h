/* Ordering two versions by their first eight bytes, where those are dotted numbers. */
#ifndef CORE_VERSION_TOLERANT_SHORTCUTS_FIRST_WORDS_H
#define CORE_VERSION_TOLERANT_SHORTCUTS_FIRST_WORDS_H

#include "core/base/text/word/pair.h"
#include "core/version/tolerant/shortcuts/difference.h"

/*
 * Settles two different words that start with a number, a dot and a digit, share dotted numbers,
 * and then differ inside one. A gap is a byte that is no digit, and a joint a dot before a digit.
 * No branch depends on the order, which a sorter cannot predict.
 */
HOT int compare_words(Word a, Word b) {
    size_t at = first_set_byte(a ^ b);
    PairBits difference = (PairBits)BOTH_WORDS << at;
    PairBits shared = difference - BOTH_WORDS;
    PairBits digits = pair_digits(a, b);
    PairBits gaps = digits ^ FIRST_WORD * BOTH_WORDS;
    PairBits later_gaps = gaps & ~shared;
    if ((later_gaps & FIRST_WORD) == 0 || later_gaps <= FIRST_WORD)
        return UNDECIDED;

    PairBits joints = pair_equal(a, b, '.') & pair_before(digits);
    PairBits padding = pair_equal(a, b, '0') & pair_before(digits);
    PairBits number_starts = (gaps & shared) << 1 | BOTH_WORDS;
    PairBits ends = pair_lowest(later_gaps);
    if ((((gaps & shared) | pair_lowest(gaps)) & ~joints) | (number_starts & padding) ||
        ends == difference)
        return UNDECIDED;

    /* The number that ends later is greater. If they end together, the digit decides. */
    PairBits a_rank = (ends & FIRST_WORD) << WORD_SIZE | (uint8_t)(a >> 8 * at);
    PairBits b_rank = (ends & ~(PairBits)FIRST_WORD) | (uint8_t)(b >> 8 * at);
    return (int)a_rank - (int)b_rank;
}

/* Both texts start with a digit. */
HOT int compare_first_words(Text a, Text b) {
    Word a_word = a.length < HALF_WORD_SIZE ? short_word(a) : first_word(a);
    Word b_word = b.length < HALF_WORD_SIZE ? short_word(b) : first_word(b);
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
