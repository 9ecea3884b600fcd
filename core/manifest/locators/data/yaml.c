/* The top-level `version` of pubspec.yaml and Chart.yaml, and the members of a pnpm workspace. */
#include "core/files/yaml.h"
#include "core/manifest/locators/locator.h"
#include "core/manifest/syntax/fields.h"

typedef struct {
    Search *search;
    bool (*found)(Search *search, Text version);
} Package;

/* The scalar in the file's own text; absent unless it stands there just as it reads. */
static Text as_written(const Search *search, const YamlNode *node) {
    if (node->kind != NODE_SCALAR || node->is_null || node->is_alias)
        return NO_TEXT;
    size_t quote = is_one_of(text_at(search->text, node->start), "'\"");
    Text written = text_slice(search->text, node->start + quote, node->end - quote);
    return text_equal(written, node->value) ? written : NO_TEXT;
}

static bool take_version(const Package *package, YamlStream *stream) {
    const YamlNode *node = &stream->node;
    if (node->is_alias)
        return found_computed(package->search, node->start, "it is a YAML alias");
    if (node->kind != NODE_SCALAR || node->is_null)
        return YAML_FAIL(stream, "the version has no single value");
    Text written = as_written(package->search, node);
    if (!written.bytes)
        return YAML_FAIL(
            stream,
            "the version has an anchor, a tag, an escape or several lines; write it plainly");
    return package->found(package->search, written);
}

static bool read_package(void *model, YamlStream *stream) {
    const Package *package = model;
    Search *search = package->search;
    Buffer stray = {0};
    size_t stray_offset = 0;
    YamlWalk walk = yaml_walk(stream, NODE_MAPPING, "the top level");
    while (yaml_step(&walk)) {
        if (text_is(walk.key, "version")) {
            take_version(package, stream);
        } else if (text_is(walk.key, "name")) {
            search->package = as_written(search, &stream->node);
        } else if (text_is(walk.key, "publish_to")) {
            search->is_private = text_is(stream->node.value, "none");
        } else if (stray.length == 0 && is_spelling_of(walk.key, "version")) {
            buffer_add(&stray, walk.key);
            stray_offset = stream->node.start;
        }
    }
    if (stray.length > 0 && search->places.count == 0 && search_is_sound(search))
        fail_misspelled(search, stray_offset, buffer_text(&stray), TEXT("version"));
    buffer_check(&stray, search->error);
    buffer_free(&stray);
    return search_is_sound(search);
}

static bool locate(Search *search, bool (*found)(Search *, Text)) {
    return yaml_read(search->name, search->document, search->host, read_package,
                     &(Package){search, found}, search->error);
}

bool locate_in_pubspec(Search *search) {
    return locate(search, found_version);
}

bool locate_in_chart(Search *search) {
    return locate(search, found_any_version);
}

static bool add_pattern(Search *search, YamlStream *stream) {
    Text pattern = as_written(search, &stream->node);
    size_t index = 0;
    if (!pattern.bytes)
        return YAML_FAIL(stream, "write each of the packages as a plain pattern");
    if (!fields_enter(search, &index, NO_TEXT, 0))
        return false;
    search->fields.items[index].kind = FIELD_STRING;
    search->fields.items[index].value = pattern;
    return true;
}

static bool read_patterns(void *search, YamlStream *stream) {
    YamlWalk walk = yaml_walk(stream, NODE_MAPPING, "the top level");
    while (yaml_step(&walk)) {
        if (!is_spelling_of(walk.key, "packages"))
            continue;
        YamlWalk patterns = yaml_walk(stream, NODE_SEQUENCE, "packages");
        while (yaml_step(&patterns))
            add_pattern(search, stream);
    }
    return true;
}

bool read_pnpm_workspace(Search *search) {
    if (!fields_enter(search, &(size_t){0}, NO_TEXT, 0))
        return false;
    if (!yaml_read(search->name, search->document, search->host, read_patterns, search,
                   search->error))
        return false;
    fields_finish(search);
    return true;
}
