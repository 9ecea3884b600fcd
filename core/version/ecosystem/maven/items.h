/*
 * A version as Maven 3.8.7 splits it: numbers and qualifiers, in lists that each end with the next.
 * Here the lists are flat, and the start of one is an item.
 */
#ifndef CORE_VERSION_ECOSYSTEM_MAVEN_ITEMS_H
#define CORE_VERSION_ECOSYSTEM_MAVEN_ITEMS_H

#include "core/base/text/text.h"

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

Item items_next(Items *items);

/* `a`, `b` and `m` are short for a qualifier only straight before a digit. */
ItemKind qualifier_kind(Text word, bool is_before_digit);

static inline bool item_is_nothing(ItemKind kind) {
    return kind >= ITEM_LIST && kind <= ITEM_RELEASE;
}

static inline bool item_is_prerelease(ItemKind kind) {
    return kind >= ITEM_ALPHA && kind <= ITEM_SNAPSHOT;
}

#endif
