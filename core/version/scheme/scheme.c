#include "core/version/scheme/scheme.h"

bool scheme_accepts(const Scheme *scheme, Text text) {
    return scheme->validate(&(Scan){.text = text});
}

bool scheme_write_fault(Buffer *out, const Scheme *scheme, Text text) {
    Scan scan = {.text = text};
    if (scheme->validate(&scan))
        return false;
    scan_write_fault(out, &scan);
    return true;
}

bool scheme_read(const Scheme *scheme, Text text, Version *version) {
    version_read(text, version);
    if (version->label.bytes)
        return false;
    return scheme->accepts_read ? scheme->accepts_read(version)
                                : scheme_accepts(scheme, version->body);
}

bool scheme_require(const Scheme *scheme, Text text, const char *what, Version *version,
                    Error *error) {
    if (scheme_read(scheme, text, version))
        return true;
    /* The `v` is not the fault, so point past it. */
    Scan scan = {.text = text};
    if (!version->label.bytes) {
        scan.at = (size_t)(version->body.bytes - text.bytes);
        scan.text.length = scan.at + version->body.length;
    }
    error_set(error, ERROR_INPUT, QUOTED " is not %s: ", QUOTE(text), what);
    if (!scheme->validate(&scan))
        scan_write_fault(&error->message, &scan);
    return false;
}
