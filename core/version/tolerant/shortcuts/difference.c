#include "core/version/tolerant/shortcuts/difference.h"

#include "core/base/text/word/word.h"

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

int compare_at_difference(Text a, Text b, const Collation *collation) {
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
