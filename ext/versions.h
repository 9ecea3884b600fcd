/*
 * sqlite-versions, for an application that links it in (-lsqlite_versions -lyaml -lsqlite3):
 *
 *     sqlite3_auto_extension((void (*)(void))sqlite3_versions_init);
 */
#ifndef SQLITE_VERSIONS_H
#define SQLITE_VERSIONS_H

#include <sqlite3.h>

/* The Makefile and every package take the version from this line. */
#define SQLITE_VERSIONS_VERSION "0.2.0"

#ifdef __cplusplus
extern "C" {
#endif

#ifdef __GNUC__
#define SQLITE_VERSIONS_API __attribute__((visibility("default")))
#else
#define SQLITE_VERSIONS_API
#endif

SQLITE_VERSIONS_API int sqlite3_versions_init(sqlite3 *db, char **error_message,
                                              const sqlite3_api_routines *api);

/* Leaves out every table that reads a file or starts a program, for SQL that you do not trust. */
SQLITE_VERSIONS_API int sqlite3_versions_pure_init(sqlite3 *db, char **error_message,
                                                   const sqlite3_api_routines *api);

#ifdef __cplusplus
}
#endif

#endif
