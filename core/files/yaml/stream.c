#include "core/files/yaml.h"

#include "core/files/yaml/comments.h"

enum { BYTES_THAT_COST_A_NODE = 256 };

static size_t offset_of(YamlStream *stream, yaml_mark_t mark) {
    if (stream->is_ascii)
        return mark.index;
    for (; stream->character < mark.index && stream->offset < stream->text.length;
         stream->character++)
        stream->offset = text_skip(stream->text, stream->offset + 1, is_utf8_continuation);
    for (; stream->character > mark.index; stream->character--)
        while (is_utf8_continuation(stream->text.bytes[--stream->offset]))
            continue;
    return stream->offset;
}

static bool fail_parsing(YamlStream *stream) {
    const yaml_parser_t *parser = &stream->parser;
    if (parser->error == YAML_MEMORY_ERROR || !parser->problem)
        return fail_memory(stream->error);
    size_t line = parser->error == YAML_READER_ERROR
                      ? text_line_number(stream->text, parser->problem_offset)
                      : parser->problem_mark.line + 1;
    /* Of a tab libyaml says only that it cannot start any token. */
    if (parser->error == YAML_SCANNER_ERROR &&
        text_at(stream->text, offset_of(stream, parser->problem_mark)) == '\t')
        return FAIL_AT(stream->error, stream->name, line, "broken YAML: a tab; use spaces here");
    error_set_at(stream->error, stream->name, line, "broken YAML: %s", parser->problem);
    if (parser->context)
        buffer_format(&stream->error->message, " (%s from line %zu)", parser->context,
                      parser->context_mark.line + 1);
    return false;
}

static bool next_event(YamlStream *stream) {
    yaml_event_delete(&stream->event);
    if (!host_allows_step(stream->host, &stream->event_count, stream->error))
        return false;
    return yaml_parser_parse(&stream->parser, &stream->event) || fail_parsing(stream);
}

static bool is_null_word(Text text) {
    return text.length == 0 || text_is(text, "~") ||
           (text.length == strlen("null") && text_is_word(text, "null"));
}

static bool start_replay(YamlStream *stream) {
    Text name = text_of((const char *)stream->event.data.alias.anchor);
    const Anchor *anchor = anchors_find(&stream->anchors, name);
    if (!anchor || anchor->end == 0)
        return YAML_FAIL(stream, "the alias " QUOTED " %s", QUOTE(name),
                         anchor ? "contains itself" : "has no anchor");
    stream->replay_next = anchor->first;
    stream->replay_end = anchor->end;
    return true;
}

static bool is_unended_block(const YamlStream *stream) {
    if (stream->node.end < stream->text.length)
        return false;
    yaml_scalar_style_t style = stream->event.data.scalar.style;
    return (style == YAML_LITERAL_SCALAR_STYLE || style == YAML_FOLDED_SCALAR_STYLE) &&
           !text_is_line_start(stream->text, stream->text.length) &&
           !text_ends_with(stream->node.value, "\n");
}

/* Makes the event the current node. */
static bool take_event(YamlStream *stream) {
    const yaml_event_t *event = &stream->event;
    YamlNode *node = &stream->node;
    *node = (YamlNode){
        .kind = NODE_END, .line = event->start_mark.line + 1, .column = event->start_mark.column};
    node->start = offset_of(stream, event->start_mark);
    node->end = offset_of(stream, event->end_mark);
    const yaml_char_t *anchor = NULL;
    switch (event->type) {
    case YAML_ALIAS_EVENT:
        stream->content_end = node->end;
        return start_replay(stream);
    case YAML_SCALAR_EVENT:
        node->kind = NODE_SCALAR;
        node->value = (Text){(const char *)event->data.scalar.value, event->data.scalar.length};
        node->is_plain = event->data.scalar.style == YAML_PLAIN_SCALAR_STYLE;
        node->is_null = node->is_plain && is_null_word(node->value);
        stream->content_end = node->end;
        if (is_unended_block(stream))
            stream->unended_block = node->start;
        anchor = event->data.scalar.anchor;
        break;
    case YAML_MAPPING_START_EVENT:
        node->kind = NODE_MAPPING;
        node->is_flow = event->data.mapping_start.style == YAML_FLOW_MAPPING_STYLE;
        anchor = event->data.mapping_start.anchor;
        break;
    case YAML_SEQUENCE_START_EVENT:
        node->kind = NODE_SEQUENCE;
        node->is_flow = event->data.sequence_start.style == YAML_FLOW_SEQUENCE_STYLE;
        /* The event ends at the first dash, or just after it if the sequence is not indented. */
        if (!node->is_flow)
            node->column = event->end_mark.column - (text_at(stream->text, node->end) != '-');
        anchor = event->data.sequence_start.anchor;
        break;
    default:
        /* Only a closing bracket has any width. */
        if (node->end > node->start)
            stream->content_end = node->end;
    }
    if (anchor && !anchors_define(&stream->anchors, text_of((const char *)anchor), stream->depth))
        return fail_memory(stream->error);
    return true;
}

static void take_replayed(YamlStream *stream) {
    YamlNode alias = stream->node;
    stream->node = stream->anchors.tape.items[stream->replay_next++];
    stream->node.is_alias = true;
    stream->node.start = alias.start;
    stream->node.end = alias.end;
    stream->node.line = alias.line;
    stream->node.column = alias.column;
}

