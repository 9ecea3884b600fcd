#include "core/files/yaml/comments.h"

static bool is_line_break(uint32_t c) {
    return c == 0x85 || c == 0x2028 || c == 0x2029;
}

/* A NUL stays an error, because such a file is no text. */
static bool is_refused(uint32_t c) {
    return (c > 0 && c < ' ' && c != '\t') || (c >= 0x7F && c < 0xA0 && c != 0x85) || c == 0xFFFE ||
           c == 0xFFFF;
}

/* From `at` to the end of its line, which it gives. */
static size_t clean_comment(const Document *document, size_t at, Buffer *out) {
    static const char *const stand_ins[] = {[1] = "?", [2] = "\xC2\xBF", [3] = "\xEF\xBF\xBD"};
    Text text = document->text;
    /* In sound Unicode such a line break may be meant. */
    bool is_legacy = document->encoding == ENCODING_UTF8 && document->decoded.bytes;
    for (size_t end = text_line_end(text, at); at < end;) {
        size_t start = at;
        uint32_t c = encoding_next(ENCODING_UTF8, text, &at);
        if (!is_refused(c) && !(is_legacy && is_line_break(c)))
            continue;
        if (out->length == 0)
            buffer_add(out, text);
        if (!out->failed)
            memcpy(out->bytes + start, stand_ins[at - start], at - start);
    }
    return at;
}

void comments_clean(const Document *document, Buffer *out) {
    Text text = document->text;
    for (size_t at = text_search(text, 0, "#"); at < text.length; at = text_search(text, at, "#"))
        at = clean_comment(document, at, out);
}
