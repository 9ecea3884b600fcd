/*
 * libyaml's events as the nodes of one document, with what it leaves to its caller: expanding
 * aliases, refusing repeated keys, limiting depth, and giving places in bytes.
 */
#include "core/base/arena.h"
#include "core/base/hash.h"
#include "core/files/yaml.h"

#include <yaml.h>

enum { DEPTH_LIMIT = 64, ALIAS_LIMIT = 250000 };
enum { BYTES_THAT_COST_A_NODE = 256, KEYS_WORTH_AN_INDEX = 16 };

typedef struct {
    size_t start;
    size_t end;
} Span;

/* The keys of the open mappings, the innermost last. */
typedef struct {
    ARRAY(Span) spans; /* in `bytes` */
    Buffer bytes;
    HashIndex index;
} Keys;

typedef struct {
    Text name;
    size_t depth;
    size_t first; /* its nodes on the tape */
    size_t end;   /* 0 while it is still being read */
} Anchor;

/* A tape of the anchored nodes, which aliases play again. */
typedef struct {
    ARRAY(Anchor) list;
    HashIndex by_name;
    ARRAY(size_t) open; /* anchors being read, the innermost last */
    ARRAY(YamlNode) tape;
    Arena arena;
} Anchors;

/* An open collection. */
typedef struct {
    bool is_mapping;
    bool expects_key;
    size_t first_key;
} Level;

typedef struct {
    YamlStream stream; /* first, so that a caller's stream leads back to its Reader */
    const Host *host;
    Text text;
    Buffer cleaned;     /* holds `text` if clean_comments had to change it */
    size_t content_end; /* of the last scalar, alias or closing bracket */

    yaml_parser_t parser;
    yaml_event_t event;
    size_t event_count;
    bool is_ascii;
    size_t character; /* libyaml counts characters: the last one asked for, and its offset */
    size_t offset;

    Level levels[DEPTH_LIMIT];
    Keys keys;
    Anchors anchors;
    size_t replay_next;
    size_t replay_end;
    size_t alias_cost;
} Reader;

static bool is_line_break(uint32_t c) {
    return c == 0x85 || c == 0x2028 || c == 0x2029;
}

/* A NUL stays an error, because such a file is no text. */
static bool is_refused(uint32_t c) {
    return (c > 0 && c < ' ' && c != '\t') || (c >= 0x7F && c < 0xA0 && c != 0x85) || c == 0xFFFE ||
           c == 0xFFFF;
}

/* From `at` to the end of its line, which it gives. */
static size_t clean_comment(const Document *document, size_t at, Buffer *out) {
    static const char *const stand_ins[] = {[1] = "?", [2] = "\xC2\xBF", [3] = "\xEF\xBF\xBD"};
    Text text = document->text;
    /* In sound Unicode such a line break may be meant. */
    bool is_legacy = document->encoding == ENCODING_UTF8 && document->decoded.bytes;
    for (size_t end = text_line_end(text, at); at < end;) {
        size_t start = at;
        uint32_t c = encoding_next(ENCODING_UTF8, text, &at);
        if (!is_refused(c) && !(is_legacy && is_line_break(c)))
            continue;
        if (out->length == 0)
            buffer_add(out, text);
        if (!out->failed)
            memcpy(out->bytes + start, stand_ins[at - start], at - start);
    }
    return at;
}

/*
 * libyaml refuses control characters even in a comment, and ends the line at some. A comment in
 * Shift-JIS or another code page often holds bytes that read as one. If there are any, this writes
 * the text with harmless characters of the same length in their place.
 */
static void clean_comments(const Document *document, Buffer *out) {
    Text text = document->text;
    for (size_t at = text_search(text, 0, "#"); at < text.length; at = text_search(text, at, "#"))
        at = clean_comment(document, at, out);
}

static size_t offset_of(Reader *reader, yaml_mark_t mark) {
    if (reader->is_ascii)
        return mark.index;
    for (; reader->character < mark.index && reader->offset < reader->text.length;
         reader->character++)
        reader->offset = text_skip(reader->text, reader->offset + 1, is_utf8_continuation);
    for (; reader->character > mark.index; reader->character--)
        while (is_utf8_continuation(reader->text.bytes[--reader->offset]))
            continue;
    return reader->offset;
}

