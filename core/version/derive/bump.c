#include "core/version/derive/bump.h"

#include "core/base/choice.h"
#include "core/version/ecosystem/ecosystem.h"

static bool fail_without_bumps(const Scheme *scheme, Error *error) {
    error_set(error, ERROR_INPUT,
              "%s has no rules for the next version; these schemes do:", scheme->name);
    for (size_t i = 0; scheme_at(i); i++)
        if (scheme_at(i)->bump_parts)
            buffer_format(&error->message, "%s %s", i > 0 ? "," : "", scheme_at(i)->name);
    return false;
}

bool bump_prepare(Bump *bump, const Scheme *scheme, Text part, Text identifier, Error *error) {
    *bump = (Bump){.scheme = scheme, .identifier = identifier};
    if (!scheme->bump_parts)
        return fail_without_bumps(scheme, error);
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
    if (bump->scheme->ecosystem) {
        if (!scheme_accepts(bump->scheme, text))
            return false;
        return bump->scheme->ecosystem->bump(out, text, bump->part, bump->identifier);
    }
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
