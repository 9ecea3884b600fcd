#include "ext/api.h"

#ifndef SQLITE_CORE
const sqlite3_api_routines *_Atomic sqlite3_api;
#endif

const char real_is_no_version[] =
    "a REAL is not a version, because 1.10 has already become 1.1: quote the value, and declare "
    "its column TEXT, not VERSION, SEMVER or STRING";

int error_to_sqlite(Error *error, const char *name, char **message) {
    static const int codes[] = {
        [ERROR_NONE] = SQLITE_INTERNAL,
        [ERROR_MEMORY] = SQLITE_NOMEM,
        [ERROR_INPUT] = SQLITE_ERROR,
        [ERROR_REFUSED] = SQLITE_CONSTRAINT,
        [ERROR_BUSY] = SQLITE_BUSY,
        [ERROR_WRITE] = SQLITE_IOERR,
        [ERROR_INTERRUPTED] = SQLITE_INTERRUPT,
    };
    const char *cause = buffer_string(&error->message);
    int code = codes[error_kind(error)];
    sqlite3_free(*message);
    *message = code == SQLITE_NOMEM ? NULL : sqlite3_mprintf("%s: %s", name, cause);
    error_clear(error);
    return *message ? code : SQLITE_NOMEM;
}

void result_error(sqlite3_context *context, const char *name, Error *error) {
    char *message = NULL;
    if (error_to_sqlite(error, name, &message) == SQLITE_NOMEM)
        sqlite3_result_error_nomem(context);
    else
        sqlite3_result_error(context, message, -1);
    sqlite3_free(message);
}

bool fail_with_status(sqlite3 *db, int status, Error *error) {
    if (status == SQLITE_NOMEM)
        return fail_memory(error);
    return FAIL(error, status == SQLITE_BUSY ? ERROR_BUSY : ERROR_INPUT, "%s", sqlite3_errmsg(db));
}
