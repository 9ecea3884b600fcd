/*
 * Composer: a version as its normalize() reads it, ordered as PHP's version_compare orders the
 * result. Branches such as `dev-main`, which Composer does not order, come first, by their bytes.
 */
#include "core/version/ecosystem/composer.h"
#include "core/version/ecosystem/tokens.h"

enum { MARK_BRANCH = '#', NUMBER_COUNT = 4, LONGEST_MAJOR = 5 };

/* The first spelling of each is the one that is written. A word comes before its own start. */
static const struct {
    const char *word;
    Stability stability;
} words[] = {
    {"alpha", STABILITY_ALPHA}, {"a", STABILITY_ALPHA}, {"beta", STABILITY_BETA},
    {"b", STABILITY_BETA},      {"rc", STABILITY_RC},   {"patch", STABILITY_PATCH},
    {"pl", STABILITY_PATCH},    {"p", STABILITY_PATCH}, {"stable", STABILITY_STABLE},
};

static inline bool has_word_at(Text text, size_t at, const char *word) {
    for (; *word != '\0'; word++)
        if (to_lower(text_at(text, at++)) != *word)
            return false;
    return true;
}

static inline bool is_dot_or_hyphen(char c) {
    return c == '.' || c == '-';
}

bool composer_read_modifier(Text text, Modifier *modifier) {
    *modifier = (Modifier){0};
    size_t at = is_one_of(text_at(text, 0), "._-");
    for (size_t i = 0; i < COUNT_OF(words) && at < text.length && !modifier->stability; i++) {
        if (!has_word_at(text, at, words[i].word))
            continue;
        modifier->stability = words[i].stability;
        if (words[i].stability == STABILITY_STABLE &&
            !text_starts_with(text_from(text, at), "stable"))
            modifier->stability = STABILITY_OTHER;
        at += strlen(words[i].word);
        size_t start = at + is_dot_or_hyphen(text_at(text, at));
        for (size_t next = start; is_digit(text_at(text, next));) {
            at = text_skip(text, next, is_digit);
            modifier->numbers = text_slice(text, start, at);
            next = at + is_dot_or_hyphen(text_at(text, at));
        }
    }
    if (at == text.length)
        return true;
    modifier->is_dev = true;
    return text_is_word(text_from(text, at + is_dot_or_hyphen(text.bytes[at])), "dev");
}

Stability composer_take_flag(Text *text) {
    size_t start = text_skip_back(*text, text->length, is_letter);
    if (start == 0 || text->bytes[start - 1] != '@')
        return STABILITY_NONE;
    Text flag = text_from(*text, start);
    Stability stability = text_is_word(flag, "dev")      ? STABILITY_DEV
                          : text_is_word(flag, "alpha")  ? STABILITY_ALPHA
                          : text_is_word(flag, "beta")   ? STABILITY_BETA
                          : text_is_word(flag, "rc")     ? STABILITY_RC
                          : text_is_word(flag, "stable") ? STABILITY_STABLE
                                                         : STABILITY_NONE;
    if (stability)
        text->length = start - 1;
    return stability;
}

static inline bool is_word_byte(char c) {
    return c != ',' && !is_space(c);
}

static inline bool is_not_space(char c) {
    return !is_space(c);
}

/* `1.0` for `1.0 as 2.0`. */
static Text without_alias(Text text) {
    size_t end = text_skip(text, 0, is_word_byte);
    size_t as = text_skip_byte(text, end, ' ');
    bool has_alias =
        end > 0 && as > end && text_starts_with(text_from(text, as), "as ") &&
        text_skip(text, text_skip_byte(text, as + 2, ' '), is_word_byte) == text.length;
    return has_alias ? text_slice(text, 0, end) : text;
}

static inline bool is_date_joint(char c) {
    return is_dot_or_hyphen(c) || c == ':';
}

/* Steps over a joint, if one comes next, and up to `most` digits. Gives how many. */
static size_t take_date_digits(Text text, size_t *at, size_t most) {
    size_t start = *at + is_date_joint(text_at(text, *at));
    *at = text_skip(text_slice(text, 0, smaller(start + most, text.length)), start, is_digit);
    return *at - start;
}

