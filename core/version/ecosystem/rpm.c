/*
 * `[epoch:]version[-release]`, as RPM orders it and as pacman, whose comparison descends from
 * RPM's, does. Both compare runs of letters and of digits, and take any bytes between them.
 */
#include "core/version/ecosystem/tokens.h"

enum {
    MARK_TILDE = '$',       /* RPM */
    MARK_PACMAN_WORD = '$', /* so `1.0rc` is below `1.0`, and `1.0.rc` above */
    MARK_END = '%',
    MARK_RELEASE = '&',
    MARK_CARET = '(', /* RPM */
    MARK_RPM_WORD = '*',
    MARK_SEPARATOR = '_', /* pacman counts them */
};

typedef struct {
    Text epoch;
    Text version;
    Text release; /* absent without a hyphen */
} Evr;

static inline Evr evr_of(Text text) {
    size_t digits = text_skip(text, 0, is_digit);
    bool has_epoch = text_at(text, digits) == ':';
    size_t start = has_epoch ? digits + 1 : 0;
    size_t end = text.length;
    while (end > start && text.bytes[end - 1] != '-')
        end--;
    return (Evr){
        .epoch = text_slice(text, 0, has_epoch ? digits : 0),
        .version = text_slice(text, start, end > start ? end - 1 : text.length),
        .release = end > start ? text_from(text, end) : NO_TEXT,
    };
}

static inline bool is_separator(char c) {
    return !is_alphanumeric(c);
}

static inline bool is_rpm_separator(char c) {
    return !is_alphanumeric(c) && c != '~' && c != '^';
}

typedef struct {
    bool is_started; /* the text is split only when a token is wanted */
    Text text;
    size_t at;
    Text release;
} Cursor;

HOT bool open_pacman(Cursor *cursor, Text text) {
    *cursor = (Cursor){.text = text};
    return true;
}

HOT bool open_rpm(Cursor *cursor, Text text) {
    open_pacman(cursor, text);
    return text.length > 0;
}

static inline Token start(Cursor *cursor) {
    Evr evr = evr_of(cursor->text);
    *cursor = (Cursor){true, evr.version, 0, evr.release};
    return number_token(evr.epoch);
}

static inline Token end_of_string(Cursor *cursor) {
    if (!cursor->release.bytes)
        return last_token(MARK_END);
    *cursor = (Cursor){true, cursor->release, 0, NO_TEXT};
    return mark_token(MARK_RELEASE);
}

static inline Token take_segment(Cursor *cursor, char word_mark) {
    if (is_digit(cursor->text.bytes[cursor->at]))
        return number_token(take_run(cursor->text, &cursor->at, is_digit));
    return (Token){word_mark, TOKEN_WORD, take_run(cursor->text, &cursor->at, is_letter)};
}

HOT Token next_rpm(Cursor *cursor) {
    if (!cursor->is_started)
        return start(cursor);
    cursor->at = text_skip(cursor->text, cursor->at, is_rpm_separator);
    if (cursor->at == cursor->text.length)
        return end_of_string(cursor);
    if (is_alphanumeric(cursor->text.bytes[cursor->at]))
        return take_segment(cursor, MARK_RPM_WORD);
    return mark_token(cursor->text.bytes[cursor->at++] == '~' ? MARK_TILDE : MARK_CARET);
}

/* pacman's own answers around separators at the end go in circles, so here those mean nothing. */
HOT Token next_pacman(Cursor *cursor) {
    if (!cursor->is_started)
        return start(cursor);
    if (cursor->at == 0)
        cursor->text = text_trim_end(cursor->text, is_separator);
    if (cursor->at == cursor->text.length)
        return end_of_string(cursor);
    if (is_alphanumeric(cursor->text.bytes[cursor->at]))
        return take_segment(cursor, MARK_PACMAN_WORD);
    cursor->at++;
    return mark_token(MARK_SEPARATOR);
}

DEFINE_ORDER(rpm, open_rpm, next_rpm, ALWAYS_VALID, SKIP_NOTHING);
DEFINE_ORDER(pacman, open_pacman, next_pacman, ALWAYS_VALID, SKIP_NOTHING);

void rpm_write_key_after(Buffer *out, const Order *order, Text version) {
    static const char after_releases[] = {MARK_RELEASE, MARK_HIGHEST};
    order_write_key(out, order, version);
    if (!evr_of(version).release.bytes)
        key_replace_last_mark(out, (Text){after_releases, sizeof after_releases});
}

static bool validate_rpm(Scan *scan) {
    if (scan->text.length == 0)
        return scan_fail_in(scan, 0, "version");
    return true;
}

static bool validate_pacman(Scan *scan) {
    (void)scan;
    return true;
}

static void split_rpm(Text text, Parts *parts) {
    Evr evr = evr_of(text);
    *parts = (Parts){
        .epoch = evr.epoch,
        .numbers = numbers_at(evr.version, 0),
        .prerelease = text_after(evr.version, '~'),
        .rest = {{"version", evr.version, .end = end_in(text, evr.version)},
                 {"release", evr.release, .end = text.length}},
    };
}

static void split_pacman(Text text, Parts *parts) {
    split_rpm(text, parts);
    Text tail = text_from(evr_of(text).version, parts->numbers.length);
    parts->prerelease = parts->numbers.length > 0 && is_letter(text_at(tail, 0)) ? tail : NO_TEXT;
}

static bool is_inner_separator(char c) {
    return is_separator(c) && c != '-' && c != ':';
}

/* `A` is the lowest word, and nothing that follows a word takes it lower. */
static void offer_pacman_neighbours(NeighbourSearch *search, Text version) {
    buffer_add(&search->stem,
               version.bytes ? text_trim_end(version, is_inner_separator) : TEXT("A"));
    search->offer(search, (const char *const[]){".A", "0A", "-A", ""});
}

const Scheme scheme_rpm = {
    .name = "rpm",
    .order = &order_rpm,
    .notation = NOTATION_RPM,
    .validate = validate_rpm,
    .ecosystem = &(const Ecosystem){.split = split_rpm,
                                    .spelling = {.before_prerelease = "~", .keeps_build = true}},
};

const Scheme scheme_pacman = {
    .name = "pacman",
    .order = &order_pacman,
    .notation = NOTATION_RPM,
    .validate = validate_pacman,
    .ecosystem = &(const Ecosystem){.split = split_pacman,
                                    .spelling = {.before_prerelease = "", .joins_counter = true},
                                    .offer_neighbours = offer_pacman_neighbours},
};
