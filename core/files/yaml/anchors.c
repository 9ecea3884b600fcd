#include "core/files/yaml.h"

bool anchors_define(Anchors *anchors, Text name, size_t depth) {
    Anchor anchor = {
        .name = arena_copy(&anchors->arena, name), .depth = depth, .first = anchors->tape.count};
    if (anchors->arena.failed || !ARRAY_PUSH(&anchors->open, anchors->list.count))
        return false;
    if (!ARRAY_PUSH(&anchors->list, anchor))
        return false;
    return hash_add(&anchors->by_name, hash_text(0, name));
}

bool anchors_record(Anchors *anchors, const YamlNode *node, size_t depth) {
    YamlNode copy = *node;
    if (!node->is_alias)
        copy.value = arena_copy(&anchors->arena, node->value);
    if (anchors->arena.failed || !ARRAY_PUSH(&anchors->tape, copy))
        return false;
    Anchor *innermost = &anchors->list.items[anchors->open.items[anchors->open.count - 1]];
    if (innermost->depth == depth) {
        innermost->end = anchors->tape.count;
        anchors->open.count--;
    }
    return true;
}

const Anchor *anchors_find(const Anchors *anchors, Text name) {
    FOR_EACH_CANDIDATE (position, &anchors->by_name, hash_text(0, name)) {
        if (text_equal(anchors->list.items[position].name, name))
            return &anchors->list.items[position];
    }
    return NULL;
}

void anchors_free(Anchors *anchors) {
    free(anchors->list.items);
    free(anchors->open.items);
    free(anchors->tape.items);
    hash_free(&anchors->by_name);
    arena_free(&anchors->arena);
}