static bool fail_parsing(Reader *reader) {
    const yaml_parser_t *parser = &reader->parser;
    if (parser->error == YAML_MEMORY_ERROR || !parser->problem)
        return fail_memory(reader->stream.error);
    size_t line = parser->error == YAML_READER_ERROR
                      ? text_line_number(reader->text, parser->problem_offset)
                      : parser->problem_mark.line + 1;
    /* Of a tab libyaml says only that it cannot start any token. */
    if (parser->error == YAML_SCANNER_ERROR &&
        text_at(reader->text, offset_of(reader, parser->problem_mark)) == '\t')
        return FAIL_AT(reader->stream.error, reader->stream.name, line,
                       "broken YAML: a tab; use spaces here");
    error_set_at(reader->stream.error, reader->stream.name, line, "broken YAML: %s",
                 parser->problem);
    if (parser->context)
        buffer_format(&reader->stream.error->message, " (%s from line %zu)", parser->context,
                      parser->context_mark.line + 1);
    return false;
}

static bool next_event(Reader *reader) {
    yaml_event_delete(&reader->event);
    if (!host_allows_step(reader->host, &reader->event_count, reader->stream.error))
        return false;
    return yaml_parser_parse(&reader->parser, &reader->event) || fail_parsing(reader);
}

static bool is_null_word(Text text) {
    return text.length == 0 || text_is(text, "~") ||
           (text.length == strlen("null") && text_is_word(text, "null"));
}

/* False if memory ran out. */
static bool define_anchor(Reader *reader, Text name) {
    Anchors *anchors = &reader->anchors;
    Anchor anchor = {.name = arena_copy(&anchors->arena, name),
                     .depth = reader->stream.depth,
                     .first = anchors->tape.count};
    if (anchors->arena.failed || !ARRAY_PUSH(&anchors->open, anchors->list.count))
        return false;
    if (!ARRAY_PUSH(&anchors->list, anchor))
        return false;
    return hash_add(&anchors->by_name, hash_text(0, name));
}

/* An alias means the latest anchor of its name. */
static bool start_replay(Reader *reader) {
    Text name = text_of((const char *)reader->event.data.alias.anchor);
    FOR_EACH_CANDIDATE (position, &reader->anchors.by_name, hash_text(0, name)) {
        const Anchor *anchor = &reader->anchors.list.items[position];
        if (!text_equal(anchor->name, name))
            continue;
        if (anchor->end == 0)
            return YAML_FAIL(&reader->stream, "the alias " QUOTED " contains itself", QUOTE(name));
        reader->replay_next = anchor->first;
        reader->replay_end = anchor->end;
        return true;
    }
    return YAML_FAIL(&reader->stream, "the alias " QUOTED " has no anchor", QUOTE(name));
}

static bool is_unended_block(const Reader *reader) {
    if (reader->stream.node.end < reader->text.length)
        return false;
    yaml_scalar_style_t style = reader->event.data.scalar.style;
    return (style == YAML_LITERAL_SCALAR_STYLE || style == YAML_FOLDED_SCALAR_STYLE) &&
           !text_is_line_start(reader->text, reader->text.length) &&
           !text_ends_with(reader->stream.node.value, "\n");
}

/* Makes the event the current node. */
static bool take_event(Reader *reader) {
    const yaml_event_t *event = &reader->event;
    YamlNode *node = &reader->stream.node;
    *node = (YamlNode){
        .kind = NODE_END, .line = event->start_mark.line + 1, .column = event->start_mark.column};
    node->start = offset_of(reader, event->start_mark);
    node->end = offset_of(reader, event->end_mark);
    const yaml_char_t *anchor = NULL;
    switch (event->type) {
    case YAML_ALIAS_EVENT:
        reader->content_end = node->end;
        return start_replay(reader);
    case YAML_SCALAR_EVENT:
        node->kind = NODE_SCALAR;
        node->value = (Text){(const char *)event->data.scalar.value, event->data.scalar.length};
        node->is_plain = event->data.scalar.style == YAML_PLAIN_SCALAR_STYLE;
        node->is_null = node->is_plain && is_null_word(node->value);
        reader->content_end = node->end;
        if (is_unended_block(reader))
            reader->stream.unended_block = node->start;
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
            node->column = event->end_mark.column - (text_at(reader->text, node->end) != '-');
        anchor = event->data.sequence_start.anchor;
        break;
    default:
        /* Only a closing bracket has any width. */
        if (node->end > node->start)
            reader->content_end = node->end;
    }
    if (anchor && !define_anchor(reader, text_of((const char *)anchor)))
        return fail_memory(reader->stream.error);
    return true;
}

