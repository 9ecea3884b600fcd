/* The locator for the file that $MANIFEST names: each place that it finds is written. */
#include "core/manifest/manifest.h"
#include "core/system/path.h"
#include "tests/fuzz/fuzzer.h"

static const ManifestType *chosen_type(void) {
    Text wanted = text_of(getenv("MANIFEST"));
    for (size_t i = 0; manifest_type_at(i); i++)
        if (text_equal(path_name(text_of(manifest_type_at(i)->file_name)), wanted))
            return manifest_type_at(i);
    insist(false, "MANIFEST names a kind of file");
    return NULL;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    const ManifestType *type = chosen_type();
    Version version;
    version_read(text_of(type->is_internal ? "1.22.3.44+0" : "10.2.3-rc.1+4"), &version);
    Manifest manifest;
    Error error = {0};
    bool is_understood =
        manifest_open(&manifest, type, "file", input_text(data, size), NULL, &error);
    insist_on_reason(is_understood, &error);
    for (size_t i = 0; is_understood && i < manifest.search.places.count; i++) {
        Buffer out = {0};
        insist(manifest.search.places.items[i].computed ||
                   manifest_write(&manifest, type, i, &version, &out, &error),
               "a place can be written, and reads back");
        buffer_free(&out);
    }
    manifest_close(&manifest);
    return 0;
}
