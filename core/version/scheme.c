#include "core/version/scheme.h"
#include "core/base/digits.h"

bool scan_accept(Scan *scan, char c) {
    if (text_at(scan->text, scan->at) != c)
        return false;
    scan->at++;
    return true;
}

bool scan_fail(Scan *scan, FaultKind fault) {
    scan->fault = fault;
    return false;
}

static bool at_end(const Scan *scan) {
    return scan->at == scan->text.length;
}

/* Fails where `part` should begin: it is left out, or something else stands in its place. */
static bool fail_absent(Scan *scan, const char *part, FaultKind otherwise) {
    bool is_left_out = at_end(scan) || is_one_of(text_at(scan->text, scan->at), ".-+");
    if (is_left_out || otherwise == FAULT_UNEXPECTED_IN)
        scan->part = part;
    return scan_fail(scan, is_left_out ? FAULT_MISSING : otherwise);
}

static bool step_over(Scan *scan, size_t end, LeadingZeros zeros) {
    Text run = text_slice(scan->text, scan->at, end);
    if (zeros == ZEROS_REFUSED && run.length > 1 && run.bytes[0] == '0' && is_digits(run))
        return scan_fail(scan, FAULT_LEADING_ZERO);
    scan->at = end;
    return true;
}

bool scan_number(Scan *scan, char prefix, const char *part, LeadingZeros zeros) {
    if (prefix != '\0' && !scan_accept(scan, prefix)) {
        if (at_end(scan) || prefix == '.')
            return fail_absent(scan, part, FAULT_UNEXPECTED_AFTER);
        return scan_fail(scan, FAULT_UNEXPECTED_AFTER);
    }
    size_t end = text_skip(scan->text, scan->at, is_digit);
    if (end == scan->at)
        return fail_absent(scan, part, FAULT_UNEXPECTED_IN);
    scan->part = part;
    return step_over(scan, end, zeros);
}

bool scan_numbers(Scan *scan, const char *const *parts, size_t count, LeadingZeros zeros) {
    for (size_t i = 0; i < count; i++)
        if (!scan_number(scan, i > 0 ? '.' : '\0', parts[i], zeros))
            return false;
    return true;
}

static size_t word_end(const Scan *scan, const char *punctuation) {
    size_t end = text_skip(scan->text, scan->at, is_alphanumeric);
    while (is_one_of(text_at(scan->text, end), punctuation))
        end = text_skip(scan->text, end + 1, is_alphanumeric);
    return end;
}

bool scan_word(Scan *scan, const char *part, const char *punctuation) {
    scan->part = part;
    size_t end = word_end(scan, punctuation);
    if (end > scan->at)
        return step_over(scan, end, ZEROS_ALLOWED);
    bool is_empty = at_end(scan) || is_one_of(scan->text.bytes[end], ".-_+");
    return scan_fail(scan, is_empty ? FAULT_EMPTY_IDENTIFIER : FAULT_UNEXPECTED_IN);
}

bool scan_identifiers(Scan *scan, const char *part, LeadingZeros zeros) {
    do {
        size_t start = scan->at;
        if (!scan_word(scan, part, "-"))
            return false;
        size_t end = scan->at;
        scan->at = start;
        if (!step_over(scan, end, zeros))
            return false;
    } while (scan_accept(scan, '.'));
    return true;
}

bool scan_end(Scan *scan) {
    if (at_end(scan))
        return true;
    return scan_fail(scan, FAULT_UNEXPECTED_AFTER);
}

void write_byte_name(Buffer *out, Text text, size_t at) {
    unsigned char byte = (unsigned char)text_at(text, at);
    if (at >= text.length)
        buffer_add_string(out, "end");
    else if (is_space((char)byte))
        buffer_add_string(out, "white space");
    else if (byte > 0x7F)
        buffer_add_string(out, "non-ASCII character");
    else if (byte < ' ' || byte == 0x7F)
        buffer_add_string(out, "control character");
    else
        buffer_format(out, "'%c'", byte);
}

void scan_write_fault(Buffer *out, const Scan *scan) {
    static const char *const wording[] = {
        [FAULT_MISSING] = "missing",
        [FAULT_UNEXPECTED_IN] = " in",
        [FAULT_UNEXPECTED_AFTER] = " after",
        [FAULT_LEADING_ZERO] = "leading zero in",
        [FAULT_ZERO] = "zero as",
        [FAULT_EMPTY_IDENTIFIER] = "empty identifier in",
        [FAULT_WILDCARD] = "wildcard in",
        [FAULT_UNFINISHED] = "no letter or digit ends the",
    };
    if (scan->fault == FAULT_UNEXPECTED_IN || scan->fault == FAULT_UNEXPECTED_AFTER) {
        buffer_add_string(out, "unexpected ");
        write_byte_name(out, scan->text, scan->at);
    }
    buffer_format(out, "%s %s at character %zu", wording[scan->fault], scan->part,
                  text_character_number(scan->text, scan->at));
}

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
