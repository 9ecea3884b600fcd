/*
 * release_lookback(time): a window function. It gives how many rows back the nearest one is whose
 * time is not later than this row's, or NULL. An unknown time is not later, nor earlier, than any.
 * SQL alone would have to walk back from each row, which is quadratic where times run backwards.
 */
#ifndef EXT_TABLES_HISTORY_LOOKBACK_H
#define EXT_TABLES_HISTORY_LOOKBACK_H

#include "ext/api.h"

int lookback_register(sqlite3 *db);

#endif
