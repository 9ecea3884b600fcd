#include "core/dual/formula.h"

#include "core/base/choice.h"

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
