#include "core/version/version.h"

/* The length of the prefix `=? *[vV]? *`. */
static size_t plain_prefix_length(Text text) {
    size_t at = text_skip_byte(text, text_at(text, 0) == '=', ' ');
    return text_skip_byte(text, at + (to_lower(text_at(text, at)) == 'v'), ' ');
}

/* The first run of digits before a dot and a digit, else the first digit, else the end. */
static size_t label_length(Text text) {
    size_t first_digit = text.length;
    for (size_t at = 0; at < text.length; at++) {
        if (!is_digit(text.bytes[at]))
            continue;
        size_t end = text_skip(text, at, is_digit);
        if (text_at(text, end) == '.' && is_digit(text_at(text, end + 1)))
            return at;
        if (first_digit == text.length)
            first_digit = at;
        at = end;
    }
    return first_digit;
}

static void read_label(Text text, Version *version) {
    size_t start = is_digit(text_at(text, 0)) ? 0 : plain_prefix_length(text);
    if (is_digit(text_at(text, start))) {
        bool is_hash_like = is_letter(text_at(text, text_skip(text, start, is_digit)));
        version->label = is_hash_like ? TEXT("") : NO_TEXT;
    } else {
        start = label_length(text);
        version->label = text_slice(text, 0, start);
    }
    version->body = text_from(text, start);
}

static void read_numbers(Version *version) {
    Text body = version->body;
    size_t end = text_skip(body, 0, is_digit);
    char separator = text_at(body, end) == '_' ? '_' : '.';
    while (text_at(body, end) == separator && is_digit(text_at(body, end + 1)))
        end = text_skip(body, end + 2, is_digit);
    version->separator = separator;
    version->numbers = text_slice(body, 0, end);
}

/* OpenSSL's and tmux's patch letters: `a` to `z`, then `za`. */
static bool is_patch_letter(Text word) {
    return (word.length == 1 || (word.length == 2 && to_lower(word.bytes[0]) == 'z')) &&
           is_letter(word.bytes[word.length - 1]);
}

static Marker read_first_marker(Text text, char separator) {
    static const char *const release_words[] = {"", "final", "release", "ga", NULL};
    static const char *const post_words[] = {"post", "patch", "pl", "p", "sp", NULL};

    char first = text_at(text, 0);
    if (first == '-' || first == '~')
        return (Marker){MARKER_PRE, text_from(text, 1)};
    if (first == '_' && separator == '.')
        return (Marker){MARKER_POST, text_from(text, 1)};

    bool is_glued = first != '.' && first != separator;
    Text word = text_from(text, is_glued ? 0 : 1);
    if (text_is_any_word(word, release_words))
        return (Marker){MARKER_NONE, NO_TEXT};
    bool is_post =
        text_is_any_word(text_slice(word, 0, text_skip(word, 0, is_letter)), post_words) ||
        (is_glued && is_patch_letter(word));
    return (Marker){is_post ? MARKER_POST : MARKER_PRE, word};
}

static void read_markers(Text text, Version *version) {
    Marker first = read_first_marker(text, version->separator);
    bool is_pre = first.kind == MARKER_PRE;
    size_t end = text_find(first.text, 0, is_pre ? '_' : '-');
    if (end < first.text.length)
        version->markers[1] =
            (Marker){is_pre ? MARKER_POST : MARKER_PRE, text_from(first.text, end + 1)};
    first.text.length = end;
    version->markers[0] = first;
}

void version_read_tail(Text tail, Version *version) {
    size_t plus = text_find(tail, 0, '+');
    version->build = plus < tail.length ? text_from(tail, plus + 1) : NO_TEXT;
    version->markers[0] = version->markers[1] = (Marker){MARKER_NONE, NO_TEXT};
    if (plus > 0)
        read_markers(text_slice(tail, 0, plus), version);
}

void version_read(Text text, Version *version) {
    if (!text.bytes)
        text = TEXT("");
    if (text_starts_with(text, "\xEF\xBB\xBF"))
        text = text_from(text, 3);
    read_label(text_trim(text), version);
    read_numbers(version);
    version_read_tail(text_from(version->body, version->numbers.length), version);
}

Text version_number(const Version *version, size_t index) {
    Text rest = version->numbers;
    for (size_t i = 0; i < index; i++)
        take_number(&rest);
    return take_number(&rest);
}

size_t version_number_count(const Version *version) {
    size_t count = 0;
    for (Text rest = version->numbers; rest.length > 0; count++)
        take_number(&rest);
    return count;
}

size_t version_significant_count(const Version *version) {
    size_t significant = 0;
    Text rest = version->numbers;
    for (size_t count = 1; rest.length > 0; count++)
        if (!digits_are_zero(take_number(&rest)))
            significant = count;
    return significant;
}

void spell_first_numbers(Buffer *out, const Version *version, size_t count) {
    Text rest = version->numbers;
    for (size_t i = 0; i < count; i++) {
        if (i > 0)
            buffer_add_char(out, '.');
        digits_write(out, take_number(&rest));
    }
}

void spell_numbers(Buffer *out, const Version *version, size_t least) {
    size_t significant = version_significant_count(version);
    spell_first_numbers(out, version, significant > least ? significant : least);
}

void spell_next_numbers(Buffer *out, const Version *version, size_t index, size_t least,
                        char filler) {
    spell_first_numbers(out, version, index);
    if (index > 0)
        buffer_add_char(out, '.');
    digits_write_next(out, version_number(version, index));
    for (size_t count = index + 1; count < least; count++) {
        buffer_add_char(out, '.');
        buffer_add_char(out, filler);
    }
}

void spell_next_release(Buffer *out, Text numbers, size_t index) {
    Version version = {.numbers = numbers};
    size_t count = version_number_count(&version);
    spell_next_numbers(out, &version, index, count < 3 ? count : 3, '0');
}

bool numbers_end_at(Text numbers, size_t index) {
    return version_significant_count(&(Version){.numbers = numbers}) <= index + 1;
}

void spell_markers_before(Buffer *out, const Version *version, MarkerKind kind) {
    for (size_t i = 0; i < MARKER_COUNT; i++) {
        Marker marker = version->markers[i];
        if (marker.kind == kind || marker.kind == MARKER_NONE)
            return;
        buffer_add_char(out, marker_prefix(marker.kind));
        buffer_add(out, marker.text);
    }
}

void spell_with_next(Buffer *out, Text text, Text digits) {
    size_t start = (size_t)(digits.bytes - text.bytes);
    buffer_add(out, text_slice(text, 0, start));
    digits_write_next(out, digits);
    buffer_add(out, text_from(text, start + digits.length));
}
