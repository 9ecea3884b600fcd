#include "core/version/derive/tag.h"

#include "core/version/scheme/scheme.h"

bool tag_read(Text tag, Version *version) {
    version_read(tag, version);
    Version alone;
    return scheme_read(&scheme_version, version->body, &alone);
}

void tag_write_version(Buffer *out, const Version *version) {
    if (version->separator == '.') {
        buffer_add(out, version->body);
        return;
    }
    for (Text rest = version->numbers; rest.length > 0;) {
        buffer_add(out, take_number(&rest));
        if (rest.length > 0)
            buffer_add_char(out, '.');
    }
    Text tail = text_from(version->body, version->numbers.length);
    if (is_one_of(text_at(tail, 0), "._")) {
        /* After dotted numbers `_rc1` would turn into a post marker, and `.5` into a number. */
        buffer_add_char(out, version->markers[0].kind == MARKER_PRE ? '-' : '.');
        tail = text_from(tail, 1);
    }
    buffer_add(out, tail);
}

static bool is_joint(char c) {
    return is_one_of(c, "-_/@.=:") || is_space(c);
}

Text tag_component(const Version *version) {
    Text name = text_trim_end(version->label, is_joint);
    bool ends_in_lone_v = name.length > 0 && to_lower(name.bytes[name.length - 1]) == 'v' &&
                          (name.length == 1 || is_joint(name.bytes[name.length - 2]));
    if (ends_in_lone_v)
        name = text_trim_end(text_slice(name, 0, name.length - 1), is_joint);
    return name.length > 0 ? name : NO_TEXT;
}
