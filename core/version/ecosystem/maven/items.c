#include "core/version/ecosystem/maven/items.h"

#include "core/version/ecosystem/tokens.h"

ItemKind qualifier_kind(Text word, bool is_before_digit) {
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

Item items_next(Items *items) {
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
