#include "core/manifest/manifest.h"

#include "core/files/edits.h"

enum { PYTHON_VERSION_FILE, DART_VERSION_FILE };

static const ManifestType types[] = {
    [PYTHON_VERSION_FILE] = {"lib/version.py", "python", true, locate_in_python_constants},
    [DART_VERSION_FILE] = {"lib/version.dart", "dart", true, locate_in_dart_constants},
    {"package.json", "npm", false, locate_in_package_json},
    {"package-lock.json", "npm-lock", false, locate_in_package_lock},
    {"npm-shrinkwrap.json", "npm-lock", false, locate_in_package_lock},
    {"pubspec.yaml", "pub", false, locate_in_pubspec},
    {"pyproject.toml", "pyproject", false, locate_in_pyproject},
    {"setup.py", "setuptools", false, locate_in_setup_py},
    {"pom.xml", "maven", false, locate_in_pom},
    {"Cargo.toml", "cargo", false, locate_in_cargo_toml},
    {"README.md", "readme", false, locate_in_readme},
    {"Readme.md", "readme", false, locate_in_readme},
    {"readme.md", "readme", false, locate_in_readme},
    {"README", "readme", false, locate_in_readme},
};

const ManifestType *manifest_type_at(size_t index) {
    return index < COUNT_OF(types) ? &types[index] : NULL;
}

const ManifestType *manifest_type_of_version_file(Text path) {
    return &types[text_ends_with(path, ".dart") ? DART_VERSION_FILE : PYTHON_VERSION_FILE];
}

bool manifest_open(Manifest *manifest, const ManifestType *type, const char *name, Text bytes,
                   const Host *host, Error *error) {
    bool opened = document_open(&manifest->document, bytes, error);
    manifest->search = (Search){.name = name,
                                .document = &manifest->document,
                                .text = manifest->document.text,
                                .host = host,
                                .error = error};
    return opened && document_is_merged(&manifest->document, name, error) &&
           type->locate(&manifest->search);
}

void manifest_close(Manifest *manifest) {
    document_close(&manifest->document);
    free(manifest->search.places.items);
}

void place_write_version(Buffer *out, const Place *place) {
    if (!place->parts[PART_RC].bytes)
        buffer_add(out, place->version);
    for (size_t part = 0; part < KANBAN_PARTS && place->parts[part].bytes; part++)
        kanban_write_part(out, part, place->parts[part]);
}

static void replace(Edits *edits, const Search *search, Text old, Text fresh) {
    if (old.bytes)
        edits_add(edits, offset_in(search, old), offset_in(search, old) + old.length, fresh);
}

static bool reads_back(const Manifest *before, const ManifestType *type, size_t index,
                       Text expected, Text bytes, Error *error) {
    Manifest after;
    Buffer version = {0};
    if (manifest_open(&after, type, before->search.name, bytes, NULL, error) &&
        after.search.places.count == before->search.places.count)
        place_write_version(&version, &after.search.places.items[index]);
    bool is_same = text_equal(buffer_text(&version), expected);
    if (!is_same && buffer_check(&version, error) && error_kind(error) != ERROR_MEMORY)
        error_set(error, ERROR_REFUSED, "%s would not read back as " QUOTED, before->search.name,
                  QUOTE(expected));
    buffer_free(&version);
    manifest_close(&after);
    return is_same;
}

bool manifest_write(const Manifest *manifest, const ManifestType *type, size_t index,
                    const Version *version, Buffer *out, Error *error) {
    const Place *place = &manifest->search.places.items[index];
    Text parts[KANBAN_PARTS];
    kanban_split(version, parts);
    Edits edits = {0};
    replace(&edits, &manifest->search, place->version, version->body);
    for (size_t part = 0; part < KANBAN_PARTS; part++)
        replace(&edits, &manifest->search, place->parts[part], parts[part]);
    bool written = edits_apply(&edits, &manifest->document, out, error) &&
                   reads_back(manifest, type, index, version->body, buffer_text(out), error);
    edits_free(&edits);
    return written;
}
