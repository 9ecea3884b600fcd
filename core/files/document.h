/* A text file as people save it, which readers see as UTF-8 with no byte-order mark. */
#ifndef CORE_FILES_DOCUMENT_H
#define CORE_FILES_DOCUMENT_H

#include "core/base/encoding.h"
#include "core/base/error.h"

typedef struct {
    Text text;
    Text raw; /* borrowed */
    size_t mark_length;
    Encoding encoding;
    bool is_ascii;
    Buffer decoded; /* holds `text` where the raw bytes cannot serve */
} Document;

bool document_open(Document *document, Text raw, Error *error);
void document_close(Document *document);

/* The document's first line ending, else "\n". */
const char *document_line_ending(const Document *document);

/* Fails on the markers that git leaves in a file with a merge conflict. */
bool document_is_merged(const Document *document, const char *name, Error *error);

#endif
