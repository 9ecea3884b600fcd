#include "core/version/ecosystem/pep440/syntax.h"

#include "core/version/ecosystem/tokens.h"

static inline bool is_joint(char c) {
    return c == '.' || c == '-' || c == '_';
}

/* Steps over the lower-case `word` if it comes next, in any case. */
static inline bool take_word(Text text, size_t *at, const char *word) {
    size_t end = *at;
    for (; *word; word++, end++)
        if ((text_at(text, end) | 0x20) != *word)
            return false;
    *at = end;
    return true;
}

/* Steps over the first word of a NULL-terminated list that comes next. */
static inline bool take_any_word(Text text, size_t *at, const char *const *words) {
    for (; *words; words++)
        if (take_word(text, at, *words))
            return true;
    return false;
}

Phase pep440_take_phase(Text text, size_t *at) {
    static const char *const spellings[PHASE_FINAL][5] = {
        [PHASE_ALPHA] = {"alpha", "a"},
        [PHASE_BETA] = {"beta", "b"},
        [PHASE_CANDIDATE] = {"rc", "c", "preview", "pre"},
    };
    char first = to_lower(text_at(text, *at));
    Phase phase = first == 'a' ? PHASE_ALPHA : first == 'b' ? PHASE_BETA : PHASE_CANDIDATE;
    return take_any_word(text, at, spellings[phase]) ? phase : PHASE_FINAL;
}

static inline size_t after_joint(Text text, size_t at) {
    return at + is_joint(text_at(text, at));
}

/* Takes the number after a word that ends at `word_end`. */
static inline Text take_counter(Text text, size_t word_end, size_t *at) {
    *at = after_joint(text, word_end);
    return take_run(text, at, is_digit);
}

/* Reads the three suffixes from `at` on, and gives their end. */
static size_t read_suffixes(Text text, size_t at, Pep440 *version) {
    static const char *const post_words[] = {"post", "rev", "r", NULL};
    size_t word = after_joint(text, at);
    version->phase = pep440_take_phase(text, &word);
    if (version->phase != PHASE_FINAL)
        version->pre = take_counter(text, word, &at);
    if (at == text.length)
        return at;

    word = after_joint(text, at);
    if (text.bytes[at] == '-' && is_digit(text_at(text, word)))
        version->post = take_counter(text, at, &at);
    else if (take_any_word(text, &word, post_words))
        version->post = take_counter(text, word, &at);

    word = after_joint(text, at);
    if (take_word(text, &word, "dev"))
        version->dev = take_counter(text, word, &at);
    return at;
}

static bool read_tail(Scan *scan, Text text, size_t at, Pep440 *version) {
    at = read_suffixes(text, at, version);
    if (text_at(text, at) == '+') {
        version->local = text_from(text, at + 1);
        do {
            at++;
            if (take_run(text, &at, is_alphanumeric).length == 0)
                return scan_fail_in(scan, at, "local version");
        } while (is_joint(text_at(text, at)));
    }
    if (at < text.length)
        return scan_fail_in(scan, at, "version");
    return true;
}

bool pep440_parse(Scan *scan, Pep440 *version) {
    Text text = text_trim_end(scan->text, is_space);
    size_t at = text_skip(text, 0, is_space);
    at += to_lower(text_at(text, at)) == 'v';
    version->epoch = version->pre = version->post = version->dev = version->local = NO_TEXT;
    version->phase = PHASE_FINAL;
    version->numbers = numbers_at(text, at);
    at += version->numbers.length;
    if (text_at(text, at) == '!' && is_digits(version->numbers)) {
        version->epoch = version->numbers;
        version->numbers = numbers_at(text, at + 1);
        at += 1 + version->numbers.length;
    }
    if (version->numbers.length == 0)
        return scan_fail_in(scan, at, "major");
    if (at == text.length)
        return true;
    return read_tail(scan, text, at, version);
}

Pep440 pep440_of(Text text) {
    Pep440 version;
    pep440_parse(&(Scan){.text = text}, &version);
    return version;
}

Text pep440_take_segment(Text *rest) {
    size_t end = text_skip(*rest, 0, is_alphanumeric);
    Text segment = text_slice(*rest, 0, end);
    *rest = text_from(*rest, end + (end < rest->length));
    return segment;
}

static void write_counted(Buffer *out, const char *word, const Text *number, const Text *raised) {
    if (!number->bytes)
        return;
    buffer_add_string(out, word);
    if (number == raised)
        digits_write_next(out, *number);
    else
        digits_write(out, *number);
}

static void write_local(Buffer *out, Text rest) {
    for (char joint = '+'; rest.length > 0; joint = '.') {
        Text segment = pep440_take_segment(&rest);
        buffer_add_char(out, joint);
        if (is_digits(segment))
            digits_write(out, segment);
        else
            buffer_add_in_lower_case(out, segment);
    }
}

void pep440_write(Buffer *out, const Pep440 *version, const Text *raised) {
    static const char *const phases[] = {"a", "b", "rc", ""};
    if (!digits_are_zero(version->epoch)) {
        digits_write(out, version->epoch);
        buffer_add_char(out, '!');
    }
    for (Text rest = version->numbers; rest.length > 0;) {
        digits_write(out, take_number(&rest));
        if (rest.length > 0)
            buffer_add_char(out, '.');
    }
    write_counted(out, phases[version->phase], &version->pre, raised);
    write_counted(out, ".post", &version->post, raised);
    write_counted(out, ".dev", &version->dev, raised);
    write_local(out, version->local);
}
