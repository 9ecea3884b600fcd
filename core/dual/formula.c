/* The formulas and their inverses, and the internal version that a tag can carry as metadata. */
#include "core/dual/formula.h"
#include "core/base/choice.h"
#include "core/version/scheme.h"

const Strategy strategies[STRATEGY_COUNT] = {
    [STRATEGY_DIRECT] = {"direct", .minor = {.high = PART_EPIC},
                         .patch = {PART_STORY, PART_TASK, 2}},
    [STRATEGY_DIRECT_BUILD] = {"direct_build", .minor = {.high = PART_EPIC},
                               .patch = {PART_STORY, PART_TASK, 2}, .has_build_prerelease = true},
    [STRATEGY_COMPACT] = {"compact", .minor = {PART_EPIC, PART_STORY, 1},
                          .patch = {PART_TASK, PART_BUILD, 1}},
    [STRATEGY_COMPACT_WRAP] = {"compact_wrap", .minor = {PART_EPIC, PART_STORY, 1},
                               .patch = {PART_TASK, PART_BUILD, 1}, .wraps_build = true},
    [STRATEGY_BUILD_PRESERVING] = {"build_preserving", .minor = {PART_EPIC, PART_STORY, 2},
                                   .patch = {PART_TASK, PART_BUILD, 2}},
};

static const char build_prefix[] = "build.";

static const char *strategy_name(size_t index) {
    return index < STRATEGY_COUNT ? strategies[index].name : NULL;
}

const Strategy *strategy_named(Text name, Error *error) {
    size_t index = 0;
    return choose_by("strategy", name, strategy_name, &index, error) ? &strategies[index] : NULL;
}

static void split_for(const Strategy *strategy, const Version *internal, Text parts[KANBAN_PARTS]) {
    kanban_split(internal, parts);
    if (strategy->wraps_build)
        parts[PART_BUILD] = text_from(parts[PART_BUILD], parts[PART_BUILD].length - 1);
}

static const Packing *find_overflow(const Strategy *strategy, const Version *internal) {
    Text parts[KANBAN_PARTS];
    split_for(strategy, internal, parts);
    const Packing *packings[] = {&strategy->minor, &strategy->patch};
    for (size_t i = 0; i < COUNT_OF(packings); i++)
        if (packings[i]->low_digits > 0 && parts[packings[i]->low].length > packings[i]->low_digits)
            return packings[i];
    return NULL;
}

/* The best formula that holds this version and loses nothing. */
static const char *suggestion_for(const Version *internal) {
    static const StrategyId best_first[] = {STRATEGY_BUILD_PRESERVING, STRATEGY_DIRECT_BUILD};
    for (size_t i = 0; i < COUNT_OF(best_first); i++)
        if (!find_overflow(&strategies[best_first[i]], internal))
            return strategies[best_first[i]].name;
    return "the mode task_touch";
}

/* Says which part of a valid internal version is too large, if any, and what would fit. */
static bool write_overflow(Buffer *out, const Strategy *strategy, const Version *internal) {
    static const char *const capitals[] = {"RC", "EPIC", "STORY", "TASK", "BUILD"};
    const Packing *overflow = find_overflow(strategy, internal);
    if (overflow)
        buffer_format(out, "%s of " QUOTED " is over %.*s, the limit of %s; %s fits",
                      capitals[overflow->low], QUOTE(internal->body), (int)overflow->low_digits,
                      "99", strategy->name, suggestion_for(internal));
    return overflow != NULL;
}

static void pack(Buffer *out, const Packing *packing, const Text parts[KANBAN_PARTS]) {
    Text high = parts[packing->high];
    buffer_add_char(out, '.');
    if (packing->low_digits == 0 || !digits_are_zero(high))
        buffer_add(out, high);
    if (packing->low_digits == 0)
        return;
    Text low = parts[packing->low];
    for (size_t i = low.length; i < packing->low_digits && !digits_are_zero(high); i++)
        buffer_add_char(out, '0');
    buffer_add(out, low);
}

bool strategy_to_semver(Buffer *out, const Strategy *strategy, const Version *internal,
                        Error *error) {
    if (write_overflow(&error->message, strategy, internal)) {
        error->kind = ERROR_INPUT;
        return false;
    }
    Text parts[KANBAN_PARTS];
    split_for(strategy, internal, parts);
    buffer_add(out, parts[PART_RC]);
    pack(out, &strategy->minor, parts);
    pack(out, &strategy->patch, parts);
    if (strategy->has_build_prerelease) {
        buffer_add_char(out, '-');
        buffer_add_string(out, build_prefix);
        buffer_add(out, parts[PART_BUILD]);
    }
    return true;
}

bool strategy_require_inverse(const Strategy *strategy, Error *error) {
    return !strategy->wraps_build ||
           FAIL(error, ERROR_INPUT, "%s has no inverse, because it loses builds; compact has one",
                strategy->name);
}

static void unpack(Text number, const Packing *packing, Text parts[KANBAN_PARTS]) {
    size_t split = number.length > packing->low_digits ? number.length - packing->low_digits : 0;
    parts[packing->high] = text_slice(number, 0, split);
    if (packing->low_digits > 0)
        parts[packing->low] = text_from(number, split);
}