static void take_replayed(Reader *reader) {
    YamlNode *node = &reader->stream.node;
    YamlNode alias = *node;
    *node = reader->anchors.tape.items[reader->replay_next++];
    node->is_alias = true;
    node->start = alias.start;
    node->end = alias.end;
    node->line = alias.line;
    node->column = alias.column;
}

static Text key_at(const Keys *keys, size_t index) {
    Span span = keys->spans.items[index];
    return text_slice(buffer_text(&keys->bytes), span.start, span.end);
}

/*
 * Among the keys from number `first` on. Only a large mapping is worth the index, which then
 * catches up with all the open keys. False if memory ran out.
 */
static bool find_key(Keys *keys, size_t first, Text key, bool *is_found) {
    if (keys->spans.count - first < KEYS_WORTH_AN_INDEX) {
        for (size_t i = first; i < keys->spans.count; i++)
            *is_found |= text_equal(key_at(keys, i), key);
        return true;
    }
    while (keys->index.count < keys->spans.count)
        if (!hash_add(&keys->index, hash_text(0, key_at(keys, keys->index.count))))
            return false;
    FOR_EACH_CANDIDATE (position, &keys->index, hash_text(0, key)) {
        *is_found |= position >= first && text_equal(key_at(keys, position), key);
    }
    return true;
}

static bool add_key(Reader *reader, const Level *level) {
    Keys *keys = &reader->keys;
    Text key = reader->stream.node.value;
    bool is_repeated = false;
    if (!find_key(keys, level->first_key, key, &is_repeated))
        return fail_memory(reader->stream.error);
    if (is_repeated)
        return YAML_FAIL(&reader->stream, "the key " QUOTED " is repeated", QUOTE(key));
    if (!ARRAY_PUSH(&keys->spans, (Span){keys->bytes.length, keys->bytes.length + key.length}))
        return fail_memory(reader->stream.error);
    buffer_add(&keys->bytes, key);
    return buffer_check(&keys->bytes, reader->stream.error);
}

static void drop_keys(Keys *keys, size_t first) {
    if (first < keys->spans.count)
        keys->bytes.length = keys->spans.items[first].start;
    keys->spans.count = first;
    hash_truncate(&keys->index, first);
}

static bool follow_structure(Reader *reader) {
    YamlStream *stream = &reader->stream;
    NodeKind kind = stream->node.kind;
    if (kind == NODE_END) {
        drop_keys(&reader->keys, reader->levels[--stream->depth].first_key);
        return true;
    }
    Level *level = stream->depth > 0 ? &reader->levels[stream->depth - 1] : NULL;
    if (level && level->is_mapping) {
        if (level->expects_key && kind == NODE_SCALAR && !add_key(reader, level))
            return false;
        level->expects_key = !level->expects_key;
    }
    if (kind == NODE_SCALAR)
        return true;
    if (stream->depth == DEPTH_LIMIT)
        return YAML_FAIL(stream, "nested deeper than the limit of %d levels", DEPTH_LIMIT);
    reader->levels[stream->depth++] = (Level){kind == NODE_MAPPING, true, reader->keys.spans.count};
    return true;
}

/* Puts the current node on the tape while an anchor is open. */
static bool follow_anchors(Reader *reader) {
    YamlStream *stream = &reader->stream;
    Anchors *anchors = &reader->anchors;
    if (anchors->open.count == 0 && !stream->node.is_alias)
        return true;
    reader->alias_cost += 1 + stream->node.value.length / BYTES_THAT_COST_A_NODE;
    if (reader->alias_cost > ALIAS_LIMIT)
        return YAML_FAIL(stream, "anchors and aliases expand past the limit of %d nodes",
                         ALIAS_LIMIT);
    if (anchors->open.count == 0)
        return true;

    YamlNode copy = stream->node;
    if (!copy.is_alias)
        copy.value = arena_copy(&anchors->arena, copy.value);
    if (anchors->arena.failed || !ARRAY_PUSH(&anchors->tape, copy))
        return fail_memory(stream->error);
    Anchor *innermost = &anchors->list.items[anchors->open.items[anchors->open.count - 1]];
    if (innermost->depth == stream->depth) {
        innermost->end = anchors->tape.count;
        anchors->open.count--;
    }
    return true;
}

bool yaml_next(YamlStream *stream) {
    Reader *reader = (Reader *)stream;
    if (!yaml_is_sound(stream))
        return false;
    if (reader->replay_next == reader->replay_end) {
        if (!next_event(reader))
            return false;
        if (!take_event(reader))
            return false;
    }
    if (reader->replay_next < reader->replay_end)
        take_replayed(reader);
    if (!follow_structure(reader))
        return false;
    return follow_anchors(reader);
}

