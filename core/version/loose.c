#include "core/version/loose.h"

#include "core/base/digits.h"
#include "core/version/numbers.h"

LooseStage loose_stage(Text word, bool is_before_digit) {
    static const struct {
        const char *word;
        LooseStage stage;
    } words[] = {
        {"rc", STAGE_CANDIDATE},
        {"beta", STAGE_BETA},
        {"alpha", STAGE_ALPHA},
        {"dev", STAGE_DEVELOPMENT},
        {"snapshot", STAGE_DEVELOPMENT},
        {"nightly", STAGE_DEVELOPMENT},
        {"canary", STAGE_DEVELOPMENT},
        {"next", STAGE_DEVELOPMENT},
        {"a", STAGE_ALPHA},
        {"b", STAGE_BETA},
        {"m", STAGE_MILESTONE},
        {"milestone", STAGE_MILESTONE},
        {"pre", STAGE_PREVIEW},
        {"preview", STAGE_PREVIEW},
        {"prerelease", STAGE_PREVIEW},
        {"ea", STAGE_PREVIEW},
        {"eap", STAGE_PREVIEW},
        {"cr", STAGE_CANDIDATE},
        {"candidate", STAGE_CANDIDATE},
        {"final", STAGE_RELEASE},
        {"ga", STAGE_RELEASE},
        {"release", STAGE_RELEASE},
        {"stable", STAGE_RELEASE},
        {"lts", STAGE_RELEASE},
        {"esr", STAGE_RELEASE},
        {"p", STAGE_PATCH},
        {"pl", STAGE_PATCH},
        {"patch", STAGE_PATCH},
        {"post", STAGE_PATCH},
        {"sp", STAGE_PATCH},
        {"u", STAGE_PATCH},
        {"update", STAGE_PATCH},
        {"hotfix", STAGE_PATCH},
        {"r", STAGE_PATCH},
        {"rev", STAGE_PATCH},
        {"errata", STAGE_PATCH},
    };
    char initial = to_lower(text_at(word, 0));
    if (word.length == 1 && !is_before_digit && is_one_of(initial, "abm"))
        return STAGE_VARIANT;
    for (size_t i = 0; i < COUNT_OF(words); i++)
        if (words[i].word[0] == initial && text_is_word(word, words[i].word))
            return words[i].stage;
    return STAGE_VARIANT;
}

static inline Text word_at(Text text, size_t at) {
    return text_slice(text, at, text_skip(text, at, is_letter));
}

/* Finding the version */

static bool is_in_tag(char c) {
    return is_alphanumeric(c) || is_one_of(c, ".-_+~");
}

/* In `node:20-alpine3.18` the dotted number at `at` is a mark's. Gives the `20`, else `at`. */
static size_t start_of_tag(Text text, size_t at) {
    size_t start = text_skip_back(text, at, is_in_tag);
    start += to_lower(text.bytes[start]) == 'v';
    size_t end = text_skip(text, start, is_digit);
    bool is_update = to_lower(text.bytes[end]) == 'u' && is_digit(text_at(text, end + 1));
    return end > start && (is_update || is_one_of(text.bytes[end], "-+")) ? start : at;
}

/* A dotted number is better than a plain one, and then one outside parentheses than one inside. */
size_t loose_start(Text text) {
    enum { NONE, PLAIN_INSIDE, PLAIN, DOTTED_INSIDE, DOTTED } best = NONE;
    size_t start = text.length;
    size_t depth = 0;
    for (size_t at = 0; at < text.length; at++) {
        char c = text.bytes[at];
        depth += c == '(';
        depth -= c == ')' && depth > 0;
        if (!is_digit(c))
            continue;
        size_t end = text_skip(text, at, is_digit);
        bool is_dotted = text_at(text, end) == '.' && is_digit(text_at(text, end + 1));
        unsigned rank = (is_dotted ? DOTTED : PLAIN) - (depth > 0 ? 1U : 0U);
        if (rank == DOTTED)
            return start < at ? start_of_tag(text, at) : at;
        if (rank > best) {
            best = rank;
            start = at;
        }
        at = end - 1;
    }
    return start;
}

LooseReader loose_open(Text text, size_t start) {
    Text numbers = numbers_at(text, start);
    return (LooseReader){.text = text, .numbers = numbers, .at = start + numbers.length};
}

/* Reading its marks */

static inline bool is_separator(char c) {
    return c >= ' ' && c <= '~' && !is_alphanumeric(c) && !is_one_of(c, "+()[]");
}

static inline size_t after_separator(Text text, size_t at) {
    return at + is_separator(text_at(text, at));
}

/* The first build counts. */
static void take_build(LooseReader *reader, size_t start, size_t end) {
    if (!reader->build.bytes)
        reader->build = text_slice(reader->text, start, end);
    reader->at = end;
}

/* `build 7`, with the word at `at`. */
static bool read_named_build(LooseReader *reader, size_t at) {
    Text text = reader->text;
    Text word = word_at(text, at);
    size_t start = after_separator(text, at + word.length);
    if (!is_digit(text_at(text, start)) || !text_is_word(word, "build"))
        return false;
    size_t end = text_skip(text, start + numbers_at(text, start).length, is_alphanumeric);
    take_build(reader, start, end);
    return true;
}

/* `a` to `z`, and `za` to `zz`. */
static bool is_patch_letter(Text word) {
    return word.length == 1 || (word.length == 2 && to_lower(word.bytes[0]) == 'z');
}

