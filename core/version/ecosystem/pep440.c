/* Python's `[epoch!]numbers[{a|b|rc}N][.postN][.devN][+local]`. */
#include "core/version/ecosystem/pep440.h"
#include "core/version/ecosystem/tokens.h"
#include "core/version/scheme.h"
#include "core/version/version.h"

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

/* Steps over any spelling of `a`, `b` or `rc`, if one comes next. */
static Phase take_phase(Text text, size_t *at) {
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
    version->phase = take_phase(text, &word);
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

/* Takes the next segment off `*rest`, which starts as `local`. */
static Text take_segment(Text *rest) {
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
        Text segment = take_segment(&rest);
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

/* From one version to later ones: its bumps, and its closest neighbours. */

enum { BUMP_POST = SEMVER_BUMP_COUNT, BUMP_DEV };

static const char *const bump_parts[] = {SEMVER_BUMP_NAMES, "post", "dev", NULL};

static bool validate_identifier(Scan *scan, size_t part) {
    (void)part;
    size_t at = 0;
    take_phase(scan->text, &at);
    if (at < scan->text.length)
        return scan_fail_in(scan, at, "phase (a, b or rc)");
    return true;
}

/* The version with its number at `index` raised, and then only `suffixes`. */
static void write_next_release(Buffer *out, const Pep440 *version, size_t index, Pep440 suffixes) {
    pep440_write(out, &(Pep440){version->epoch, .phase = PHASE_FINAL}, NULL);
    spell_next_release(out, version->numbers, index);
    pep440_write(out, &suffixes, NULL);
}

static bool is_below_its_release(const Pep440 *version) {
    return version->pre.bytes || (version->dev.bytes && !version->post.bytes);
}

static void bump_number(Buffer *out, const Pep440 *version, size_t index) {
    Pep440 release = pep440_release_of(version);
    if (is_below_its_release(version) && numbers_end_at(version->numbers, index))
        pep440_write(out, &release, NULL);
    else
        write_next_release(out, version, index, (Pep440){.phase = PHASE_FINAL});
}

/* `phase` is PHASE_FINAL where the caller named none. */
static void bump_prerelease(Buffer *out, const Pep440 *version, size_t part, Phase phase) {
    Pep440 next = {.phase = phase == PHASE_FINAL ? PHASE_ALPHA : phase, .pre = TEXT("")};
    if (part != BUMP_PRERELEASE || !is_below_its_release(version)) {
        write_next_release(out, version,
                           part == BUMP_PRERELEASE ? SEMVER_PATCH : part - BUMP_PREMAJOR, next);
        return;
    }
    next.epoch = version->epoch;
    next.numbers = version->numbers;
    bool continues = version->pre.bytes && (phase == PHASE_FINAL || phase == version->phase);
    if (continues) {
        next.phase = version->phase;
        next.pre = version->pre;
    }
    bool is_its_dev = version->dev.bytes && !version->post.bytes;
    pep440_write(out, &next, continues && !is_its_dev ? &next.pre : NULL);
}

static void bump_post(Buffer *out, Pep440 next) {
    bool is_its_dev = next.dev.bytes && next.post.bytes;
    next.dev = NO_TEXT;
    next.post = next.post.bytes ? next.post : TEXT("");
    pep440_write(out, &next, is_its_dev ? NULL : &next.post);
}

/* A first dev release of this very version would be a step back. */
static void bump_dev(Buffer *out, Pep440 next) {
    const Text *raised = next.dev.bytes ? &next.dev : next.post.bytes ? &next.post : &next.pre;
    next.dev = next.dev.bytes ? next.dev : TEXT("");
    if (raised->bytes)
        pep440_write(out, &next, raised);
    else
        write_next_release(out, &next, SEMVER_PATCH,
                           (Pep440){.phase = PHASE_FINAL, .dev = next.dev});
}

static bool bump(Buffer *out, Text text, size_t part, Text identifier) {
    Pep440 version = pep440_of(text);
    version.local = NO_TEXT;
    if (part <= BUMP_PATCH) {
        bump_number(out, &version, part);
    } else if (part <= BUMP_PRERELEASE) {
        bump_prerelease(out, &version, part, take_phase(identifier, &(size_t){0}));
    } else if (part == BUMP_POST) {
        bump_post(out, version);
    } else if (part == BUMP_DEV) {
        bump_dev(out, version);
    } else if (pep440_is_prerelease(&version)) {
        Pep440 release = pep440_release_of(&version);
        release.post = version.pre.bytes ? NO_TEXT : version.post;
        pep440_write(out, &release, NULL);
    } else {
        return false;
    }
    return true;
}

/* Offers the stem as each kind of version, with the lowest suffixes that make it one. */
static void offer_kinds(NeighbourSearch *search) {
    static const char *const suffixes[] = {
        ".dev0",
        ".dev0+a",
        "a0.post0.dev0",
        "a0.post0.dev0+a",
        ".post0.dev0",
        ".post0.dev0+a",
        ".post0",
        ".post0+a",
        "+a",
        "",
    };
    search->offer(search, suffixes);
}

static void offer(NeighbourSearch *search, Pep440 *version, const Text *raised) {
    pep440_write(&search->stem, version, raised);
    offer_kinds(search);
}

/* No local version is the lowest: more zeros before a letter make a lower one. */
static void offer_with_lowest_local(NeighbourSearch *search, Pep440 *version) {
    pep440_write(&search->stem, version, NULL);
    buffer_add_char(&search->stem, version->local.bytes ? '.' : '+');
    for (size_t i = 0; i < search->depth; i++)
        buffer_add_char(&search->stem, '0');
    search->offer(search, (const char *const[]){"a", ""});
}

/* Each suffix in turn, from the last, is raised and then dropped. */
static void offer_neighbours(NeighbourSearch *search, Text text) {
    Pep440 version = pep440_of(text.bytes ? text : TEXT("0.dev0"));
    offer(search, &version, NULL);
    offer_with_lowest_local(search, &version);
    version.local = NO_TEXT;
    Text *const suffixes[] = {&version.dev, &version.post, &version.pre};
    for (size_t i = 0; i < COUNT_OF(suffixes); i++) {
        offer(search, &version, suffixes[i]);
        *suffixes[i] = NO_TEXT;
        offer(search, &version, NULL);
    }
    pep440_write(&search->stem, &version, NULL);
    for (size_t i = 0; i < search->depth; i++)
        buffer_add_string(&search->stem, ".0");
    buffer_add_string(&search->stem, ".1");
    offer_kinds(search);
}

/* The order, as packaging has it. */

/* In the order in which they can follow the numbers. */
enum {
    MARK_DEV = '#',
    MARK_ALPHA = '$', /* and the two other phases */
    MARK_END = '(',
    MARK_LOCAL = ')',
    MARK_POST = '*',
    MARK_LOCAL_WORD = '+',
};

/* Each part is made absent once it is given. */
typedef struct {
    Pep440 rest;
    enum { AT_START, IN_PUBLIC, IN_LOCAL } place;
    Text counter; /* the number that follows the last mark */
} Cursor;

HOT bool open_cursor(Cursor *cursor, Text text) {
    cursor->place = AT_START;
    cursor->counter = NO_TEXT;
    return pep440_parse(&(Scan){.text = text}, &cursor->rest);
}

HOT void skip_shared(Cursor *a, Cursor *b, size_t shared) {
    (void)shared;
    drop_shared_numbers(&a->rest.numbers, &b->rest.numbers);
}

static inline Text take(Text *part) {
    Text taken = *part;
    *part = NO_TEXT;
    return taken;
}

static inline Token open_suffix(Cursor *cursor, Text *suffix, int mark) {
    cursor->counter = take(suffix);
    return mark_token((char)mark);
}

HOT Token next_token(Cursor *cursor) {
    Pep440 *rest = &cursor->rest;
    if (cursor->place == AT_START) {
        cursor->place = IN_PUBLIC;
        rest->numbers = significant_numbers(rest->numbers);
        return number_token(rest->epoch);
    }
    if (rest->numbers.length > 0)
        return number_token(take_number(&rest->numbers));
    if (cursor->counter.bytes)
        return number_token(take(&cursor->counter));
    if (rest->pre.bytes)
        return open_suffix(cursor, &rest->pre, MARK_ALPHA + (int)rest->phase);
    if (rest->post.bytes)
        return open_suffix(cursor, &rest->post, MARK_POST);
    if (rest->dev.bytes)
        return open_suffix(cursor, &rest->dev, MARK_DEV);
    if (rest->local.length == 0)
        return last_token(MARK_END);
    if (cursor->place == IN_PUBLIC) {
        cursor->place = IN_LOCAL;
        return mark_token(MARK_LOCAL);
    }
    Text segment = take_segment(&rest->local);
    return is_digits(segment) ? number_token(segment)
                              : (Token){MARK_LOCAL_WORD, TOKEN_FOLDED_WORD, segment};
}

/* Numbers, and at most one suffix, in its normal form. */
HOT bool is_surely_valid(Text text) {
    Text tail = text_from(text, numbers_at(text, 0).length);
    if (tail.length == 0)
        return true;
    Text word = text_trim_end(tail, is_digit);
    return text_equal(word, TEXT("rc")) || text_equal(word, TEXT("a")) ||
           text_equal(word, TEXT("b")) || text_equal(word, TEXT(".post")) ||
           text_equal(word, TEXT(".dev"));
}

DEFINE_ORDER(pep440, open_cursor, next_token, is_surely_valid, skip_shared);

static void write_key_after(Buffer *out, Text version, char mark) {
    order_write_key(out, &order_pep440, version);
    key_replace_last_mark(out, (Text){(char[]){mark, MARK_HIGHEST}, 2});
}

void pep440_write_key_after_locals(Buffer *out, Text version) {
    write_key_after(out, version, MARK_LOCAL);
}

void pep440_write_key_after_posts(Buffer *out, Text release) {
    write_key_after(out, release, MARK_POST);
}

VersionKind pep440_kind(const Pep440 *version) {
    return (pep440_is_prerelease(version) ? KIND_PRERELEASE : 0) |
           (version->post.bytes ? KIND_POST : 0) | (version->local.bytes ? KIND_LOCAL : 0);
}

static VersionKind kind_of(Text text) {
    Pep440 version = pep440_of(text);
    return pep440_kind(&version);
}

static bool validate(Scan *scan) {
    Pep440 version;
    return pep440_parse(scan, &version);
}

static void normalize(Buffer *out, Text text) {
    Pep440 version = pep440_of(text);
    pep440_write(out, &version, NULL);
}

/* Where `part` ends, or `before` if it is absent. */
static size_t end_of(Text text, Text part, size_t before) {
    return part.bytes ? end_in(text, part) : before;
}

/* The suffixes from `start` to `end`, without the punctuation that opens them. */
static Text suffixes_at(Text text, size_t start, size_t end) {
    return end > start ? text_slice(text, start + !is_letter(text.bytes[start]), end) : NO_TEXT;
}

static void split(Text text, Parts *parts) {
    Pep440 version = pep440_of(text);
    size_t numbers_end = end_in(text, version.numbers);
    size_t pre_end = end_of(text, version.pre, numbers_end);
    size_t post_end = end_of(text, version.post, pre_end);
    size_t dev_end = end_of(text, version.dev, post_end);
    *parts = (Parts){
        .epoch = version.epoch.bytes ? version.epoch : TEXT(""),
        .numbers = version.numbers,
        .prerelease =
            pep440_is_prerelease(&version) ? suffixes_at(text, numbers_end, dev_end) : NO_TEXT,
        .rest = {{"pre", suffixes_at(text, numbers_end, pre_end), false, pre_end},
                 {"post", version.post, true, post_end},
                 {"dev", version.dev, true, dev_end},
                 {"local", version.local, false, text.length}},
    };
}

const Scheme scheme_pep440 = {
    .name = "pep440",
    .order = &order_pep440,
    .notation = NOTATION_PEP440,
    .validate = validate,
    .bump_parts = bump_parts,
    .validate_identifier = validate_identifier,
    .ecosystem =
        &(const Ecosystem){
            .split = split,
            .spelling = {.before_prerelease = "-", .keeps_hyphens = true, .keeps_build = true},
            .normalize = normalize,
            .bump = bump,
            .kind_of = kind_of,
            .offer_neighbours = offer_neighbours,
        },
};