/* Makes the root the current node. */
static bool start(Reader *reader, const Document *document) {
    YamlStream *stream = &reader->stream;
    if (!document_is_merged(document, stream->name, stream->error))
        return false;
    clean_comments(document, &reader->cleaned);
    if (!buffer_check(&reader->cleaned, stream->error))
        return false;
    Text text = reader->cleaned.length > 0 ? buffer_text(&reader->cleaned) : document->text;
    reader->text = text;
    if (!yaml_parser_initialize(&reader->parser)) {
        reader->parser = (yaml_parser_t){0};
        return fail_memory(stream->error);
    }
    yaml_parser_set_input_string(&reader->parser, (const unsigned char *)text.bytes, text.length);
    yaml_parser_set_encoding(&reader->parser, YAML_UTF8_ENCODING);
    while (reader->event.type != YAML_DOCUMENT_START_EVENT &&
           reader->event.type != YAML_STREAM_END_EVENT)
        if (!next_event(reader))
            return false;
    if (reader->event.type == YAML_DOCUMENT_START_EVENT)
        return yaml_next(stream);
    stream->node = (YamlNode){
        .kind = NODE_SCALAR, .is_null = true, .start = text.length, .end = text.length, .line = 1};
    return true;
}

static bool finish(Reader *reader) {
    if (!yaml_leave_to(&reader->stream, 0))
        return false;
    while (reader->event.type != YAML_STREAM_END_EVENT) {
        if (!next_event(reader))
            return false;
        if (reader->event.type == YAML_DOCUMENT_START_EVENT)
            return FAIL_AT(reader->stream.error, reader->stream.name,
                           reader->event.start_mark.line + 1,
                           "a second YAML document starts here; the file must hold one");
    }
    return true;
}

static void reader_free(Reader *reader) {
    yaml_event_delete(&reader->event);
    yaml_parser_delete(&reader->parser);
    buffer_free(&reader->cleaned);
    free(reader->keys.spans.items);
    buffer_free(&reader->keys.bytes);
    hash_free(&reader->keys.index);
    free(reader->anchors.list.items);
    free(reader->anchors.open.items);
    free(reader->anchors.tape.items);
    hash_free(&reader->anchors.by_name);
    arena_free(&reader->anchors.arena);
}

bool yaml_read(const char *name, const Document *document, const Host *host,
               YamlRootReader *read_root, void *context, Error *error) {
    Reader reader = {
        .stream = {.name = name, .error = error}, .host = host, .is_ascii = document->is_ascii};
    bool was_read = start(&reader, document);
    if (was_read)
        was_read = read_root(context, &reader.stream);
    if (was_read)
        was_read = finish(&reader);
    reader_free(&reader);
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
static void move_missing_value(Reader *reader, size_t key_end) {
    size_t colon = text_skip(reader->text, key_end, is_blank);
    size_t at = text_at(reader->text, colon) == ':' ? colon + 1 : key_end;
    reader->stream.node.start = reader->stream.node.end = at;
}

static bool step_to_value(YamlWalk *walk) {
    YamlStream *stream = walk->stream;
    Reader *reader = (Reader *)stream;
    const YamlNode *key = &stream->node;
    if (key->kind != NODE_SCALAR)
        return YAML_FAIL(stream, "a key must be plain text, not a list or a mapping");
    if (key->is_plain && text_is(key->value, "<<"))
        return YAML_FAIL(stream, "the merge key '<<' is not supported here; write the keys out");
    char last = text_at(reader->text, key->end - 1);
    walk->key_quote = (char)(!key->is_plain && is_one_of(last, "'\"") ? last : '\0');
    walk->key_line = key->line;
    walk->key = key_at(&reader->keys, reader->keys.spans.count - 1);
    size_t key_end = key->end;
    if (!yaml_next(stream))
        return false;
    const YamlNode *value = &stream->node;
    if (walk->spot.kind == SPOT_FLOW && value->is_null && value->start == value->end)
        move_missing_value(reader, key_end);
    return true;
}

bool yaml_step(YamlWalk *walk) {
    YamlStream *stream = walk->stream;
    if (walk->is_over || !yaml_leave_to(stream, walk->depth))
        return false;
    if (walk->spot.has_entries)
        walk->spot.end = ((Reader *)stream)->content_end;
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
