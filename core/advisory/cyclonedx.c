/* A package URL does not always hold the name that advisories use, so the rest of a component
 * helps. */
#include "core/advisory/cyclonedx.h"

#include "core/advisory/package.h"
#include "core/files/fields.h"

static Text string_in(Bom *bom, const Field *object, const char *key) {
    return json_string(field_find(object, key), &bom->arena);
}

static void add(Bom *bom, Text ecosystem, Text package, Text version) {
    Arena *arena = &bom->arena;
    Component component = {arena_copy(arena, ecosystem), arena_copy(arena, package),
                           arena_copy(arena, version)};
    arena->failed |= !ARRAY_PUSH(&bom->components, component);
}

static Text trivy_property(Bom *bom, const Field *component, const char *name) {
    static const char prefix[] = "aquasecurity:trivy:";
    FOR_EACH_FIELD (property, component, "properties/?") {
        Text key = field_text(property, "name");
        if (text_starts_with(key, prefix) && text_is(text_from(key, strlen(prefix)), name))
            return string_in(bom, property, "value");
    }
    return NO_TEXT;
}

/* Trivy names the source package in properties, where others have the qualifier `upstream`. */
static void read_trivy_source(Bom *bom, const Field *component, Purl *purl) {
    Text name = trivy_property(bom, component, "SrcName");
    Text version = trivy_property(bom, component, "SrcVersion");
    if (name.length == 0)
        return;
    if (purl->scheme == &scheme_rpm) {
        purl->source_rpm = name;
        return;
    }
    purl->package = name;
    if (version.length == 0)
        return;
    Text epoch = trivy_property(bom, component, "SrcEpoch");
    Text release = trivy_property(bom, component, "SrcRelease");
    Buffer whole = {0};
    buffer_add(&whole, epoch);
    buffer_add_string(&whole, epoch.length > 0 ? ":" : "");
    buffer_add(&whole, version);
    buffer_add_string(&whole, release.length > 0 ? "-" : "");
    buffer_add(&whole, release);
    purl->version = arena_adopt(&bom->arena, &whole);
}

/* Syft puts the end of a long Go module's path in the URL's subpath, which may also be a folder. */
static bool is_longer_module(const Purl *purl, Text name) {
    return text_is(purl->ecosystem, "Go") && text_starts_with_nocase(name, purl->package) &&
           text_at(name, purl->package.length) == '/';
}

static bool read_component(Bom *bom, const Field *component, Error *error) {
    Text name = string_in(bom, component, "name");
    Text version = string_in(bom, component, "version");
    Purl purl = {0};
    if (purl_read(&purl, string_in(bom, component, "purl"), error)) {
        read_trivy_source(bom, component, &purl);
        version = purl.version.bytes ? purl.version : version;
        add(bom, purl.ecosystem, is_longer_module(&purl, name) ? name : purl.package, version);
        /* Some distributions' advisories name the binary RPM, and others its source. */
        if (purl.source_rpm.length > 0 && !text_equal(purl.source_rpm, purl.package))
            add(bom, purl.ecosystem, purl.source_rpm, version);
    } else if (error_kind(error) == ERROR_INPUT) {
        error_clear(error);
        add(bom, NO_TEXT, name, version);
    }
    arena_free(&purl.arena);
    return error->kind == ERROR_NONE;
}

static bool read_components(Bom *bom, const Field *parent, Error *error) {
    FOR_EACH_FIELD (component, parent, "components/?")
        if (!read_component(bom, component, error) || !read_components(bom, component, error))
            return false;
    return true;
}

static bool read_root(Bom *bom, const Field *root, Error *error) {
    if (!text_is(field_text(root, "bomFormat"), "CycloneDX"))
        return FAIL(error, ERROR_INPUT, "this is not CycloneDX: its bomFormat does not say so");
    /* What the bill describes is a package only if it has a URL; else it is an image
     * or a folder. */
    const Field *subject = field_find(root, "metadata/component");
    return (!json_member(subject, "purl") || read_component(bom, subject, error)) &&
           read_components(bom, subject, error) && read_components(bom, root, error);
}

bool bom_read(Bom *bom, Text json, const Host *host, Error *error) {
    FieldTree tree = {"bom", json_in_utf8(json, &bom->arena), host, .error = error};
    const Field *root = bom->arena.failed ? NULL : parse_json_object(&tree);
    bool was_read = root && read_root(bom, root, error);
    free(tree.list.items);
    return bom->arena.failed ? fail_memory(error) : was_read;
}

void bom_free(Bom *bom) {
    free(bom->components.items);
    arena_free(&bom->arena);
}
