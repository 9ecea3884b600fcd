/*
 * Telling one explicit transaction from the next. SQLite announces the end only of one that writes
 * to our tables, but a database that a transaction has opened stays open, and at one data version,
 * until it ends. Where that does not show a new one, we take it for the same and lose no write.
 */
#ifndef EXT_TRANSACTION_MARK_H
#define EXT_TRANSACTION_MARK_H

#include "ext/api.h"

enum { MARKED_SCHEMAS = 2 };

/* All zeros is no mark. */
typedef struct {
    bool is_set;
    bool is_open[MARKED_SCHEMAS];
    unsigned data_version[MARKED_SCHEMAS];
} TransactionMark;

bool mark_set(TransactionMark *mark, sqlite3 *db, Error *error);
bool mark_has_ended(const TransactionMark *mark, sqlite3 *db);

#endif