/* Four digits, one to six pairs, and then at most two more runs of up to three. */
static bool is_date(Text numbers) {
    size_t at = 0;
    if (take_date_digits(numbers, &at, 4) < 4)
        return false;
    for (int pairs = 0; pairs < 6 && take_date_digits(numbers, &at, 2) == 2; pairs++) {
        size_t end = at;
        take_date_digits(numbers, &end, 3);
        take_date_digits(numbers, &end, 3);
        if (end == numbers.length)
            return true;
    }
    return false;
}

static inline bool is_release(Text numbers) {
    size_t dots = 0;
    for (size_t i = 0; i < numbers.length; i++)
        dots += numbers.bytes[i] == '.';
    return dots < NUMBER_COUNT && text_skip(numbers, 0, is_digit) <= LONGEST_MAJOR;
}

HOT bool is_plain(Text text) {
    return is_only_numbers(text) && is_release(text);
}

/* Such as `2.1.x-dev`. */
static bool read_numbered_branch(Text text, ComposerVersion *version) {
    size_t at = text_skip(text, 0, is_digit);
    for (int count = 1; count < NUMBER_COUNT && text_at(text, at) == '.'; count++) {
        char c = text_at(text, at + 1);
        if (is_digit(c))
            at = text_skip(text, at + 1, is_digit);
        else if (is_one_of(c, "xX*"))
            at += 2;
    }
    version->numbers = text_slice(text, 0, at);
    version->form = FORM_NUMBERED_BRANCH;
    version->modifier = (Modifier){.is_dev = true};
    at = text_skip(text, at, is_space);
    return text_is_word(text_from(text, at + is_dot_or_hyphen(text_at(text, at))), "dev");
}

static bool parse_any(Scan *scan, ComposerVersion *version) {
    Text text = without_alias(text_trim(scan->text));
    composer_take_flag(&text);
    bool is_named = text_is(text, "master") || text_is(text, "trunk") || text_is(text, "default");
    if (is_named || has_word_at(text, 0, "dev-")) {
        *version = (ComposerVersion){.branch = text_from(text, is_named ? 0 : strlen("dev-"))};
        return true;
    }
    *version = (ComposerVersion){.build = text_after(text, '+')};
    Text build = version->build;
    if (build.length > 0 && text_skip(text, 0, is_not_space) == text.length)
        text.length -= build.length + 1;
    text = text_from(text, to_lower(text_at(text, 0)) == 'v');

    size_t dotted = numbers_at(text, 0).length;
    size_t end = dotted;
    while (end > 0 && is_date_joint(text_at(text, end)) && is_digit(text_at(text, end + 1)))
        end = text_skip(text, end + 1, is_digit);
    Text numbers = version->numbers = text_slice(text, 0, end);
    version->form = end == dotted && is_release(numbers) ? FORM_RELEASE : FORM_DATE;
    bool has_numbers = end > 0 && (version->form == FORM_RELEASE || is_date(numbers));
    if (has_numbers && composer_read_modifier(text_from(text, end), &version->modifier))
        return true;
    if (end > 0 && read_numbered_branch(text, version))
        return true;
    size_t start = text.bytes ? (size_t)(text.bytes - scan->text.bytes) : 0;
    return scan_fail_in(scan, start + (has_numbers ? end : 0),
                        has_numbers ? "stability" : "numbers");
}

HOT bool parse(Scan *scan, ComposerVersion *version) {
    if (scan->text.length == 0 || !is_plain(scan->text))
        return parse_any(scan, version);
    *version = (ComposerVersion){.numbers = scan->text};
    return true;
}

static bool validate(Scan *scan) {
    return parse(scan, &(ComposerVersion){0});
}

ComposerVersion composer_read(Text text) {
    ComposerVersion version;
    parse(&(Scan){.text = text}, &version);
    return version;
}

typedef struct {
    ComposerVersion version; /* what is left of it */
    size_t count;            /* of the numbers that are read */
} Cursor;

HOT bool open_cursor(Cursor *cursor, Text text) {
    cursor->count = 0;
    return parse(&(Scan){.text = text}, &cursor->version);
}

