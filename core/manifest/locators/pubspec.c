/* pubspec.yaml: the top-level `version`. */
#include "core/files/yaml/walk.h"
#include "core/manifest/locators/locator.h"

static bool take_version(Search *search, YamlStream *stream) {
    const YamlNode *node = &stream->node;
    if (node->is_alias)
        return found_computed(search, node->start, "it is a YAML alias");
    if (node->kind != NODE_SCALAR || node->is_null)
        return YAML_FAIL(stream, "the version has no single value");
    size_t quote = is_one_of(text_at(search->text, node->start), "'\"");
    Text written = text_slice(search->text, node->start + quote, node->end - quote);
    if (!text_equal(written, node->value))
        return YAML_FAIL(
            stream,
            "the version has an anchor, a tag, an escape or several lines; write it plainly");
    return found_version(search, written);
}

static bool read_root(void *search, YamlStream *stream) {
    YamlWalk walk = yaml_walk(stream, NODE_MAPPING, "the top level");
    while (yaml_step(&walk))
        if (text_is(walk.key, "version"))
            take_version(search, stream);
    return true;
}

bool locate_in_pubspec(Search *search) {
    return yaml_read(search->name, search->document, search->host, read_root, search,
                     search->error);
}
