/* Decoding a text file for its readers, and putting their edits into its original bytes. */
#include "core/files/document.h"

bool document_open(Document *document, Text raw, Error *error) {
    *document = (Document){.raw = raw.bytes ? raw : TEXT("")};
    document->encoding = encoding_detect(document->raw, &document->mark_length);
    document->text = text_from(document->raw, document->mark_length);
    document->is_ascii = document->encoding == ENCODING_UTF8 && is_ascii_text(document->text);
    if (document->is_ascii || (document->encoding == ENCODING_UTF8 && is_utf8_text(document->text)))
        return true;
    write_as_utf8(&document->decoded, document->encoding, document->text);
    document->text = buffer_text(&document->decoded);
    return buffer_check(&document->decoded, error);
}

void document_close(Document *document) {
    buffer_free(&document->decoded);
}

const char *document_line_ending(const Document *document) {
    size_t end = text_line_end(document->text, 0);
    if (text_at(document->text, end) != '\r')
        return "\n";
    return text_at(document->text, end + 1) == '\n' ? "\r\n" : "\r";
}

static size_t find_line_starting_with(Text text, const char *prefix) {
    size_t at = text_search(text, 0, prefix);
    while (at < text.length && !text_is_line_start(text, at))
        at = text_search(text, at + 1, prefix);
    return at;
}

bool document_is_merged(const Document *document, const char *name, Error *error) {
    Text text = document->text;
    size_t at = find_line_starting_with(text, "<<<<<<< ");
    if (at == text.length)
        at = find_line_starting_with(text, ">>>>>>> ");
    return at == text.length || FAIL_AT(error, name, text_line_number(text, at),
                                        "merge-conflict marker; finish the merge first");
}

void edits_add(Edits *edits, size_t start, size_t end, Text utf8) {
    size_t inserted_start = edits->inserted.length;
    buffer_add(&edits->inserted, utf8);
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

/* The file's own bytes for a character are right in any code page. Absent if it has none. */
static Text spelling_in(const Document *document, uint32_t character) {
    for (size_t at = document->mark_length; character >= 0x80 && at < document->raw.length;) {
        size_t start = at;
        if (encoding_next(document->encoding, document->raw, &at) == character)
            return text_slice(document->raw, start, at);
    }
    return NO_TEXT;
}

static void write_in_code_page(Buffer *out, const Document *document, Text utf8) {
    for (size_t at = 0; at < utf8.length;) {
        size_t start = at;
        Text own = spelling_in(document, encoding_next(ENCODING_UTF8, utf8, &at));
        buffer_add(out, own.bytes ? own : text_slice(utf8, start, at));
    }
}

static void write_inserted(Buffer *out, const Document *document, Text utf8) {
    if (document->encoding != ENCODING_UTF8)
        write_as_utf16(out, document->encoding, utf8);
    else if (document->decoded.bytes)
        write_in_code_page(out, document, utf8);
    else
        buffer_add(out, utf8);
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
        write_inserted(
            out, document,
            text_slice(buffer_text(&edits->inserted), edit->inserted_start, edit->inserted_end));
        advance(document, &at, edit->end);
        copied = at.raw;
    }
    buffer_add(out, text_from(document->raw, copied));
    return buffer_check(out, error);
}
