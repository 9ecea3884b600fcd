#include "ext/transaction_mark.h"

static const struct {
    const char *name;
    const char *opener;
} schemas[MARKED_SCHEMAS] = {
    {"main", "PRAGMA main.schema_version"},
    {"temp", "PRAGMA temp.schema_version"},
};

static bool is_open(sqlite3 *db, const char *schema) {
    return sqlite3_txn_state(db, schema) > SQLITE_TXN_NONE;
}

static unsigned data_version(sqlite3 *db, const char *schema) {
    unsigned version = 0;
    int status = sqlite3_file_control(db, schema, SQLITE_FCNTL_DATA_VERSION, &version);
    return status == SQLITE_OK ? version : 0;
}

/* Opening a database that is no file keeps no one waiting. An authorizer may refuse even that. */
bool mark_set(TransactionMark *mark, sqlite3 *db, Error *error) {
    for (size_t i = 0; i < MARKED_SCHEMAS; i++) {
        const char *name = schemas[i].name;
        bool is_private = text_of(sqlite3_db_filename(db, name)).length == 0;
        if (is_private && !is_open(db, name)) {
            if (sqlite3_exec(db, schemas[i].opener, NULL, NULL, NULL) == SQLITE_NOMEM)
                return fail_memory(error);
        }
        mark->is_open[i] = is_open(db, name);
        mark->data_version[i] = data_version(db, name);
    }
    mark->is_set = true;
    return true;
}

bool mark_has_ended(const TransactionMark *mark, sqlite3 *db) {
    if (sqlite3_get_autocommit(db))
        return true;
    for (size_t i = 0; i < MARKED_SCHEMAS; i++)
        if (mark->is_open[i] && (!is_open(db, schemas[i].name) ||
                                 data_version(db, schemas[i].name) != mark->data_version[i]))
            return true;
    return false;
}
