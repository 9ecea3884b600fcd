/*
 * Three steps, each tried when the one before is unsure: the first eight bytes of both texts as
 * machine words, then their first difference wherever it is, and then the reader.
 */
#include "core/version/tolerant/compare.h"

#include "core/base/text/word_pair.h"
#include "core/version/tolerant/difference.h"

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
    size_t shared = smaller(a.length, b.length);
    size_t at = 0;
    Word word = first_word(a);
    Word stop = (word ^ first_word(b)) | mask_digit(word);
    while (stop == 0) {
        if (at + WORD_SIZE >= shared)
            return shared;
        at = smaller(at + WORD_SIZE, shared - WORD_SIZE);
        word = load_word(a.bytes + at);
        stop = (word ^ load_word(b.bytes + at)) | mask_digit(word);
    }
    return at + first_set_byte(stop);
}

/* The labels agree before `at`, where one of the texts has a digit or they differ. */
COLD int compare_from(Text a, Text b, size_t at, const Collation *collation) {
    bool a_has_digit = is_digit(a.bytes[at]);
    bool b_has_digit = is_digit(b.bytes[at]);
    int order = (unsigned char)a.bytes[at] - (unsigned char)b.bytes[at];
    if ((a_has_digit ? !label_ends_at(a, at) : is_space(a.bytes[at])) ||
        (b_has_digit ? !label_ends_at(b, at) : is_space(b.bytes[at])))
        order = UNDECIDED;
    else if (a_has_digit && b_has_digit)
        order = compare_at_difference(text_from(a, at), text_from(b, at), collation);
    else if (a_has_digit || b_has_digit)
        order = a_has_digit ? -1 : 1;
    return order != UNDECIDED ? order : compare_by_reading(a, b, collation);
}

HOT int compare_labelled(Text a, Text b, const Collation *collation) {
    size_t at = shared_label_length(a, b);
    if (at >= smaller(a.length, b.length))
        return compare_by_reading(a, b, collation);
    /* Words that can be settled start with a number, a dot and a digit, and that ends a label. */
    int order = is_digit(a.bytes[at]) && is_digit(b.bytes[at])
                    ? compare_first_words(text_from(a, at), text_from(b, at))
                    : UNDECIDED;
    return order != UNDECIDED ? order : compare_from(a, b, at, collation);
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
    if (a_has_label && b_has_label)
        return compare_labelled(a, b, collation);
    if (a_has_label != b_has_label && starts_plain(a_has_label ? b : a))
        return a_has_label ? -1 : 1;
    return compare_by_reading(a, b, collation);
}

COLD int compare_rest(Text a, Text b, const Collation *collation) {
    int order = compare_at_difference(a, b, collation);
    return order != UNDECIDED ? order : compare_by_reading(a, b, collation);
}

int version_compare(Text a, Text b, const void *collation) {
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
