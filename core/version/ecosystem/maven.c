/* Maven: numbers and qualifiers. Any text is a version. */
#include "core/base/text.h"
#include "core/version/ecosystem/tokens.h"
#include "core/version/scheme.h"
#include "core/version/version.h"

/*
 * A version as Maven 3.8.7 splits it: numbers and qualifiers, in lists that each end with the next.
 * Here the lists are flat, and the start of one is an item.
 */

typedef enum {
    ITEM_END,
    /* These three are equal to nothing. */
    ITEM_LIST,
    ITEM_ZERO,
    ITEM_RELEASE, /* `ga`, `final` or `release` */

    ITEM_ALPHA,
    ITEM_BETA,
    ITEM_MILESTONE,
    ITEM_CANDIDATE,
    ITEM_SNAPSHOT,

    ITEM_SERVICE_PACK,
    ITEM_WORD,
    ITEM_NUMBER,
} ItemKind;

typedef struct {
    ItemKind kind;
    Text text;
} Item;

/* Set `text`, and the rest to zeros. */
typedef struct {
    Text text;
    size_t at;
    bool list_has_items;
    bool list_is_due;
} Items;

static inline bool item_is_nothing(ItemKind kind) {
    return kind >= ITEM_LIST && kind <= ITEM_RELEASE;
}

static inline bool item_is_prerelease(ItemKind kind) {
    return kind >= ITEM_ALPHA && kind <= ITEM_SNAPSHOT;
}

/* `a`, `b` and `m` are short for a qualifier only straight before a digit. */
static ItemKind qualifier_kind(Text word, bool is_before_digit) {
#define QUALIFIER(name, kind)                                                                      \
    { name, sizeof(name) - 1, kind }
    static const struct {
        const char *name;
        size_t length;
        ItemKind kind;
    } qualifiers[] = {
        QUALIFIER("rc", ITEM_CANDIDATE),
        QUALIFIER("final", ITEM_RELEASE),
        QUALIFIER("release", ITEM_RELEASE),
        QUALIFIER("snapshot", ITEM_SNAPSHOT),
        QUALIFIER("alpha", ITEM_ALPHA),
        QUALIFIER("beta", ITEM_BETA),
        QUALIFIER("m", ITEM_MILESTONE),
        QUALIFIER("a", ITEM_ALPHA),
        QUALIFIER("b", ITEM_BETA),
        QUALIFIER("cr", ITEM_CANDIDATE),
        QUALIFIER("ga", ITEM_RELEASE),
        QUALIFIER("sp", ITEM_SERVICE_PACK),
        QUALIFIER("milestone", ITEM_MILESTONE),
    };
#undef QUALIFIER
    if (word.length == 1 && !is_before_digit)
        return ITEM_WORD;
    for (size_t i = 0; i < COUNT_OF(qualifiers); i++)
        if (qualifiers[i].length == word.length &&
            words_compare_folded(word, (Text){qualifiers[i].name, word.length}) == 0)
            return qualifiers[i].kind;
    return ITEM_WORD;
}

static inline bool is_word_byte(char c) {
    return !is_digit(c) && c != '.' && c != '-';
}

static inline Item start_list(Items *items) {
    items->list_has_items = false;
    items->list_is_due = false;
    return (Item){ITEM_LIST, NO_TEXT};
}

static Item items_next(Items *items) {
    Text text = items->text;
    if (items->list_is_due)
        return start_list(items);
    if (items->at == text.length)
        return (Item){ITEM_END, NO_TEXT};

    size_t end = items->at;
    Item item;
    if (is_word_byte(text.bytes[end])) {
        item.text = take_run(text, &end, is_word_byte);
        bool is_before_digit = is_digit(text_at(text, end));
        /* So `1.rc1` reads as `1-rc1`, and `1.rc` as `1-rc`. */
        if (items->list_has_items && (is_before_digit || end == text.length))
            return start_list(items);
        item.kind = qualifier_kind(item.text, is_before_digit);
    } else {
        item.text = take_run(text, &end, is_digit);
        item.kind = digits_are_zero(item.text) ? ITEM_ZERO : ITEM_NUMBER;
    }
    char after = text_at(text, end);
    items->list_has_items = true;
    items->list_is_due = end < text.length && after != '.';
    items->at = end + (after == '.' || after == '-');
    return item;
}

