#include "ext/tables/history/lookback.h"

#include "core/base/array.h"

#include <math.h>

typedef struct {
    double time;
    int64_t row;
} Visit;

typedef struct {
    ARRAY(Visit) visible; /* the rows that no nearer one with an earlier time hides */
    int64_t rows;
    int64_t distance; /* of the last row; 0 if it found none */
} Lookback;

static void add_row(sqlite3_context *context, int count, sqlite3_value **values) {
    (void)count;
    Lookback *state = sqlite3_aggregate_context(context, sizeof *state);
    int type = sqlite3_value_type(values[0]);
    if (!state) {
        sqlite3_result_error_nomem(context);
        return;
    }
    if (type == SQLITE_TEXT || type == SQLITE_BLOB) {
        sqlite3_result_error(context,
                             "release_lookback: a time must be a number, as from julianday()", -1);
        return;
    }
    Visit visit = {type == SQLITE_NULL ? -HUGE_VAL : sqlite3_value_double(values[0]),
                   state->rows++};
    while (state->visible.count > 0 &&
           state->visible.items[state->visible.count - 1].time > visit.time)
        state->visible.count--;
    if (type == SQLITE_NULL)
        state->distance = visit.row > 0;
    else if (state->visible.count > 0)
        state->distance = visit.row - state->visible.items[state->visible.count - 1].row;
    else
        state->distance = 0;
    if (!ARRAY_PUSH(&state->visible, visit))
        sqlite3_result_error_nomem(context);
}

static void refuse_removal(sqlite3_context *context, int count, sqlite3_value **values) {
    (void)count;
    (void)values;
    sqlite3_result_error(context, "release_lookback: the frame must be ROWS UNBOUNDED PRECEDING",
                         -1);
}

static void give_distance(sqlite3_context *context) {
    const Lookback *state = sqlite3_aggregate_context(context, 0);
    if (state && state->distance > 0)
        sqlite3_result_int64(context, state->distance);
}

static void finish(sqlite3_context *context) {
    give_distance(context);
    Lookback *state = sqlite3_aggregate_context(context, 0);
    if (state)
        free(state->visible.items);
}

int lookback_register(sqlite3 *db) {
    return sqlite3_create_window_function(
        db, "release_lookback", 1, SQLITE_UTF8 | SQLITE_DETERMINISTIC | SQLITE_INNOCUOUS, NULL,
        add_row, finish, give_distance, refuse_removal, NULL);
}
