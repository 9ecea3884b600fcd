/* Files with no syntax that we know: one that holds only a version, and the text around one. */
#include "core/manifest/readers/reader.h"

enum { LONGEST_VERSION = 256 };

void read_plain_file(Manifest *manifest) {
    Text only = NO_TEXT;
    size_t at = 0;
    for (Text line; next_line(manifest, &at, &line);) {
        line = text_trim(line);
        if (line.length == 0 || line.bytes[0] == '#')
            continue;
        if (only.bytes || !is_version_shaped(line)) {
            add_computed(manifest, offset_in(manifest, line),
                         "the file holds something else than one version");
            return;
        }
        only = line;
    }
    if (only.bytes)
        add_loose_version(manifest, only);
}

static bool starts_with(Text text, Text start) {
    return text.length >= start.length && text_equal(text_slice(text, 0, start.length), start);
}

/* The longest version at the start of `text` that `after` follows, as in `{version}.tar.gz`. */
static Text version_before(Text text, Text after) {
    Text head = text_slice(text, 0, text.length < LONGEST_VERSION ? text.length : LONGEST_VERSION);
    for (size_t end = text_skip(head, 0, is_version_byte); end > 0; end--) {
        Text version = text_slice(text, 0, end);
        if (is_alphanumeric(text.bytes[end - 1]) && starts_with(text_from(text, end), after))
            return is_version_shaped(version) ? version : NO_TEXT;
    }
    return NO_TEXT;
}

void read_configured_place(Manifest *manifest) {
    size_t mark = text_search(manifest->wanted, 0, VERSION_MARK);
    Text before = text_slice(manifest->wanted, 0, mark);
    Text after = text_from(manifest->wanted, mark + strlen(VERSION_MARK));
    Text text = manifest->text;
    bool starts_word = before.length == 0 || is_identifier_byte(before.bytes[0]);
    for (size_t at = 0; at < text.length && keep_reading(manifest); at++) {
        /* `VERSION=` is not found in `API_VERSION=`. */
        char previous = text_at(text, at - 1);
        if (starts_word && (before.length > 0 ? is_identifier_byte : is_version_byte)(previous))
            continue;
        if (!starts_with(text_from(text, at), before))
            continue;
        Text version = version_before(text_from(text, at + before.length), after);
        if (!version.bytes)
            continue;
        add_loose_version(manifest, version);
        at += before.length + version.length - 1;
    }
}