/*
 * Maven's order, made transitive. Maven compares a version that has ended with nothing, and else
 * item with item, which goes in circles: 1 < 1.sp.1 < 1rc1 < 1. Here an item compares first by how
 * the rest from it on stands to nothing, and only then as Maven has it.
 */

enum {
    MARK_PRERELEASE = '#', /* and the qualifier's initial, by which they happen to sort */
    MARK_RELEASE_BELOW = '$',
    MARK_LIST_BELOW = '%',
    MARK_ZERO_BELOW = '&',
    MARK_END = '(',
    MARK_RELEASE_ABOVE = ')',
    MARK_SERVICE_PACK = '*',
    MARK_WORD = '+',
    MARK_LIST_ABOVE = '-',
};

/* A run of items that are equal to nothing, with what ends it. */
typedef struct {
    size_t left;     /* how many of them are still to come */
    size_t trailing; /* how many follow the last start of a list */
    ItemKind end;
} Run;

typedef struct {
    Items items;
    Run run;
} Cursor;

HOT bool open_cursor(Cursor *cursor, Text text) {
    *cursor = (Cursor){.items = {.text = text}};
    return true;
}

/* To the last number that they share, but not into zeros, whose meaning depends on what follows. */
HOT void skip_shared(Cursor *a, Cursor *b, size_t shared) {
    size_t start = shared_run_start(numbers_at(a->items.text, 0), b->items.text, shared);
    start = significant_numbers(text_slice(a->items.text, 0, start)).length;
    a->items.at = b->items.at = start + (start > 0);
    a->items.list_has_items = b->items.list_has_items = start > 0;
}

/* The run that starts with the item just read. `items` is a copy, to look ahead with. */
static Run measure_run(Items items, ItemKind kind) {
    Run run = {0};
    for (; item_is_nothing(kind); kind = items_next(&items).kind) {
        run.left++;
        run.trailing = kind == ITEM_LIST ? 0 : run.trailing + 1;
    }
    run.end = kind;
    return run;
}

static inline Token token_of(Item item, bool is_below) {
    static const char initials[] = "abmrs";
    switch (item.kind) {
    case ITEM_END:
        return last_token(MARK_END);
    case ITEM_NUMBER:
        return number_token(item.text);
    case ITEM_ZERO:
        return is_below ? mark_token(MARK_ZERO_BELOW) : number_token(item.text);
    case ITEM_LIST:
        return mark_token(is_below ? MARK_LIST_BELOW : MARK_LIST_ABOVE);
    case ITEM_RELEASE:
        return mark_token(is_below ? MARK_RELEASE_BELOW : MARK_RELEASE_ABOVE);
    case ITEM_SERVICE_PACK:
        return mark_token(MARK_SERVICE_PACK);
    case ITEM_WORD:
        return (Token){MARK_WORD, TOKEN_FOLDED_WORD, item.text};
    default:
        return (Token){MARK_PRERELEASE, TOKEN_WORD, {&initials[item.kind - ITEM_ALPHA], 1}};
    }
}

/* Maven drops what is equal to nothing from the end of each list. */
HOT Token next_token(Cursor *cursor) {
    Run *run = &cursor->run;
    for (;;) {
        Item item = items_next(&cursor->items);
        if (!item_is_nothing(item.kind))
            return token_of(item, false);
        if (run->left == 0)
            *run = measure_run(cursor->items, item.kind);
        if (run->end == ITEM_END)
            return last_token(MARK_END);
        bool is_kept = item.kind == ITEM_LIST || run->left <= run->trailing;
        run->left--;
        if (is_kept)
            return token_of(item, item_is_prerelease(run->end));
    }
}

DEFINE_ORDER(maven, open_cursor, next_token, ALWAYS_VALID, skip_shared);

/* Maven takes any text. */
static bool validate(Scan *scan) {
    (void)scan;
    return true;
}

