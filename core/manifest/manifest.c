#include "core/manifest/manifest.h"

bool manifest_open(Manifest *manifest, Text bytes, const Host *host, Error *error) {
    if (!document_open(&manifest->document, bytes, error))
        return false;
    manifest->search = (Search){.name = manifest->path.bytes,
                                .document = &manifest->document,
                                .text = manifest->document.text,
                                .sought = manifest->sought,
                                .host = host,
                                .error = error};
    if (!document_is_merged(&manifest->document, manifest->path.bytes, error))
        return false;
    return manifest->type->locate(&manifest->search);
}

void manifest_close(Manifest *manifest) {
    document_close(&manifest->document);
    free(manifest->search.fields.items);
    free(manifest->search.places.items);
    manifest->search = (Search){0};
}

const Place *manifest_stated_place(const Manifest *manifest, bool is_internal) {
    for (size_t i = 0; i < manifest->search.places.count; i++) {
        const Place *place = &manifest->search.places.items[i];
        if (!place->computed && place->is_internal == is_internal)
            return place;
    }
    return NULL;
}

size_t line_at(LineCounter *counter, Text text, size_t offset) {
    if (counter->text != text.bytes || offset < counter->offset)
        *counter = (LineCounter){.text = text.bytes, .line = 1};
    counter->line +=
        text_line_number(text_from(text, counter->offset), offset - counter->offset) - 1;
    counter->offset = offset;
    return counter->line;
}

void place_write_version(Buffer *out, const Place *place) {
    if (!place->parts[PART_RC].bytes)
        buffer_add(out, place->version);
    for (size_t part = 0; part < KANBAN_PARTS && place->parts[part].bytes; part++)
        kanban_write_part(out, part, place->parts[part]);
}

void manifest_edit(Edits *edits, const Manifest *manifest, Text old, Text fresh) {
    if (!old.bytes)
        return;
    size_t start = offset_in(&manifest->search, old);
    edits_add(edits, start, start + old.length, fresh);
}

void manifest_edit_place(Edits *edits, const Manifest *manifest, const Place *place, Text version) {
    manifest_edit(edits, manifest, place->version, version);
    if (!place->parts[PART_RC].bytes)
        return;
    Version read;
    Text parts[KANBAN_PARTS];
    version_read(version, &read);
    kanban_split(&read, parts);
    for (size_t part = 0; part < KANBAN_PARTS; part++)
        manifest_edit(edits, manifest, place->parts[part], parts[part]);
}

bool manifest_reads_back(const Manifest *manifest, const Place *place, Text version, Text bytes,
                         Error *error) {
    Manifest after = {.type = manifest->type, .path = manifest->path, .sought = manifest->sought};
    Buffer found = {0};
    bool is_understood = manifest_open(&after, bytes, NULL, error);
    if (is_understood && after.search.places.count == manifest->search.places.count)
        place_write_version(&found,
                            after.search.places.items + (place - manifest->search.places.items));
    bool is_same = text_equal(buffer_text(&found), version);
    if (found.failed)
        fail_memory(error);
    if (!is_same && error_kind(error) != ERROR_MEMORY)
        error_set(error, ERROR_REFUSED, "%s would not read back as " QUOTED, manifest->path.bytes,
                  QUOTE(version));
    buffer_free(&found);
    manifest_close(&after);
    return is_same;
}
