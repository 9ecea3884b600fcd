/*
 * The tuned comparison of the tolerant orders. It has three steps, each tried when the one before
 * is unsure: the first eight bytes of both texts as machine words, then their first difference
 * wherever it is, and then the numbers and the reader.
 */
#include "core/base/word.h"
#include "core/version/key.h"
#include "core/version/numbers.h"
#include "core/version/order.h"

/* Whether the text before `end` is dotted numbers, perhaps cut short. It starts with a digit. */
static bool is_in_numbers(Text text, size_t end) {
    for (size_t at = 1; at < end; at++)
        if (!is_digit(text.bytes[at]) && (text.bytes[at] != '.' || text.bytes[at - 1] == '.'))
            return false;
    return true;
}

/* What can follow the numbers that two texts share, in sort order. */
typedef enum { TAIL_PRE, TAIL_END, TAIL_BUILD, TAIL_NUMBER, TAIL_OTHER } Tail;

static Tail tail_at(Text text, size_t at, const Collation *collation) {
    if (at == text.length)
        return TAIL_END;
    if (text.bytes[at] == '-' || text.bytes[at] == '~' || text.bytes[at] == ':')
        return TAIL_PRE;
    if (text.bytes[at] == '+')
        return collation->build_breaks_ties ? TAIL_BUILD : TAIL_END;
    char next = text_at(text, at + 1);
    return text.bytes[at] == '.' && is_digit(next) && next != '0' ? TAIL_NUMBER : TAIL_OTHER;
}

static bool is_field_byte(char c) {
    return is_alphanumeric(c) || c == '-';
}

/* The field around `at`; absent if an unusual byte makes its end uncertain. */
static Text field_at(Text text, size_t start, size_t at) {
    size_t end = text_skip(text, at, is_field_byte);
    bool is_whole = end == text.length || text.bytes[end] == '.' || text.bytes[end] == '+';
    return is_whole ? text_slice(text, start, end) : NO_TEXT;
}

/* The bodies first differ at `at`, where the digits alone do not settle it. */
static int compare_in_context(Text a, Text b, size_t at, const Collation *collation) {
    size_t start = 1;
    while (start < at &&
           (is_digit(a.bytes[start]) || (a.bytes[start] == '.' && a.bytes[start - 1] != '.')))
        start++;
    if (at == 0 || !is_digit(a.bytes[start - 1]))
        return UNDECIDED;
    if (start == at) {
        Tail a_tail = tail_at(a, at, collation);
        Tail b_tail = tail_at(b, at, collation);
        if (a_tail == TAIL_OTHER || b_tail == TAIL_OTHER ||
            (a_tail == TAIL_PRE && b_tail == TAIL_PRE))
            return UNDECIDED;
        return (int)a_tail - (int)b_tail;
    }
    if (a.bytes[start++] != '-')
        return UNDECIDED;
    for (size_t i = start; i < at; i++) {
        if (a.bytes[i] == '.')
            start = i + 1;
        else if (!is_field_byte(a.bytes[i]))
            return UNDECIDED;
    }
    Text a_field = field_at(a, start, at);
    Text b_field = field_at(b, start, at);
    int order =
        a_field.bytes && b_field.bytes ? order_fields(a_field, b_field, collation->rule) : 0;
    return order != 0 ? order : UNDECIDED;
}

static inline bool ends_field(Text text, size_t at) {
    return at == text.length || text.bytes[at] == '.' || text.bytes[at] == '+';
}

/*
 * The bodies first differ at `at`. If both have a run of digits there, the greater number wins:
 * always under the natural rule, and under the others if the run is a number or a whole field.
 */
static inline int compare_at(Text a, Text b, size_t at, const Collation *collation) {
    size_t a_end = digits_end(a, at);
    size_t b_end = digits_end(b, at);
    size_t start = text_skip_back(a, at, is_digit);
    if (smaller(a_end, b_end) == start || a_end + b_end == 2 * at)
        return compare_in_context(a, b, at, collation);
    if (start == 0) {
        if (is_letter(text_at(a, a_end)) || is_letter(text_at(b, b_end)))
            return UNDECIDED;
    } else if (collation->rule != RULE_NATURAL) {
        bool is_field = a.bytes[start - 1] == '.' && ends_field(a, a_end) && ends_field(b, b_end);
        if (!is_field && !is_in_numbers(a, start))
            return compare_in_context(a, b, at, collation);
    }
    if (a_end == b_end)
        return a.bytes[at] - b.bytes[at];
    if ((a_end > b_end ? a : b).bytes[start] == '0')
        return UNDECIDED;
    return a_end > b_end ? 1 : -1;
}

/* White space before it would be outer in one text and not in the other. */
static inline bool ends_markers(Text text, size_t at) {
    return (at == text.length || text.bytes[at] == '+') && !is_space(text.bytes[at - 1]);
}

