#include "core/dual/store/file/known_keys.h"

#include "core/files/key_match.h"

int known_keys_find(KnownKeys *known, const YamlWalk *walk) {
    YamlStream *stream = walk->stream;
    for (int i = 0; i < MOST_KNOWN_KEYS && known->keys[i].name; i++) {
        KeyMatch match = key_match(walk->key, known->keys[i].name);
        if (match == KEY_OTHER || (match != KEY_EXACT && stream->node.kind != known->keys[i].kind))
            continue;
        if (match == KEY_MISTYPED) {
            known->mistyped_lines[i] = walk->key_line;
        } else if (known->lines[i] == 0) {
            known->lines[i] = walk->key_line;
            return i;
        } else {
            error_set_at(stream->error, stream->name, walk->key_line,
                         "the key " QUOTED " is repeated, in another spelling, from line %zu",
                         QUOTE(walk->key), known->lines[i]);
        }
    }
    return UNKNOWN_KEY;
}

bool known_keys_finish(const KnownKeys *known, YamlStream *stream) {
    for (size_t i = 0; yaml_is_sound(stream) && i < MOST_KNOWN_KEYS; i++)
        if (known->mistyped_lines[i] != 0 && known->lines[i] == 0)
            return FAIL_AT(stream->error, stream->name, known->mistyped_lines[i],
                           "unknown key; did you mean %s?", known->keys[i].name);
    return yaml_is_sound(stream);
}