static bool is_joint(char c) {
    return c == '.' || c == '-';
}

/* From the first qualifier that is below a release on; absent if there is none. */
static Text prerelease_of(Text text) {
    Items items = {.text = text};
    for (Item item = items_next(&items); item.kind != ITEM_END; item = items_next(&items))
        if (item_is_prerelease(item.kind))
            return text_from(text, (size_t)(item.text.bytes - text.bytes));
    return NO_TEXT;
}

static void split(Text text, Parts *parts) {
    Text numbers = numbers_at(text, 0);
    Text tail = text_from(text, numbers.length + is_joint(text_at(text, numbers.length)));
    *parts = (Parts){
        .numbers = numbers,
        .prerelease = prerelease_of(text),
        .rest = {{"qualifier", tail.length > 0 ? tail : NO_TEXT, .end = text.length}},
    };
}

static bool validate_identifier(Scan *scan, size_t part) {
    (void)part;
    if (!item_is_prerelease(qualifier_kind(scan->text, true)))
        return scan_fail_in(scan, 0, "qualifier (alpha, beta, M, rc or SNAPSHOT)");
    return true;
}

static void start_prerelease(Buffer *out, Text identifier) {
    Text qualifier = identifier.length > 0 ? identifier : TEXT("SNAPSHOT");
    buffer_add_char(out, '-');
    buffer_add(out, qualifier);
    if (qualifier_kind(qualifier, true) != ITEM_SNAPSHOT)
        buffer_add_char(out, '1');
}

/* Writes the next pre-release of `release`. False where there is none, as after a snapshot. */
static bool count_on(Buffer *out, Text text, Text release, Text prerelease, Text identifier) {
    Item qualifier = items_next(&(Items){.text = prerelease});
    if (identifier.length > 0 && qualifier_kind(identifier, true) != qualifier.kind) {
        buffer_add(out, release);
        start_prerelease(out, identifier);
        return true;
    }
    if (qualifier.kind == ITEM_SNAPSHOT)
        return false;
    size_t at = end_in(text, qualifier.text);
    size_t start = at + is_joint(text_at(text, at));
    Text counter = text_slice(text, start, text_skip(text, start, is_digit));
    buffer_add(out, text_slice(text, 0, start));
    digits_write_next(out, counter);
    return true;
}

/* A qualifier that is no pre-release, as in `31.1-jre`, stays. */
static bool bump(Buffer *out, Text text, size_t part, Text identifier) {
    Text numbers = numbers_at(text, 0);
    Text prerelease = prerelease_of(text);
    Text release = text_trim_end(text_slice(text, 0, text.length - prerelease.length), is_joint);
    /* Not always, oddly: `1.0.x-SNAPSHOT` is above `1.0.x`. */
    bool is_below_release = prerelease.bytes && order_compare(&order_maven, text, release) < 0;
    /* In `5..9` the numbers go on, after an empty one. */
    if (numbers.length == 0 || text_starts_with(text_from(text, numbers.length), ".."))
        return false;
    if (part == BUMP_RELEASE && !is_below_release)
        return false;
    if (part == BUMP_RELEASE ||
        (is_below_release && part <= BUMP_PATCH && numbers_end_at(numbers, part))) {
        buffer_add(out, release);
        return true;
    }
    if (part == BUMP_PRERELEASE && is_below_release) {
        if (count_on(out, text, release, prerelease, identifier))
            return true;
    }
    spell_next_release(out, numbers, part == BUMP_PRERELEASE ? SEMVER_PATCH : part % BUMP_PREMAJOR);
    buffer_add(out, text_from(release, numbers.length));
    if (part > BUMP_PATCH)
        start_prerelease(out, identifier);
    return true;
}

const Scheme scheme_maven = {
    .name = "maven",
    .order = &order_maven,
    .notation = NOTATION_MAVEN,
    .validate = validate,
    .bump_parts = semver_bump_parts,
    .validate_identifier = validate_identifier,
    .ecosystem = &(const Ecosystem){.split = split,
                                    .spelling = {.before_prerelease = "-", .keeps_hyphens = true},
                                    .bump = bump},
};
