/*
 * Three steps, each tried when the one before is unsure: the first eight bytes of both texts as
 * machine words, then their first difference wherever it is, and then the reader.
 */
#include "core/version/compare.h"

#include "core/text/word.h"
#include "core/version/difference.h"

/* The common case is measurably faster when it is one function that needs few registers. */
#ifdef __GNUC__
#define HOT static inline __attribute__((always_inline))
#define COLD static __attribute__((noinline))
#else
#define HOT static inline
#define COLD static
#endif

COLD int compare_by_reading(Text a, Text b, const Collation *collation) {
    Version first;
    Version second;
    version_read(a, &first);
    version_read(b, &second);
    return order_versions(&first, &second, collation);
}

HOT Word lowest_bit(Word word) {
    return word & (0 - word);
}

/* Marks each `0` that has a digit after it. */
HOT Word mask_zero_before_digit(Word word, Word gaps) {
    return ~(((word & EVERY_BYTE(0x0F)) + EVERY_BYTE(0x7F)) | gaps | gaps >> 8);
}

/*
 * Settles two different words that share dotted numbers and then differ inside one. A gap is a byte
 * that is no digit. No branch depends on the order, which a sorter cannot predict.
 */
HOT int compare_words(Word a, Word b) {
    Word a_gaps = mask_not_digit(a);
    Word b_gaps = mask_not_digit(b);
    Word from_difference = (a ^ b) | (0 - (a ^ b));
    Word difference = lowest_bit(from_difference & EVERY_BYTE(0x80));
    Word a_end = lowest_bit(a_gaps & from_difference);
    Word b_end = lowest_bit(b_gaps & from_difference);
    if (a_end == 0 || b_end == 0)
        return UNDECIDED;

    Word shared_gaps = a_gaps & ~from_difference;
    Word number_starts = shared_gaps << 8 | 0x80;
    Word not_dots = (a ^ EVERY_BYTE('.')) & (shared_gaps | (shared_gaps - (shared_gaps >> 7)));
    Word empty_or_padded = number_starts & (a_gaps | b_gaps | mask_zero_before_digit(a, a_gaps) |
                                            mask_zero_before_digit(b, b_gaps));
    Word letter_follows = (a_end >> 1 & a) | (b_end >> 1 & b); /* letters have bit 0x40 */
    Word numbers_are_equal = a_end & b_end & difference;
    if (not_dots | empty_or_padded | letter_follows | numbers_are_equal)
        return UNDECIDED;

    /* The number that ends later is greater. If they end together, the digit decides. */
    Word digit = (difference >> 3) - (difference >> 7);
    return (a_end | (a & digit)) > (b_end | (b & digit)) ? 1 : -1;
}

/* Both texts start with their first number. */
HOT int compare_first_words(Text a, Text b) {
    if (smaller(a.length, b.length) < HALF_WORD_SIZE)
        return UNDECIDED;
    Word a_word = first_word(a);
    Word b_word = first_word(b);
    if (a_word != b_word)
        return compare_words(a_word, b_word);
    return a.length == b.length && a.length <= WORD_SIZE ? 0 : UNDECIDED;
}

/* Whether the text surely has a label: it starts with nothing that the reader would drop. */
HOT bool starts_with_label(Text text) {
    char first = text.bytes[0];
    return (first | 0x20) == 'v' ? is_letter(text.bytes[1]) : is_letter(first) || first == '@';
}

/* Whether the label surely ends at `at`, the text's first digit. */
HOT bool label_ends_at(Text text, size_t at) {
    size_t end = digits_end(text, at);
    if (text_at(text, end) == '.')
        return is_digit(text_at(text, end + 1));
    return text_find(text, end, '.') == text.length;
}

/* The first byte that differs or is a digit, or a place past the shorter text. */
HOT size_t shared_label_length(Text a, Text b) {
    size_t at = 0;
    for (; at < a.length && at < b.length; at += WORD_SIZE) {
        Word word = word_at(a, at);
        Word stop = (word ^ word_at(b, at)) | mask_digit(word);
        if (stop != 0)
            return at + first_set_byte(stop);
    }
    return at;
}

HOT int compare_bodies(Text a, Text b, const Collation *collation) {
    int order = compare_first_words(a, b);
    return order != UNDECIDED ? order : compare_at_difference(a, b, collation);
}

HOT int compare_labelled(Text a, Text b, const Collation *collation) {
    size_t at = shared_label_length(a, b);
    if (at >= smaller(a.length, b.length))
        return UNDECIDED;
    bool a_has_digit = is_digit(a.bytes[at]);
    bool b_has_digit = is_digit(b.bytes[at]);
    if ((a_has_digit ? !label_ends_at(a, at) : is_space(a.bytes[at])) ||
        (b_has_digit ? !label_ends_at(b, at) : is_space(b.bytes[at])))
        return UNDECIDED;
    if (a_has_digit && b_has_digit)
        return compare_bodies(text_from(a, at), text_from(b, at), collation);
    if (a_has_digit || b_has_digit)
        return a_has_digit ? -1 : 1;
    return (unsigned char)a.bytes[at] - (unsigned char)b.bytes[at];
}

HOT Text without_v(Text text) {
    size_t skipped = text.bytes[0] == 'v';
    return (Text){text.bytes + skipped, text.length - skipped};
}

static bool starts_plain(Text text) {
    text = without_v(text);
    size_t end = text_skip(text, 0, is_digit);
    return end > 0 && !is_letter(text_at(text, end));
}

COLD int compare_tags(Text a, Text b, const Collation *collation) {
    bool a_has_label = starts_with_label(a);
    bool b_has_label = starts_with_label(b);
    int order = UNDECIDED;
    if (a_has_label && b_has_label)
        order = compare_labelled(a, b, collation);
    else if (a_has_label != b_has_label && starts_plain(a_has_label ? b : a))
        order = a_has_label ? -1 : 1;
    return order != UNDECIDED ? order : compare_by_reading(a, b, collation);
}

COLD int compare_rest(Text a, Text b, const Collation *collation) {
    int order = compare_at_difference(a, b, collation);
    return order != UNDECIDED ? order : compare_by_reading(a, b, collation);
}

int version_compare(Text a, Text b, const Collation *collation) {
    if (smaller(a.length, b.length) < HALF_WORD_SIZE)
        return compare_by_reading(a, b, collation);
    if (!is_digit(a.bytes[0]) || !is_digit(b.bytes[0])) {
        Text a_body = without_v(a);
        Text b_body = without_v(b);
        if (!is_digit(a_body.bytes[0]) || !is_digit(b_body.bytes[0]))
            return compare_tags(a, b, collation);
        a = a_body;
        b = b_body;
    }
    int order = compare_first_words(a, b);
    return order != UNDECIDED ? order : compare_rest(a, b, collation);
}
