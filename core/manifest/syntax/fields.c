#include "core/manifest/syntax/fields.h"

#include "core/system/system.h"

bool fields_enter(Search *search, size_t *index, Text key, size_t offset) {
    Field field = {.key = key,
                   .value = text_slice(search->text, offset, offset),
                   .up = search->fields.count - *index,
                   .size = 1};
    *index = search->fields.count;
    if (!ARRAY_PUSH(&search->fields, field))
        return fail_memory(search->error);
    return search_goes_on(search);
}

void fields_finish(Search *search) {
    Field *fields = search->fields.items;
    for (size_t i = search->fields.count; i-- > 1;)
        fields[i - fields[i].up].size += fields[i].size;
}

/* Takes the last key off a pattern; `*pattern` is absent once none is left. */
static Text take_last_key(Text *pattern) {
    Text key = path_name(*pattern);
    Text rest = path_folder(*pattern);
    *pattern = rest.length > 0 ? text_slice(rest, 0, rest.length - 1) : NO_TEXT;
    return key;
}

static bool key_fits(Text key, Text wanted) {
    return text_is(wanted, "?") || (key.bytes && text_equal(key, wanted));
}

bool field_matches(const Field *top, const char *pattern, const Field *field) {
    Text rest = text_of(pattern);
    for (; rest.bytes && field > top; field = field_parent(field))
        if (!key_fits(field->key, take_last_key(&rest)))
            return false;
    return !rest.bytes && field == top;
}

const Field *field_next(const Field *top, const char *pattern, const Field *previous) {
    if (!top)
        return NULL;
    size_t depth = 1;
    for (const char *c = pattern; *c; c++)
        depth += *c == '/';
    const Field *field = previous ? previous + previous->size : top + 1;
    while (field < top + top->size) {
        size_t level = 0;
        for (const Field *above = field; above > top; above = field_parent(above))
            level++;
        if (level == depth && field_matches(top, pattern, field))
            return field;
        field += level == depth ? field->size : 1;
    }
    return NULL;
}

Text field_text(const Field *top, const char *pattern) {
    const Field *field = field_find(top, pattern);
    return field && field->kind != FIELD_COLLECTION ? field->value : NO_TEXT;
}

/* Follows `pattern` down in any spelling. `stray` is the first key on the way that was not exact.
 */
static bool check_below(Search *search, const Field *parent, Text pattern, Text stray, Text name) {
    Text wanted;
    if (!text_split(&pattern, '/', &wanted))
        return !stray.bytes || fail_misspelled(search, offset_in(search, stray), stray, name);
    char storage[32];
    Buffer key = BUFFER_IN(storage);
    buffer_add(&key, wanted);
    bool is_sound = buffer_string(&key) || fail_memory(search->error);
    FOR_EACH_FIELD (child, parent, "?") {
        if (!is_sound || !child->key.bytes || !is_spelling_of(child->key, key.bytes))
            continue;
        if (stray.bytes || text_equal(child->key, wanted))
            is_sound = check_below(search, child, pattern, stray, name);
        else
            is_sound = check_below(search, child, pattern, child->key, wanted);
    }
    buffer_free(&key);
    return is_sound;
}

bool check_spelling(Search *search, const char *pattern) {
    if (field_find(root_field(search), pattern))
        return true;
    return check_below(search, root_field(search), text_of(pattern), NO_TEXT, NO_TEXT);
}
