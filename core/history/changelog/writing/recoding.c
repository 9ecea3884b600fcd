#include "core/history/changelog/writing/recoding.h"

static size_t raw_offset(const Document *document, size_t text_offset) {
    size_t raw = document->mark_length;
    for (size_t at = 0; at < text_offset;)
        at += utf8_length(encoding_next(document->encoding, document->raw, &raw));
    return raw;
}

/* The file's own bytes for a character are right in any code page. */
static void write_character(const Document *document, uint32_t character, Buffer *out) {
    for (size_t at = document->mark_length; character >= 0x80 && at < document->raw.length;) {
        size_t start = at;
        if (encoding_next(document->encoding, document->raw, &at) == character) {
            buffer_add(out, text_slice(document->raw, start, at));
            return;
        }
    }
    char ascii = (char)(character < 0x80 ? character : '?');
    write_ascii_as(out, document->encoding, (Text){&ascii, 1});
}

bool edits_apply_recoded(Edits *edits, const Document *document, Buffer *out, Error *error) {
    if (!document->decoded.bytes || edits->inserted.failed)
        return edits_apply(edits, document, out, error);
    edits_sort(edits);
    size_t copied = 0;
    for (size_t i = 0; i < edits->list.count; i++) {
        const Edit *edit = &edits->list.items[i];
        Text inserted = text_slice(buffer_text(&edits->inserted), 0, edit->inserted_end);
        buffer_add(out, text_slice(document->raw, copied, raw_offset(document, edit->start)));
        for (size_t at = edit->inserted_start; at < inserted.length;)
            write_character(document, encoding_next(ENCODING_UTF8, inserted, &at), out);
        copied = raw_offset(document, edit->end);
    }
    buffer_add(out, text_from(document->raw, copied));
    return buffer_check(out, error);
}
