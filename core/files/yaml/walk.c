#include "core/files/yaml.h"

YamlSpot yaml_scalar_spot(const YamlStream *stream) {
    const YamlNode *node = &stream->node;
    return (YamlSpot){.kind = node->is_null ? SPOT_EMPTY : SPOT_SCALAR,
                      .start = node->start,
                      .end = node->end,
                      .line = node->line};
}

YamlWalk yaml_walk(YamlStream *stream, NodeKind kind, const char *what) {
    const YamlNode *node = &stream->node;
    YamlWalk walk = {
        .spot = yaml_scalar_spot(stream),
        .stream = stream,
        .depth = stream->depth,
        .is_mapping = kind == NODE_MAPPING,
        .is_over = node->kind != kind,
    };
    if (node->kind == kind && node->is_alias)
        walk.spot.kind = SPOT_ALIAS;
    else if (node->kind == kind)
        walk.spot.kind = node->is_flow ? SPOT_FLOW : SPOT_BLOCK;
    else if (!node->is_null && yaml_is_sound(stream))
        (void)YAML_FAIL(stream, "%s must be a %s", what, walk.is_mapping ? "mapping" : "list");
    walk.spot.indent = node->column;
    return walk;
}

static void note_entry(YamlWalk *walk) {
    const YamlNode *node = &walk->stream->node;
    YamlSpot *spot = &walk->spot;
    if (spot->has_entries)
        return;
    spot->has_entries = true;
    spot->is_multiline = node->line != spot->line;
    if (walk->is_mapping || spot->kind == SPOT_FLOW)
        spot->indent = node->column;
}

static void note_end(YamlWalk *walk) {
    const YamlNode *node = &walk->stream->node;
    YamlSpot *spot = &walk->spot;
    walk->is_over = true;
    /* Brackets on several lines may hold comments, so those stay. */
    if (spot->kind == SPOT_FLOW && !spot->has_entries && node->line == spot->line) {
        spot->kind = SPOT_EMPTY;
        spot->end = node->end;
    }
}

/* In braces libyaml puts a missing value at the next token. Its place is after the key or colon. */
static void move_missing_value(YamlStream *stream, size_t key_end) {
    size_t colon = text_skip(stream->text, key_end, is_blank);
    size_t at = text_at(stream->text, colon) == ':' ? colon + 1 : key_end;
    stream->node.start = stream->node.end = at;
}

static bool step_to_value(YamlWalk *walk) {
    YamlStream *stream = walk->stream;
    const YamlNode *key = &stream->node;
    if (key->kind != NODE_SCALAR)
        return YAML_FAIL(stream, "a key must be plain text, not a list or a mapping");
    if (key->is_plain && text_is(key->value, "<<"))
        return YAML_FAIL(stream, "the merge key '<<' is not supported here; write the keys out");
    char last = text_at(stream->text, key->end - 1);
    walk->key_quote = (char)(!key->is_plain && is_one_of(last, "'\"") ? last : '\0');
    walk->key_line = key->line;
    walk->key = keys_last(&stream->keys);
    size_t key_end = key->end;
    if (!yaml_next(stream))
        return false;
    const YamlNode *value = &stream->node;
    if (walk->spot.kind == SPOT_FLOW && value->is_null && value->start == value->end)
        move_missing_value(stream, key_end);
    return true;
}

bool yaml_step(YamlWalk *walk) {
    YamlStream *stream = walk->stream;
    if (walk->is_over || !yaml_leave_to(stream, walk->depth))
        return false;
    if (walk->spot.has_entries)
        walk->spot.end = stream->content_end;
    if (!yaml_next(stream))
        return false;
    if (stream->node.kind == NODE_END) {
        note_end(walk);
        return false;
    }
    note_entry(walk);
    if (walk->is_mapping)
        return step_to_value(walk);
    return true;
}