HOT Token next_number(Cursor *cursor) {
    Text *numbers = &cursor->version.numbers;
    cursor->count++;
    if (cursor->version.form != FORM_NUMBERED_BRANCH || is_digit(text_at(*numbers, 0)))
        return number_token(take_number(numbers));
    *numbers = text_from(*numbers, smaller(numbers->length, strlen("x.")));
    return number_token(TEXT("9999999"));
}

HOT Token next_token(Cursor *cursor) {
    ComposerVersion *version = &cursor->version;
    Modifier *modifier = &version->modifier;
    if (version->branch.bytes) {
        Token branch = {MARK_BRANCH, TOKEN_WORD, version->branch};
        *version = (ComposerVersion){.form = FORM_DATE};
        return branch;
    }
    if (version->numbers.length > 0 || (version->form != FORM_DATE && cursor->count < NUMBER_COUNT))
        return next_number(cursor);
    Stability stability = modifier->stability;
    if (stability == STABILITY_STABLE) /* which drops all that follows it */
        return last_token(STABILITY_STABLE);
    modifier->stability = STABILITY_NONE;
    if (stability)
        return mark_token((char)stability);
    if (modifier->numbers.length > 0)
        return number_token(take_number(&modifier->numbers));
    return last_token(modifier->is_dev ? STABILITY_DEV : STABILITY_STABLE);
}

DEFINE_ORDER(composer, open_cursor, next_token, is_plain, SKIP_NOTHING);

void composer_write(Buffer *out, const ComposerVersion *version) {
    const Modifier *modifier = &version->modifier;
    buffer_add(out, version->numbers);
    size_t i = 0;
    while (i < COUNT_OF(words) && words[i].stability != modifier->stability)
        i++;
    if (modifier->stability && modifier->stability != STABILITY_STABLE) {
        buffer_add_char(out, '-');
        buffer_add_string(out, i < COUNT_OF(words) ? words[i].word : "Stable");
        buffer_add(out, modifier->numbers);
    }
    if (modifier->is_dev)
        buffer_add_string(out, "-dev");
}

static bool is_modifier_byte(char c) {
    return is_alphanumeric(c) || is_dot_or_hyphen(c);
}

static void split(Text text, Parts *parts) {
    ComposerVersion version = composer_read(text);
    *parts = (Parts){
        .numbers = text_slice(text, 0, 0),
        .prerelease = version.branch,
        .build = version.build,
        .has_build = true,
        .rest = {{"branch", version.branch, .end = version.branch.bytes ? text.length : 0},
                 {"prerelease", .end = text.length},
                 {"patch_level", .end = text.length}},
    };
    if (version.branch.bytes)
        return;
    parts->numbers = version.form == FORM_DATE ? version.numbers : numbers_at(version.numbers, 0);
    parts->hides_numbers = parts->numbers.length < version.numbers.length;

    size_t numbers_end = end_in(text, version.numbers);
    size_t start = text_skip(text, numbers_end, is_not_letter);
    Text tail = text_slice(text, start, text_skip(text, start, is_modifier_byte));
    Stability stability = version.modifier.stability;
    if (stability == STABILITY_PATCH) {
        parts->rest[1].end = numbers_end;
        parts->rest[2].text = tail;
    } else if (stability != STABILITY_STABLE && (stability || version.modifier.is_dev)) {
        parts->prerelease = tail;
    }
}

static void offer_neighbours(NeighbourSearch *search, Text text) {
    static const char *const suffixes[] = {"-Stable-dev", "-alpha-dev", "-patch-dev",
                                           ".0-dev",      "-dev",       ""};
    ComposerVersion version = composer_read(text.bytes ? text : TEXT("dev-"));
    if (version.branch.bytes) {
        buffer_add_string(&search->stem, "dev-");
        buffer_add(&search->stem, version.branch);
        search->offer(search, (const char *const[]){"\x01", ""});
        version = (ComposerVersion){.numbers = TEXT("000000")}; /* the lowest date */
    }
    version.modifier.is_dev = false;
    composer_write(&search->stem, &version);
    search->offer(search, suffixes);
}

const Scheme scheme_composer = {
    .name = "composer",
    .order = &order_composer,
    .notation = NOTATION_COMPOSER,
    .validate = validate,
    .ecosystem = &(const Ecosystem){.split = split,
                                    .spelling = {.before_prerelease = "-", .keeps_build = true},
                                    .offer_neighbours = offer_neighbours},
};