bool strategy_from_semver(Buffer *out, const Strategy *strategy, const Version *semver) {
    Text parts[KANBAN_PARTS] = {[PART_RC] = version_number(semver, SEMVER_MAJOR)};
    unpack(version_number(semver, SEMVER_MINOR), &strategy->minor, parts);
    unpack(version_number(semver, SEMVER_PATCH), &strategy->patch, parts);
    Text prerelease = version_marker(semver, MARKER_PRE);
    if (strategy->has_build_prerelease) {
        if (!text_starts_with(prerelease, build_prefix) ||
            !is_digits(text_from(prerelease, strlen(build_prefix))))
            return false;
        parts[PART_BUILD] = text_from(prerelease, strlen(build_prefix));
    } else if (prerelease.bytes) {
        return false;
    }
    for (size_t part = 0; part < KANBAN_PARTS && parts[part].bytes; part++)
        kanban_write_part(out, part, parts[part]);
    return true;
}

static size_t scheme_count(void) {
    size_t count = 0;
    while (scheme_at(count))
        count++;
    return count;
}

static const char *validity_name(size_t index) {
    if (scheme_at(index))
        return scheme_at(index)->name;
    index -= scheme_count();
    return index < STRATEGY_COUNT ? strategies[index].name : NULL;
}

bool validity_named(Text name, Validity *validity, Error *error) {
    *validity = (Validity){name.bytes ? scheme_find(name) : &scheme_version, NULL};
    if (validity->scheme)
        return true;
    size_t index = 0;
    if (!choose_by("scheme or strategy", name, validity_name, &index, error))
        return false;
    *validity = (Validity){&scheme_kanban, &strategies[index - scheme_count()]};
    return true;
}

bool validity_write_fault(Buffer *out, const Validity *validity, Text text) {
    /* A strategy takes whatever version_to_semver does, so a `v` too. */
    Version internal;
    if (validity->strategy && scheme_read(validity->scheme, text, &internal))
        return write_overflow(out, validity->strategy, &internal);
    return scheme_write_fault(out, validity->scheme, text);
}

static const char *const part_prefixes[KANBAN_PARTS] = {"+rc.", ".e", ".s", ".t", ".b"};

bool metadata_named(Text name, Metadata *metadata, Error *error) {
    static const char *const names[] = {"none", "full", "valid", NULL};
    size_t index = 0;
    if (!choose("metadata", name, names, &index, error))
        return false;
    *metadata = (Metadata)index;
    return true;
}

void tag_name_write(Buffer *out, const Version *semver, const Version *internal,
                    Metadata metadata) {
    Text body = semver->body;
    buffer_add_char(out, 'v');
    buffer_add(out,
               metadata == METADATA_VALID ? text_slice(body, 0, text_find(body, 0, '+')) : body);
    Text parts[KANBAN_PARTS];
    kanban_split(internal, parts);
    for (size_t i = 0; metadata != METADATA_NONE && i < KANBAN_PARTS; i++) {
        buffer_add_string(out, part_prefixes[i]);
        buffer_add(out, parts[i]);
    }
}

/* Reads the parts at the start of `*rest`, and returns how many there were. */
static size_t read_parts(Text *rest, Text parts[KANBAN_PARTS]) {
    size_t count = 0;
    for (; count < KANBAN_PARTS && text_starts_with(*rest, part_prefixes[count]); count++) {
        size_t start = strlen(part_prefixes[count]);
        size_t end = text_skip(*rest, start, is_digit);
        if (end == start || (end > start + 1 && rest->bytes[start] == '0'))
            break;
        parts[count] = text_slice(*rest, start, end);
        *rest = text_from(*rest, end);
    }
    return count;
}

/* Leaves the parts absent if the tag has no metadata. */
static bool read_tag(Text tag, Text parts[KANBAN_PARTS], Error *error) {
    tag = text_trim(tag);
    size_t first_plus = text_find(tag, 0, '+');
    size_t second_plus = first_plus < tag.length ? text_find(tag, first_plus + 1, '+') : first_plus;
    size_t start = second_plus < tag.length ? second_plus : first_plus;
    Text rest = text_from(tag, start);
    size_t count = read_parts(&rest, parts);

    /* `+rc.1` alone is an ordinary build. */
    bool has_metadata = second_plus < tag.length || count > 1;
    Version semver;
    if (!has_metadata)
        parts[PART_RC] = NO_TEXT;
    if (!scheme_require(&scheme_semver, has_metadata ? text_slice(tag, 0, start) : tag, "SemVer",
                        &semver, error))
        return false;
    return !has_metadata || (count == KANBAN_PARTS && rest.length == 0) ||
           FAIL(error, ERROR_INPUT, "the metadata " QUOTED " is not of the form +rc.N.eN.sN.tN.bN",
                QUOTE(text_from(tag, start)));
}

bool tag_name_write_internal(Buffer *out, Text tag) {
    Text parts[KANBAN_PARTS] = {{0}};
    Error ignored = {0};
    bool is_sound = read_tag(tag, parts, &ignored);
    bool has_metadata = is_sound && parts[PART_RC].bytes;
    error_clear(&ignored);
    for (size_t part = 0; has_metadata && part < KANBAN_PARTS; part++)
        kanban_write_part(out, part, parts[part]);
    return has_metadata;
}

bool tag_name_check(Text tag, Text internal, Error *error) {
    Text stated[KANBAN_PARTS] = {{0}};
    Text actual[KANBAN_PARTS];
    Version version;
    if (!read_tag(tag, stated, error))
        return false;
    if (!kanban_require(internal, &version, error))
        return false;
    kanban_split(&version, actual);
    for (size_t part = 0; stated[PART_RC].bytes && part < KANBAN_PARTS; part++)
        if (!text_equal(stated[part], actual[part]))
            return FAIL(error, ERROR_INPUT,
                        "the metadata says %s " QUOTED ", but the internal version has " QUOTED,
                        kanban_part_names[part], QUOTE(stated[part]), QUOTE(actual[part]));
    return true;
}
