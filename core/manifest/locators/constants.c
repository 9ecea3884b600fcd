/* The version file: five constants in Python or Dart, VERSION_STRING, or both. */
#include "core/manifest/locators/locator.h"
#include "core/manifest/syntax/source.h"

enum { VERSION_STRING = KANBAN_PARTS, NO_CONSTANT };

typedef struct {
    bool is_prefixed; /* VERSION_RC, which outranks a plain rc */
    size_t count;
    size_t offset;
    Text literal; /* absent for an expression */
} Constant;

/* Takes `version` or `version_`, in any case, off the name. */
static bool strip_prefix(Text *name) {
    size_t length = strlen("version");
    if (name->length <= length || !text_is_word(text_slice(*name, 0, length), "version"))
        return false;
    *name = text_from(*name, length + (name->bytes[length] == '_'));
    return true;
}

static size_t constant_named(Text name, bool is_prefixed) {
    for (size_t part = 0; part < KANBAN_PARTS; part++)
        if (text_is_word(name, kanban_part_names[part]))
            return part;
    return is_prefixed && text_is_word(name, "string") ? VERSION_STRING : NO_CONSTANT;
}

static void note_assignment(Constant *constants, SourceToken name, Source ahead) {
    bool is_prefixed = strip_prefix(&name.text);
    size_t index = constant_named(name.text, is_prefixed);
    if (index == NO_CONSTANT)
        return;
    SourceToken value = source_next(&ahead);
    SourceToken after = source_next(&ahead);
    bool is_literal = index == VERSION_STRING ? value.kind == SOURCE_STRING &&
                                                    scheme_accepts(&scheme_kanban, value.text)
                                              : value.kind == SOURCE_WORD && is_digits(value.text);
    is_literal = is_literal && (after.kind == SOURCE_END || token_is(after, ";") ||
                                (token_is(after, ",") && ahead.language == SOURCE_DART));
    Constant *constant = &constants[index];
    if (!is_prefixed && (!is_literal || constant->is_prefixed))
        return;
    size_t earlier = is_prefixed == constant->is_prefixed ? constant->count : 0;
    *constant =
        (Constant){is_prefixed, earlier + 1, name.offset, is_literal ? value.text : NO_TEXT};
}

/* The name comes first in `NAME: int = 0`, and last in `const int name = 0`. */
static void read_assignments(Source *source, Constant *constants) {
    SourceToken name = {0};
    bool starts_statement = true;
    bool is_annotated = false;
    for (SourceToken token; (token = source_next(source)).kind != SOURCE_END;) {
        if (token.depth > 0)
            continue;
        if (token_is(token, "=") && name.kind == SOURCE_WORD)
            note_assignment(constants, name, *source);
        bool ends_annotation = token_is(token, ";") || token_is(token, "=");
        is_annotated =
            !ends_annotation &&
            (is_annotated || (token_is(token, ":") && source->language == SOURCE_PYTHON));
        if (!is_annotated)
            name = starts_statement || source->language == SOURCE_DART ? token : (SourceToken){0};
        starts_statement = token_is(token, ";");
    }
}

static bool take_string_alone(Search *search, const Constant *string) {
    if (!string->literal.bytes)
        return true;
    if (string->count > 1)
        return SEARCH_FAIL(search, string->offset, "VERSION_STRING is set twice");
    return found_any_version(search, string->literal);
}

static bool locate(Search *search, Language language) {
    Constant constants[NO_CONSTANT] = {{0}};
    read_assignments(&(Source){.search = search, .language = language}, constants);
    if (!search_is_sound(search))
        return false;
    /* Projects that use no internal versions have an RC or a BUILD too. */
    if (constants[PART_EPIC].count + constants[PART_STORY].count + constants[PART_TASK].count == 0)
        return take_string_alone(search, &constants[VERSION_STRING]);

    Place place = {.offset = constants[PART_RC].offset,
                   .is_internal = true,
                   .version = constants[VERSION_STRING].literal};
    for (size_t part = 0; part < KANBAN_PARTS; part++) {
        const Constant *constant = &constants[part];
        Text digits = place.parts[part] = constant->literal;
        if (constant->count != 1)
            return SEARCH_FAIL(search, constant->offset, "the constant for %s is %s",
                               kanban_part_names[part], constant->count ? "set twice" : "missing");
        if (!digits.bytes)
            return found_computed(search, constant->offset, "a constant is an expression");
        if (digits.length > 1 && digits.bytes[0] == '0')
            return SEARCH_FAIL(search, constant->offset, "the constant for %s has a leading zero",
                               kanban_part_names[part]);
    }
    return found_place(search, place);
}

bool locate_in_python_constants(Search *search) {
    return locate(search, SOURCE_PYTHON);
}

bool locate_in_dart_constants(Search *search) {
    return locate(search, SOURCE_DART);
}
