/* A stored version, as the reports read it. */
#include "core/history/report.h"

#include "core/version/derive.h"
#include "core/version/key.h"

static bool is_before_numbers(char c) {
    return c == 'v' || c == 'V' || c == '=' || is_space(c);
}

static bool describe_in_ecosystem(const Scheme *scheme, Text version, Description *description) {
    return scheme->ecosystem && describe(scheme, version, description);
}

Text report_version(const Scheme *scheme, bool is_strict, Text text) {
    text = text_trim(text);
    Text bare = text_from(text, text_skip(text, 0, is_before_numbers));
    Version version;
    Description own;
    bool is_own = describe_in_ecosystem(scheme, text, &own);
    if (!is_strict && !(is_own && own.parts.numbers.length > 0) &&
        scheme_read(&scheme_version, text, &version))
        return bare;
    if (!scheme->ecosystem)
        return scheme_read(scheme, text, &version) ? bare : NO_TEXT;
    if (text.length == 0 || !is_own || (scheme == &scheme_maven && is_placeholder(text)))
        return NO_TEXT;
    /* To Maven and Perl a `v` is part of the version, and to `loose` it may start a name. */
    bool means_nothing = bare.length < text.length && is_digit(text_at(bare, 0)) &&
                         order_compare(scheme->order, bare, text) == 0;
    return means_nothing ? bare : text;
}

bool report_is_internal(const Scheme *scheme, bool is_strict, Text text) {
    /* Java's 17.0.4.1+1 has the same shape, so naming a scheme for it must make it public. */
    bool may_be_dual = scheme == &scheme_version || scheme == &scheme_kanban ||
                       (!is_strict && scheme != &scheme_loose);
    Version version;
    return may_be_dual && text_has(text, '+') && scheme_read(&scheme_kanban, text, &version);
}

bool report_is_stable(const Scheme *scheme, Text version) {
    Description description;
    if (!describe(scheme, version, &description))
        return describe(&scheme_version, version, &description) &&
               !description.parts.prerelease.bytes;
    Text stage = text_of(describe_stage(&description));
    if (text_is(stage, "stable"))
        return true;
    return !description.parts.prerelease.bytes && !text_is(stage, "prerelease") &&
           !text_is(stage, "nightly");
}

void report_write_key(Buffer *out, const Scheme *scheme, Text version) {
    if (scheme != &scheme_version) {
        order_write_key(out, scheme->order, version);
        buffer_add_char(out, '\t'); /* below every byte of a key */
        /* Perl's order ties the trial 1.02_01 with the release 1.0201. */
        buffer_add_char(out, report_is_stable(scheme, version) ? '1' : '0');
    }
    Description description;
    if (!describe_in_ecosystem(scheme, version, &description)) {
        order_write_key(out, &order_version_build, version);
    } else if (description.parts.has_build && description.parts.build.bytes) {
        Version build;
        version_read(TEXT("0"), &build);
        build.build = description.parts.build;
        key_write(out, &build, &collations[COLLATION_VERSION_BUILD]);
    }
}

bool report_write_line(Buffer *out, const Scheme *scheme, Text version) {
    Description description;
    return (describe_in_ecosystem(scheme, version, &description) ||
            describe(&scheme_version, version, &description)) &&
           describe_truncated(out, &description, SEMVER_MINOR + 1);
}

/* Debian's 1.0~rc1-1 leads to 1.0-1 or to 1.0-2, whichever came first. */
static Text without_revision(const Description *description) {
    const Parts *parts = &description->parts;
    for (size_t i = 1; i < MOST_PARTS; i++) {
        Text name = text_of(parts->rest[i].name);
        if (text_is(name, "revision") || text_is(name, "release"))
            return text_slice(description->text, 0, parts->rest[i - 1].end);
    }
    return description->text;
}

bool report_write_target(Buffer *out, const Scheme *scheme, Text version) {
    Description description;
    if (describe_in_ecosystem(scheme, version, &description)) {
        const Parts *parts = &description.parts;
        bool leads_on = parts->prerelease.bytes && parts->numbers.length > 0;
        buffer_add(out, leads_on ? text_slice(version, 0, end_in(version, parts->numbers))
                                 : without_revision(&description));
        return true;
    }
    if (!report_is_stable(scheme, version))
        return bump_write(out, &(Bump){.scheme = &scheme_version, .part = BUMP_RELEASE}, version);
    buffer_add(out, version);
    return true;
}

static bool describe_both(const Scheme *scheme, Text from, Text to, Description both[2]) {
    return describe(scheme, from, &both[0]) && describe(scheme, to, &both[1]);
}

const char *report_step(const Scheme *scheme, Text from, Text to) {
    static const char *const numbers[] = {"epoch", "major", "minor", "patch", "update", NULL};
    Description both[2];
    bool has_own_parts = scheme->ecosystem || scheme == &scheme_kanban;
    if (!has_own_parts || !describe_both(scheme, from, to, both))
        return describe_both(&scheme_version, from, to, both)
                   ? describe_difference(&both[0], &both[1])
                   : NULL;
    const char *step = describe_difference(&both[0], &both[1]);
    bool is_of_prerelease = step && !text_is_any_word(text_of(step), numbers) &&
                            !text_equal(both[0].parts.prerelease, both[1].parts.prerelease);
    return is_of_prerelease ? "prerelease" : step;
}
