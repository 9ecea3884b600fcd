#include "core/version/derive.h"

#include "core/base/choice.h"
#include "core/version/scheme.h"

bool describe(const Scheme *scheme, Text text, Description *description) {
    description->scheme = scheme;
    description->text = text;
    if (!scheme->ecosystem) {
        if (!scheme_read(scheme, text, &description->version))
            return false;
        description->parts.prerelease = version_marker(&description->version, MARKER_PRE);
        description->parts.build = description->version.build;
        return true;
    }
    if (!scheme_accepts(scheme, text))
        return false;
    scheme->ecosystem->split(text, &description->parts);
    description->version = (Version){.numbers = description->parts.numbers};
    return true;
}

Text describe_number(const Description *description, size_t index) {
    if (description->version.numbers.length == 0)
        return NO_TEXT;
    Text digits = version_number(&description->version, index);
    bool is_hidden =
        digits.length == 0 && description->scheme->ecosystem && description->parts.hides_numbers;
    return is_hidden ? NO_TEXT : digits;
}

const char *describe_stage(const Description *description) {
    if (!description->scheme->ecosystem)
        return description->scheme->stage(&description->version);
    if (description->parts.prerelease.bytes)
        return "prerelease";
    return description->parts.numbers.length > 0 ? semver_stage(&description->version) : NULL;
}

bool truncation_named(const Scheme *scheme, Text part, size_t *count, Error *error) {
    const char *const *names = scheme->ecosystem ? semver_number_names : scheme->number_names;
    if (!choose("part", part, names, count, error))
        return false;
    ++*count;
    return true;
}

bool describe_truncated(Buffer *out, const Description *description, size_t count) {
    if (!describe_number(description, count - 1).bytes)
        return false;
    Text epoch = description->scheme->ecosystem ? description->parts.epoch : NO_TEXT;
    if (!digits_are_zero(epoch)) {
        digits_write(out, epoch);
        buffer_add_char(out, text_at(description->text, end_in(description->text, epoch)));
    }
    spell_first_numbers(out, &description->version, count);
    return true;
}

static void write_string(Buffer *out, Text text) {
    if (!text.bytes) {
        buffer_add_string(out, "null");
        return;
    }
    buffer_add_char(out, '"');
    for (size_t i = 0; i < text.length; i++) {
        unsigned char byte = (unsigned char)text.bytes[i];
        if (byte < ' ' || byte == '"' || byte == '\\')
            buffer_format(out, "\\u%04x", byte);
        else
            buffer_add_char(out, text.bytes[i]);
    }
    buffer_add_char(out, '"');
}

/* Past 64 bits a string, which JSON readers do not round. */
static void write_number(Buffer *out, Text digits) {
    int64_t number = 0;
    if (!digits.bytes)
        write_string(out, NO_TEXT);
    else if (digits_to_integer(digits, &number))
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
        if (rest.length > 0)
            buffer_add_char(out, ',');
    }
    buffer_add_char(out, ']');
}

static void write_parts(Buffer *out, const Description *description) {
    const Parts *parts = &description->parts;
    write_all_numbers(out, &description->version);
    for (size_t i = 0; semver_number_names[i]; i++)
        write_member(out, semver_number_names[i], describe_number(description, i), write_number);
    write_member(out, "prerelease", parts->prerelease, write_string);
    if (parts->has_build)
        write_member(out, "build", parts->build, write_string);
    if (parts->epoch.bytes)
        write_member(out, "epoch", parts->epoch, write_number);
    for (size_t i = 0; i < MOST_PARTS; i++) {
        const Part *part = &parts->rest[i];
        if (!text_is(text_of(part->name), "prerelease"))
            write_member(out, part->name, part->text,
                         part->is_number ? write_number : write_string);
    }
}

static void write_version(Buffer *out, const Scheme *scheme, const Version *version) {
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
}

void describe_as_json(Buffer *out, const Description *description) {
    if (description->scheme->ecosystem)
        write_parts(out, description);
    else
        write_version(out, description->scheme, &description->version);
    buffer_add_char(out, '}');
}

static const char *number_name(const char *const *names, size_t index) {
    for (size_t i = 0; names[i]; i++)
        if (i == index)
            return names[i];
    return "update"; /* Rapid's word for what follows the patch */
}

/* Where an ecosystem's order tells `1` from `1.0`, or `1.1` from `1.01`, that number differs. */
static size_t first_different_prefix(const Description *a, const Description *b, bool *differs) {
    Text a_rest = a->parts.numbers;
    Text b_rest = b->parts.numbers;
    const Order *order = a->scheme->order;
    *differs = order_compare(order, a_rest, b_rest) != 0;
    size_t index = 0;
    for (; index < SEMVER_NUMBERS; index++) {
        Text a_prefix =
            text_slice(a->parts.numbers, 0, end_in(a->parts.numbers, take_number(&a_rest)));
        Text b_prefix =
            text_slice(b->parts.numbers, 0, end_in(b->parts.numbers, take_number(&b_rest)));
        if (order_compare(order, a_prefix, b_prefix) != 0)
            break;
    }
    return index;
}

/* A part differs if the order tells the two apart when they are cut short after it. */
static const char *different_part(const Description *a, const Description *b) {
    const Order *order = a->scheme->order;
    if (order_compare(order, a->text, b->text) == 0)
        return a->parts.has_build && order_builds(a->parts.build, b->parts.build) != 0 ? "build"
                                                                                       : NULL;
    if (a->scheme->ecosystem->first_difference)
        return number_name(semver_number_names,
                           a->scheme->ecosystem->first_difference(a->text, b->text));
    if (digits_compare(a->parts.epoch, b->parts.epoch) != 0)
        return "epoch";
    bool differs = false;
    size_t index = first_different_prefix(a, b, &differs);
    if (differs)
        return number_name(semver_number_names, index);
    for (size_t i = 0; i < MOST_PARTS && a->parts.rest[i].name; i++) {
        Text a_prefix = text_slice(a->text, 0, a->parts.rest[i].end);
        Text b_prefix = text_slice(b->text, 0, b->parts.rest[i].end);
        if (order_compare(order, a_prefix, b_prefix) != 0)
            return a->parts.rest[i].name;
    }
    return "prerelease";
}

static const char *different_piece(const Scheme *scheme, const Version *a, const Version *b) {
    int order = 0;
    size_t index = first_different_number(a, b, &order);
    if (order != 0)
        return number_name(scheme->number_names, index);
    const Collation *collation = scheme->order->rules;
    for (size_t i = 0; i < MARKER_COUNT; i++) {
        if (order_markers(a->markers[i], b->markers[i], collation->rule) == 0)
            continue;
        bool is_pre = a->markers[i].kind == MARKER_PRE || b->markers[i].kind == MARKER_PRE;
        return is_pre ? scheme->pre_name : scheme->post_name;
    }
    return order_builds(a->build, b->build) != 0 ? scheme->build_name : NULL;
}

const char *describe_difference(const Description *a, const Description *b) {
    return a->scheme->ecosystem ? different_part(a, b)
                                : different_piece(a->scheme, &a->version, &b->version);
}
