#include "core/version/derive/describe.h"

/* Valid versions hold no byte that JSON would have to escape. */
static void write_string(Buffer *out, Text text) {
    if (!text.bytes) {
        buffer_add_string(out, "null");
        return;
    }
    buffer_add_char(out, '"');
    buffer_add(out, text);
    buffer_add_char(out, '"');
}

/* Past 64 bits a string, which JSON readers do not round. */
static void write_number(Buffer *out, Text digits) {
    int64_t number = 0;
    if (digits_to_integer(digits, &number))
        buffer_add_integer(out, number);
    else
        write_string(out, digits_significant(digits));
}

static void write_name(Buffer *out, const char *name, bool is_first) {
    buffer_add_char(out, is_first ? '{' : ',');
    write_string(out, text_of(name));
    buffer_add_char(out, ':');
}

static void write_member(Buffer *out, const char *name, Text text, void (*write)(Buffer *, Text)) {
    if (!name)
        return;
    write_name(out, name, false);
    write(out, text);
}

static void write_all_numbers(Buffer *out, const Version *version) {
    write_name(out, "numbers", true);
    buffer_add_char(out, '[');
    for (Text rest = version->numbers; rest.length > 0;) {
        write_number(out, take_number(&rest));
        buffer_add_char(out, rest.length > 0 ? ',' : ']');
    }
}

void describe_as_json(Buffer *out, const Scheme *scheme, const Version *version) {
    if (scheme->has_any_numbers)
        write_all_numbers(out, version);
    for (size_t i = 0; scheme->number_names[i]; i++) {
        Text number = version_number(version, i);
        write_name(out, scheme->number_names[i], i == 0 && !scheme->has_any_numbers);
        if (number.length == 0 && scheme->last_number_is_absent)
            write_string(out, NO_TEXT);
        else
            write_number(out, number);
    }
    write_member(out, scheme->pre_name, version_marker(version, MARKER_PRE), write_string);
    write_member(out, scheme->post_name, version_marker(version, MARKER_POST), write_string);
    write_member(out, scheme->build_name, version->build,
                 scheme->build_is_number ? write_number : write_string);
    buffer_add_char(out, '}');
}

static const char *number_name(const Scheme *scheme, size_t index) {
    for (size_t i = 0; scheme->number_names[i]; i++)
        if (i == index)
            return scheme->number_names[i];
    return "update"; /* Rapid's word for what follows the patch */
}

const char *describe_difference(const Scheme *scheme, const Version *a, const Version *b) {
    int order = 0;
    size_t index = first_different_number(a, b, &order);
    if (order != 0)
        return number_name(scheme, index);
    const Collation *collation = scheme->order->rules;
    for (size_t i = 0; i < MARKER_COUNT; i++) {
        if (order_markers(a->markers[i], b->markers[i], collation->rule) == 0)
            continue;
        bool is_pre = a->markers[i].kind == MARKER_PRE || b->markers[i].kind == MARKER_PRE;
        return is_pre ? scheme->pre_name : scheme->post_name;
    }
    return order_builds(a->build, b->build) != 0 ? scheme->build_name : NULL;
}
