/*
 * A text file as people save it, which readers see as UTF-8 with no byte-order mark. Edits to that
 * text go into the original bytes, which keep their encoding.
 */
#ifndef CORE_FILES_DOCUMENT_H
#define CORE_FILES_DOCUMENT_H

#include "core/base/array.h"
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

typedef struct {
    size_t start; /* offsets into the document's text */
    size_t end;
    size_t inserted_start; /* offsets into `inserted` */
    size_t inserted_end;
} Edit;

/* Edits that do not overlap. Those at one place apply in the order given. All zeros is none. */
typedef struct {
    ARRAY(Edit) list;
    Buffer inserted; /* also tells if memory ran out */
} Edits;

void edits_add(Edits *edits, size_t start, size_t end, Text utf8);
void edits_sort(Edits *edits); /* by their places */
void edits_free(Edits *edits);

/* Writes the edited file. In a code page, a character that the file lacks stays UTF-8. */
bool edits_apply(Edits *edits, const Document *document, Buffer *out, Error *error);

#endif