/* Both texts start with their first number, and had the same label or none. May be UNDECIDED. */
COLD int compare_at_difference(Text a, Text b, const Collation *collation) {
    size_t shared = smaller(a.length, b.length);
    if (shared < HALF_WORD_SIZE)
        return UNDECIDED;
    size_t at = 0;
    Word word = first_word(a);
    Word difference = word ^ first_word(b);
    Word plus_signs = 0;
    while (difference == 0 && at + WORD_SIZE < shared) {
        plus_signs |= mask_equal(word, '+');
        at = smaller(at + WORD_SIZE, shared - WORD_SIZE);
        word = load_word(a.bytes + at);
        difference = word ^ load_word(b.bytes + at);
    }
    if (difference == 0 && a.length == b.length)
        return 0;
    plus_signs |= mask_equal(word, '+') & (difference - 1) & ~difference;
    at = difference != 0 ? smaller(at + first_set_byte(difference), shared) : shared;
    if (!collation->build_breaks_ties &&
        (plus_signs != 0 || (ends_markers(a, at) && ends_markers(b, at))))
        return 0;
    return compare_at(a, b, at, collation);
}

COLD int compare_by_reading(Text a, Text b, const Collation *collation) {
    Version first;
    Version second;
    version_read(a, &first);
    version_read(b, &second);
    return order_versions(&first, &second, collation);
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

/* Whether the reader takes `numbers`, which the text starts with, as its numbers and no label. */
static inline bool starts_with_numbers(Text text, Text numbers) {
    char next = text_at(text, numbers.length);
    return numbers.length > 0 && !is_letter(next) && next != '_';
}

/* Reads no label, and the markers only where the numbers are equal. */
static int compare_numbers_first(Text a, Text b, const Collation *collation) {
    Text a_rest = numbers_at(a, 0);
    Text b_rest = numbers_at(b, 0);
    if (!starts_with_numbers(a, a_rest) || !starts_with_numbers(b, b_rest))
        return compare_by_reading(a, b, collation);
    Text a_tail = text_from(a, a_rest.length);
    Text b_tail = text_from(b, b_rest.length);
    drop_shared_numbers(&a_rest, &b_rest);
    while (a_rest.length > 0 || b_rest.length > 0) {
        int order = digits_compare(take_number(&a_rest), take_number(&b_rest));
        if (order != 0)
            return order;
    }
    Version first;
    Version second;
    first.separator = second.separator = '.';
    version_read_tail(text_trim_end(a_tail, is_space), &first);
    version_read_tail(text_trim_end(b_tail, is_space), &second);
    return order_tails(&first, &second, collation);
}

COLD int compare_rest(Text a, Text b, const Collation *collation) {
    int order = compare_at_difference(a, b, collation);
    return order != UNDECIDED ? order : compare_numbers_first(a, b, collation);
}

COLD int compare_short(Text a, Text b, const Collation *collation) {
    int order = compare_if_numbers(a, b);
    return order != UNDECIDED ? order : compare_numbers_first(a, b, collation);
}

HOT int compare_bodies(Text a, Text b, const Collation *collation) {
    int order = compare_first_words(a, b);
    return order != UNDECIDED ? order : compare_rest(a, b, collation);
}

COLD int compare_prefixed(Text a, Text b, const Collation *collation) {
    Text a_body = without_v(a);
    Text b_body = without_v(b);
    if (!is_digit(a_body.bytes[0]) || !is_digit(b_body.bytes[0]))
        return compare_tags(a, b, collation);
    return compare_bodies(a_body, b_body, collation);
}

int version_compare(Text a, Text b, const void *collation) {
    if (a.length < HALF_WORD_SIZE || b.length < HALF_WORD_SIZE)
        return compare_short(a, b, collation);
    if (!is_digit(a.bytes[0]) || !is_digit(b.bytes[0]))
        return compare_prefixed(a, b, collation);
    return compare_bodies(a, b, collation);
}

/* The orders that share the tolerant reader. */

#define TOLERANT_ORDER(name, collation)                                                            \
    { name, version_compare, key_write_text, &collations[collation] }

const Order order_version = TOLERANT_ORDER("version", COLLATION_VERSION);
const Order order_semver = TOLERANT_ORDER("semver", COLLATION_SEMVER);
const Order order_dynaver = TOLERANT_ORDER("dynaver", COLLATION_DYNAVER);
const Order order_rapid = TOLERANT_ORDER("rapid", COLLATION_RAPID);
const Order order_kanban = TOLERANT_ORDER("kanban", COLLATION_KANBAN);
const Order order_version_build = TOLERANT_ORDER("version_build", COLLATION_VERSION_BUILD);
