#include "core/files/edits.h"

void edits_add(Edits *edits, size_t start, size_t end, Text ascii) {
    size_t inserted_start = edits->inserted.length;
    buffer_add(&edits->inserted, ascii);
    if (!ARRAY_PUSH(&edits->list, (Edit){start, end, inserted_start, edits->inserted.length}))
        edits->inserted.failed = true;
}

void edits_free(Edits *edits) {
    free(edits->list.items);
    buffer_free(&edits->inserted);
}

static int by_place(const void *first, const void *second) {
    const Edit *a = first;
    const Edit *b = second;
    if (a->start != b->start)
        return a->start < b->start ? -1 : 1;
    return (a->inserted_end > b->inserted_end) - (a->inserted_end < b->inserted_end);
}

void edits_sort(Edits *edits) {
    ARRAY_SORT(&edits->list, by_place);
}

/* One place, in the text and in the raw bytes. */
typedef struct {
    size_t text;
    size_t raw;
} Offsets;

static void advance(const Document *document, Offsets *at, size_t text_offset) {
    if (!document->decoded.bytes && text_offset > at->text)
        *at = (Offsets){text_offset, text_offset + document->mark_length};
    while (at->text < text_offset)
        at->text += utf8_length(encoding_next(document->encoding, document->raw, &at->raw));
}

bool edits_apply(Edits *edits, const Document *document, Buffer *out, Error *error) {
    if (!buffer_check(&edits->inserted, error))
        return false;
    edits_sort(edits);
    buffer_reserve(out, document->raw.length + edits->inserted.length);
    Offsets at = {0, document->mark_length};
    size_t copied = 0;
    for (size_t i = 0; i < edits->list.count; i++) {
        const Edit *edit = &edits->list.items[i];
        advance(document, &at, edit->start);
        buffer_add(out, text_slice(document->raw, copied, at.raw));
        write_ascii_as(
            out, document->encoding,
            text_slice(buffer_text(&edits->inserted), edit->inserted_start, edit->inserted_end));
        advance(document, &at, edit->end);
        copied = at.raw;
    }
    buffer_add(out, text_from(document->raw, copied));
    return buffer_check(out, error);
}