static bool add_key(YamlStream *stream, const YamlLevel *level) {
    Text key = stream->node.value;
    bool is_repeated = false;
    if (!keys_add(&stream->keys, level->first_key, key, &is_repeated))
        return fail_memory(stream->error);
    return !is_repeated || YAML_FAIL(stream, "the key " QUOTED " is repeated", QUOTE(key));
}

static bool follow_structure(YamlStream *stream) {
    NodeKind kind = stream->node.kind;
    if (kind == NODE_END) {
        keys_truncate(&stream->keys, stream->levels[--stream->depth].first_key);
        return true;
    }
    YamlLevel *level = stream->depth > 0 ? &stream->levels[stream->depth - 1] : NULL;
    if (level && level->is_mapping) {
        if (level->expects_key && kind == NODE_SCALAR && !add_key(stream, level))
            return false;
        level->expects_key = !level->expects_key;
    }
    if (kind == NODE_SCALAR)
        return true;
    if (stream->depth == YAML_DEPTH_LIMIT)
        return YAML_FAIL(stream, "nested deeper than the limit of %d levels", YAML_DEPTH_LIMIT);
    stream->levels[stream->depth++] =
        (YamlLevel){kind == NODE_MAPPING, true, stream->keys.list.count};
    return true;
}

static bool follow_anchors(YamlStream *stream) {
    bool is_anchored = stream->anchors.open.count > 0;
    if (!is_anchored && !stream->node.is_alias)
        return true;
    stream->alias_cost += 1 + stream->node.value.length / BYTES_THAT_COST_A_NODE;
    if (stream->alias_cost > YAML_ALIAS_LIMIT)
        return YAML_FAIL(stream, "anchors and aliases expand past the limit of %d nodes",
                         YAML_ALIAS_LIMIT);
    if (is_anchored && !anchors_record(&stream->anchors, &stream->node, stream->depth))
        return fail_memory(stream->error);
    return true;
}

bool yaml_next(YamlStream *stream) {
    if (!yaml_is_sound(stream))
        return false;
    if (stream->replay_next == stream->replay_end) {
        if (!next_event(stream))
            return false;
        if (!take_event(stream))
            return false;
    }
    if (stream->replay_next < stream->replay_end)
        take_replayed(stream);
    if (!follow_structure(stream))
        return false;
    return follow_anchors(stream);
}

static bool open_stream(YamlStream *stream, const Document *document, const char *name,
                        const Host *host, Error *error) {
    Text text = document->text;
    *stream = (YamlStream){
        .name = name, .error = error, .text = text, .host = host, .is_ascii = document->is_ascii};
    if (!document_is_merged(document, name, error))
        return false;
    comments_clean(document, &stream->cleaned);
    if (!buffer_check(&stream->cleaned, error))
        return false;
    if (stream->cleaned.length > 0)
        text = stream->text = buffer_text(&stream->cleaned);
    if (!yaml_parser_initialize(&stream->parser)) {
        stream->parser = (yaml_parser_t){0};
        return fail_memory(error);
    }
    yaml_parser_set_input_string(&stream->parser, (const unsigned char *)text.bytes, text.length);
    yaml_parser_set_encoding(&stream->parser, YAML_UTF8_ENCODING);
    while (stream->event.type != YAML_DOCUMENT_START_EVENT &&
           stream->event.type != YAML_STREAM_END_EVENT)
        if (!next_event(stream))
            return false;
    if (stream->event.type == YAML_DOCUMENT_START_EVENT)
        return yaml_next(stream);
    stream->node = (YamlNode){
        .kind = NODE_SCALAR, .is_null = true, .start = text.length, .end = text.length, .line = 1};
    return true;
}

static bool finish(YamlStream *stream) {
    if (!yaml_leave_to(stream, 0))
        return false;
    while (stream->event.type != YAML_STREAM_END_EVENT) {
        if (!next_event(stream))
            return false;
        if (stream->event.type == YAML_DOCUMENT_START_EVENT)
            return FAIL_AT(stream->error, stream->name, stream->event.start_mark.line + 1,
                           "a second YAML document starts here; the file must hold one");
    }
    return true;
}

static void close_stream(YamlStream *stream) {
    yaml_event_delete(&stream->event);
    yaml_parser_delete(&stream->parser);
    buffer_free(&stream->cleaned);
    keys_free(&stream->keys);
    anchors_free(&stream->anchors);
}

bool yaml_read(const char *name, const Document *document, const Host *host,
               YamlRootReader *read_root, void *context, Error *error) {
    YamlStream stream;
    bool was_read = open_stream(&stream, document, name, host, error);
    if (was_read)
        was_read = read_root(context, &stream);
    if (was_read)
        was_read = finish(&stream);
    close_stream(&stream);
    return was_read;
}

bool yaml_read_bytes(const char *name, Text bytes, const Host *host, YamlRootReader *read_root,
                     void *context, Error *error) {
    Document document;
    bool was_read = document_open(&document, bytes, error);
    if (was_read)
        was_read = yaml_read(name, &document, host, read_root, context, error);
    document_close(&document);
    return was_read;
}
