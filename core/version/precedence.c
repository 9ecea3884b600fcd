/* The comparison that defines the orders of the tolerant reader. compare.c must agree with it. */
#include "core/version/order.h"

const Collation collations[COLLATION_COUNT] = {
    [COLLATION_VERSION] = {.rule = RULE_NATURAL},
    [COLLATION_SEMVER] = {.rule = RULE_SEMVER},
    [COLLATION_DYNAVER] = {.rule = RULE_NATURAL},
    [COLLATION_RAPID] = {.rule = RULE_RAPID},
    [COLLATION_KANBAN] = {.rule = RULE_NATURAL, .build_breaks_ties = true},
    [COLLATION_VERSION_BUILD] = {.rule = RULE_NATURAL, .build_breaks_ties = true},
};

/* A digit is lower than any other byte, so a run of letters that ends first comes first. */
static int order_naturally(Text a, Text b) {
    size_t i = 0;
    size_t j = 0;
    while (i < a.length && j < b.length) {
        bool a_is_digit = is_digit(a.bytes[i]);
        if (a_is_digit != is_digit(b.bytes[j]))
            return a_is_digit ? -1 : 1;
        size_t a_end = a_is_digit ? text_skip(a, i, is_digit) : i + 1;
        size_t b_end = a_is_digit ? text_skip(b, j, is_digit) : j + 1;
        int order = a_is_digit ? digits_compare(text_slice(a, i, a_end), text_slice(b, j, b_end))
                               : (unsigned char)a.bytes[i] - (unsigned char)b.bytes[j];
        if (order != 0)
            return order;
        i = a_end;
        j = b_end;
    }
    return (i < a.length) - (j < b.length);
}

int order_fields(Text a, Text b, IdentifierRule rule) {
    if (rule == RULE_NATURAL)
        return order_naturally(a, b);
    bool a_is_number = is_digits(a);
    if (a_is_number != is_digits(b))
        return a_is_number == (rule == RULE_SEMVER) ? -1 : 1;
    return a_is_number ? digits_compare(a, b) : text_compare(a, b);
}

/* Absent text has no fields, so it comes before any other. */
static int order_field_lists(Text a, Text b, IdentifierRule rule) {
    for (;;) {
        Text a_field;
        Text b_field;
        bool a_goes_on = text_split(&a, '.', &a_field);
        bool b_goes_on = text_split(&b, '.', &b_field);
        if (!a_goes_on || !b_goes_on)
            return a_goes_on - b_goes_on;
        int order = order_fields(a_field, b_field, rule);
        if (order != 0)
            return order;
    }
}

int order_markers(Marker a, Marker b, IdentifierRule rule) {
    return a.kind != b.kind ? a.kind - b.kind : order_field_lists(a.text, b.text, rule);
}

int order_builds(Text a, Text b) {
    return order_field_lists(a, b, RULE_NATURAL);
}

size_t first_different_number(const Version *a, const Version *b, int *order) {
    Text a_rest = a->numbers;
    Text b_rest = b->numbers;
    size_t index = 0;
    for (*order = 0; a_rest.length > 0 || b_rest.length > 0; index++) {
        *order = digits_compare(take_number(&a_rest), take_number(&b_rest));
        if (*order != 0)
            break;
    }
    return index;
}

static int order_labels(const Version *a, const Version *b) {
    if (!a->label.bytes || !b->label.bytes)
        return !a->label.bytes - !b->label.bytes;
    int order = text_compare(a->label, b->label);
    return order != 0 ? order : (a->body.length > 0) - (b->body.length > 0);
}

int order_tails(const Version *a, const Version *b, const Collation *collation) {
    int order = 0;
    for (size_t i = 0; order == 0 && i < MARKER_COUNT; i++)
        order = order_markers(a->markers[i], b->markers[i], collation->rule);
    if (order == 0 && collation->build_breaks_ties)
        order = order_builds(a->build, b->build);
    return order;
}

int order_versions(const Version *a, const Version *b, const Collation *collation) {
    int order = order_labels(a, b);
    if (order == 0)
        first_different_number(a, b, &order);
    return order != 0 ? order : order_tails(a, b, collation);
}
