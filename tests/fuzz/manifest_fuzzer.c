/* The reader of the file that $MANIFEST names: each place that it finds is written. */
#include "core/manifest/manifest.h"
#include "core/system/system.h"
#include "tests/fuzz/fuzzer.h"

/* A name such as `*.csproj` goes by its ending, and the configured places by their kind. */
static const ManifestType *chosen_type(void) {
    Text wanted = text_of(getenv("MANIFEST"));
    for (const ManifestType *type = manifest_types; type->file_name; type++) {
        Text name = path_name(text_of(type->file_name));
        if (text_is(name, "*"))
            name = text_of(type->kind);
        if (text_equal(text_from(name, text_starts_with(name, "*.") ? 2 : 0), wanted))
            return type;
    }
    insist(false, "MANIFEST names a kind of file");
    return NULL;
}

static void write_place(const Manifest *manifest, const Place *place, Error *error) {
    Text version = text_of(place->is_internal ? "1.22.3.44+0" : "10.2.3-rc.1+4");
    Edits edits = {0};
    Buffer out = {0};
    manifest_edit_place(&edits, manifest, place, version);
    insist(edits_apply(&edits, &manifest->document, &out, error), "a place can be written");
    insist(manifest_reads_back(manifest, &(PlacedVersion){place, version}, 1, buffer_text(&out),
                               error),
           "a place reads back");
    edits_free(&edits);
    buffer_free(&out);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Manifest manifest = {.type = chosen_type(), .path = TEXT("file")};
    if (manifest_is(&manifest, "*"))
        manifest.wanted = TEXT("VERSION \"" VERSION_MARK "\"");
    Error error = {0};
    bool is_understood = manifest_open(&manifest, input_text(data, size), NULL, &error);
    insist_on_reason(is_understood, &error);
    for (size_t i = 0; is_understood && i < manifest.places.count; i++)
        if (!manifest.places.items[i].computed)
            write_place(&manifest, &manifest.places.items[i], &error);
    manifest_close(&manifest);
    return 0;
}
