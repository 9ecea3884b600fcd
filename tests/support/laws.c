#include "tests/support/laws.h"

#include "core/version/derive.h"
#include "core/version/loose.h"

static bool is_key_byte(char c) {
    return c > ' ' && c <= '~' && !is_one_of(c, "\"',\\");
}

static const char *broken_law_of_pair(const Order *order, Text a, Text b) {
    int expected = sign(order_compare(order, a, b));
    if (sign(order_compare(order, b, a)) != -expected || order_compare(order, a, a) != 0)
        return "the order is antisymmetric and reflexive";

    /* A key is written with none of the comparison's shortcuts, so this checks them too. */
    Buffer a_key = {0};
    Buffer b_key = {0};
    order_write_key(&a_key, order, a);
    order_write_key(&b_key, order, b);
    const char *law = NULL;
    if (sign(text_compare(buffer_text(&a_key), buffer_text(&b_key))) != expected)
        law = "keys order as the collation does";
    else if (text_skip(buffer_text(&a_key), 0, is_key_byte) != a_key.length)
        law = "keys are printable and need no quoting";
    buffer_free(&a_key);
    buffer_free(&b_key);
    return law;
}

const char *broken_law_in_order(const Order *order, Text a, Text b, Text c) {
    int steps = sign(order_compare(order, a, b)) + sign(order_compare(order, b, c));
    if (steps != 0 && sign(order_compare(order, a, c)) != sign(steps))
        return "the order is transitive";
    const char *law = broken_law_of_pair(order, a, b);
    return law ? law : broken_law_of_pair(order, b, c);
}

const char *broken_law_of_order(Text a, Text b, Text c) {
    const char *law = NULL;
    for (size_t i = 0; !law && order_at(i); i++)
        law = broken_law_in_order(order_at(i), a, b, c);
    return law;
}

static const char *broken_law_of_tag(Text text, Buffer *out) {
    Version version;
    if (!tag_read(text, &version))
        return NULL;
    out->length = 0;
    tag_write_version(out, &version);
    if (!scheme_accepts(&scheme_version, buffer_text(out)) ||
        order_compare(&order_version_build, buffer_text(out), version.body) != 0)
        return "an extracted version is valid, and orders as it did in the tag";
    out->length = 0;
    coerce_to_semver(out, &version);
    return scheme_accepts(&scheme_semver, buffer_text(out)) ? NULL : "a coercion is valid SemVer";
}

static const char *broken_law_of_bumps(const Description *version, Buffer *out) {
    const Scheme *scheme = version->scheme;
    for (size_t part = 0; scheme->bump_parts && scheme->bump_parts[part]; part++) {
        out->length = 0;
        bool is_release = strcmp(scheme->bump_parts[part], "release") == 0;
        if (!bump_write(out, &(Bump){.scheme = scheme, .part = part}, version->text)) {
            /* Maven takes any text, and its order puts some pre-releases above their release. */
            bool is_excused =
                scheme == &scheme_maven && (is_release || version->version.numbers.length == 0 ||
                                            text_contains(version->text, ".."));
            if (!is_excused && (!is_release || version->parts.prerelease.bytes))
                return "every valid version has a next one";
            continue;
        }
        Description next;
        if (!describe(scheme, buffer_text(out), &next) ||
            order_compare(scheme->order, next.text, version->text) <= 0)
            return "a bump is valid and greater";
        if (!describe_difference(version, &next))
            return "a bump differs in some part";
    }
    return NULL;
}

static const char *broken_law_of_conversion(const Scheme *scheme, Text text, Buffer *out) {
    Version version;
    if (!scheme_read(&scheme_version, text, &version))
        return !scheme->ecosystem && scheme_accepts(scheme, text)
                   ? "what is valid in a scheme is a version"
                   : NULL;
    out->length = 0;
    if (!convert_exactly(out, scheme, &version))
        return NULL;
    Description converted;
    if (!scheme_accepts(scheme, buffer_text(out)) ||
        !describe(scheme, buffer_text(out), &converted))
        return "a conversion is valid";
    if (!scheme->ecosystem)
        return order_compare(&order_version, converted.text, text) != 0
                   ? "a conversion is equal to its input"
                   : NULL;
    bool is_below = order_compare(scheme->order, converted.text, converted.parts.numbers) < 0;
    return is_below != version_is_prerelease(&version)
               ? "only a pre-release converts to below its release"
               : NULL;
}

const char *broken_law_in_scheme(const Scheme *scheme, Text text) {
    Buffer out = {0};
    const char *law = NULL;
    if (scheme_write_fault(&out, scheme, text) == scheme_accepts(scheme, text))
        law = "text has a fault unless it is valid";
    law = law ? law : broken_law_of_conversion(scheme, text, &out);
    Description version;
    if (!law && describe(scheme, text, &version)) {
        describe_as_json(&out, &version);
        law = describe_difference(&version, &version) ? "nothing differs from itself"
                                                      : broken_law_of_bumps(&version, &out);
    }
    buffer_free(&out);
    return law;
}

const char *broken_law_of_changes(Text text) {
    Buffer out = {0};
    const char *law = broken_law_of_tag(text, &out);
    buffer_free(&out);
    for (size_t i = 0; !law && scheme_at(i); i++)
        law = broken_law_in_scheme(scheme_at(i), text);
    return law;
}

const char *broken_law_of_finding(Text text) {
    Buffer found = {0};
    Buffer again = {0};
    const char *law = NULL;
    bool is_found = loose_write(&found, text);
    loose_write(&again, buffer_text(&found));
    if (is_found != scheme_accepts(&scheme_loose, text))
        law = "a version is found in just the valid text";
    else if (is_found && order_compare(&order_loose, buffer_text(&found), text) != 0)
        law = "what is found orders as the text did";
    else if (!text_equal(buffer_text(&again), buffer_text(&found)))
        law = "what is found is spelled cleanly";
    buffer_free(&found);
    buffer_free(&again);
    return law;
}

const char *broken_law_of_ranges(const Range *range, Text version) {
    Buffer key = {0};
    bool matches = range_matches(range, version, &key);
    key.length = 0;
    order_write_key(&key, range->order, version);
    size_t rows = 0;
    for (size_t i = 0; i < range->intervals.count; i++) {
        const Interval *interval = &range->intervals.items[i];
        rows += text_compare(interval->low.key, buffer_text(&key)) <= 0 &&
                text_compare(buffer_text(&key), interval->high.key) <= 0;
    }
    buffer_free(&key);
    return matches && rows != 1 ? "a match lies in exactly one interval" : NULL;
}
