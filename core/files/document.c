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