/* Reads the word at `at` and the numbers that belong to it, and gives their end. */
static size_t read_word(const LooseReader *reader, size_t at, LooseMark *mark) {
    Text text = reader->text;
    mark->word = word_at(text, at);
    size_t end = at + mark->word.length;
    bool is_before_digit = is_digit(text_at(text, end));
    /* Later on, `b10` is a JDK's build or a piece of a commit's hash, and no beta. */
    mark->stage = loose_stage(mark->word, is_before_digit && !reader->has_mark);
    bool touches_numbers = mark->word.bytes == reader->numbers.bytes + reader->numbers.length;
    if (touches_numbers && is_patch_letter(mark->word) &&
        (mark->stage == STAGE_VARIANT || !is_before_digit))
        mark->stage = STAGE_LETTER;

    size_t start = after_separator(text, end);
    bool is_known = mark->stage != STAGE_VARIANT && mark->stage != STAGE_LETTER;
    bool has_numbers = is_digit(text_at(text, start)) && mark->stage != STAGE_RELEASE &&
                       (is_known || text.bytes[end] != ' ');
    mark->numbers = has_numbers ? numbers_at(text, start) : text_slice(text, end, end);
    return has_numbers ? start + mark->numbers.length : end;
}

/* Steps over the brackets at `open`. True if they hold just a pre-release's mark: `(Beta 2)`. */
static bool read_brackets(LooseReader *reader, size_t open, size_t close, LooseMark *mark) {
    size_t start = open + 1;
    bool is_mark = false;
    if (start < close && start + numbers_at(reader->text, start).length == close)
        take_build(reader, start, close);
    else if (!read_named_build(reader, start))
        is_mark = read_word(reader, start, mark) == close && mark->word.length > 1 &&
                  mark->stage < STAGE_RELEASE;
    reader->at = close + 1;
    return is_mark;
}

/* The end of the text if none closes the bracket at `open`. */
static size_t closing_bracket(Text text, size_t open) {
    size_t depth = 0;
    for (size_t at = open; at < text.length; at++) {
        depth += text.bytes[at] == '(' || text.bytes[at] == '[';
        depth -= text.bytes[at] == ')' || text.bytes[at] == ']';
        if (depth == 0)
            return at;
    }
    return text.length;
}

typedef enum { FOUND_MARK, FOUND_NOTHING, FOUND_END } Found;

static Found read_step(LooseReader *reader, LooseMark *mark) {
    Text text = reader->text;
    size_t at = after_separator(text, reader->at);
    /* Windows writes a file's version as `6, 1, 7601, 17514`. */
    if (text_at(text, reader->at) == ',' && text_at(text, at) == ' ' && is_digits(reader->numbers))
        at += is_digit(text_at(text, at + 1));
    char first = text_at(text, at);
    if (first == '+' && at == reader->at && is_alphanumeric(text_at(text, at + 1))) {
        size_t end = text_skip(text, at, is_in_tag);
        while (!is_alphanumeric(text.bytes[end - 1]))
            end--;
        take_build(reader, at + 1, end);
        reader->text.length = end;
        return FOUND_END;
    }
    if (first == '(' || first == '[') {
        size_t close = closing_bracket(text, at);
        if (close == text.length)
            return FOUND_END;
        return read_brackets(reader, at, close, mark) ? FOUND_MARK : FOUND_NOTHING;
    }
    bool follows_space = text_at(text, reader->at) == ' ';
    if (is_digit(first) && !follows_space) {
        *mark = (LooseMark){STAGE_PATCH, text_slice(text, at, at), numbers_at(text, at)};
        reader->at = at + mark->numbers.length;
        return FOUND_MARK;
    }
    if (!is_letter(first))
        return FOUND_END;
    if (to_lower(first) == 'b' && read_named_build(reader, at))
        return FOUND_NOTHING;
    size_t end = read_word(reader, at, mark);
    if (follows_space && mark->stage == STAGE_VARIANT)
        return FOUND_END;
    reader->at = end;
    return mark->stage == STAGE_RELEASE ? FOUND_NOTHING : FOUND_MARK;
}

bool loose_next(LooseReader *reader, LooseMark *mark) {
    Found found = FOUND_NOTHING;
    while (found == FOUND_NOTHING && reader->at < reader->text.length)
        found = read_step(reader, mark);
    reader->has_mark |= found == FOUND_MARK;
    return found == FOUND_MARK;
}

/* Writing it */

static inline const char *end_of(Text text) {
    return text.bytes + text.length;
}

/* A mark that touched what came before it still does, as in `9.3p1`. */
static void write_mark(Buffer *out, const LooseMark *mark, const LooseMark *previous) {
    if (mark->word.length == 0 || mark->word.bytes != end_of(previous->numbers))
        buffer_add_char(out, '-');
    /* Or a bare number would be read as that of the word before it. */
    if (mark->word.length == 0 && previous->numbers.length == 0)
        buffer_add_char(out, 'p');
    buffer_add_in_lower_case(out, mark->word);
    if (mark->numbers.bytes != end_of(mark->word))
        buffer_add_char(out, *end_of(mark->word) == '-' ? '-' : '.');
    buffer_add(out, mark->numbers);
}

bool loose_write(Buffer *out, Text text) {
    LooseReader reader = loose_open(text, loose_start(text));
    if (reader.numbers.length == 0)
        return false;
    buffer_add(out, reader.numbers);
    LooseMark previous = {.numbers = reader.numbers};
    for (LooseMark mark; loose_next(&reader, &mark); previous = mark)
        write_mark(out, &mark, &previous);
    if (reader.build.bytes) {
        buffer_add_char(out, '+');
        buffer_add(out, reader.build);
    }
    return true;
}
