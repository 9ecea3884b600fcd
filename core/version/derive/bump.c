#include "core/version/derive/bump.h"

#include "core/base/choice.h"

bool bump_prepare(Bump *bump, const Scheme *scheme, Text part, Text identifier, Error *error) {
    *bump = (Bump){.scheme = scheme, .identifier = identifier};
    if (!choose("part", part, scheme->bump_parts, &bump->part, error))
        return false;
    if (identifier.length == 0)
        return true;
    if (!scheme->validate_identifier)
        return FAIL(error, ERROR_INPUT, "%s takes no identifier, but got " QUOTED, scheme->name,
                    QUOTE(identifier));
    Scan scan = {.text = identifier};
    if (scheme->validate_identifier(&scan, bump->part))
        return true;
    error_set(error, ERROR_INPUT, "bad identifier " QUOTED ": ", QUOTE(identifier));
    scan_write_fault(&error->message, &scan);
    return false;
}

bool bump_write(Buffer *out, const Bump *bump, Text text) {
    Version version;
    size_t start = out->length;
    if (!scheme_read(bump->scheme, text, &version))
        return false;
    if (!bump->scheme->bump(out, &version, bump->part, bump->identifier))
        return false;
    /* Dropping the end of an odd version such as `1-a~+b` can leave punctuation last. */
    if (!scheme_accepts(bump->scheme, text_from(buffer_text(out), start)))
        buffer_add_char(out, '0');
    return true;
}
