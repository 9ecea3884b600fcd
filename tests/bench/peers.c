/*
 * The benchmark's floors, a collation that only calls memcmp and bare libyaml, and its peers: the
 * comparisons of libapt-pkg, librpm and libalpm as collations, where those are installed.
 */
#include <dlfcn.h>
#include <sqlite3ext.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>
#include <yaml.h>

SQLITE_EXTENSION_INIT1

static int compare_bytes(void *unused, int a_length, const void *a, int b_length, const void *b) {
    (void)unused;
    int order = memcmp(a, b, (size_t)(a_length < b_length ? a_length : b_length));
    return order != 0 ? order : a_length - b_length;
}

enum { LONGEST_VERSION = 255 };

typedef char Copy[LONGEST_VERSION + 1];

/* Two of the libraries want a NUL after the text. The benchmark's versions are all short. */
static const char *terminated(Copy copy, int length, const void *text) {
    size_t size = length < LONGEST_VERSION ? (size_t)length : LONGEST_VERSION;
    memcpy(copy, text, size);
    copy[size] = '\0';
    return copy;
}

typedef struct {
    void *debian_system;
    int (*apt_compare)(void *, const char *, const char *, const char *, const char *);
    void *(*rpm_parse)(const char *);
    int (*rpm_compare)(void *, void *);
    void *(*rpm_free)(void *);
    int (*alpm_compare)(const char *, const char *);
} Libraries;

static int compare_by_apt(void *data, int a_length, const void *a, int b_length, const void *b) {
    const Libraries *in = data;
    return in->apt_compare(in->debian_system, a, (const char *)a + a_length, b,
                           (const char *)b + b_length);
}

static int compare_by_rpm(void *data, int a_length, const void *a, int b_length, const void *b) {
    const Libraries *in = data;
    Copy copy;
    void *first = in->rpm_parse(terminated(copy, a_length, a));
    void *second = in->rpm_parse(terminated(copy, b_length, b));
    int order = in->rpm_compare(first, second);
    in->rpm_free(first);
    in->rpm_free(second);
    return order;
}

static int compare_by_alpm(void *data, int a_length, const void *a, int b_length, const void *b) {
    const Libraries *in = data;
    Copy first;
    Copy second;
    return in->alpm_compare(terminated(first, a_length, a), terminated(second, b_length, b));
}

/* Sets the pointer at `target`. False if the library or the symbol is missing. */
static bool find(const char *library, const char *symbol, void *target) {
    void *handle = dlopen(library, RTLD_NOW);
    void *address = handle ? dlsym(handle, symbol) : NULL;
    memcpy(target, &address, sizeof address);
    return address != NULL;
}

#define ENTRY_POINT(name)                                                                          \
    __attribute__((visibility("default"))) int name(sqlite3 *db, char **message,                   \
                                                    const sqlite3_api_routines *api);              \
    int name(sqlite3 *db, char **message, const sqlite3_api_routines *api)

/* An entry point of its own, so that the other parts do not load these libraries. */
ENTRY_POINT(sqlite3_libraries_init) {
    SQLITE_EXTENSION_INIT2(api)
    (void)message;
    static const char apt[] = "libapt-pkg.so.6.0";
    static const char rpm[] = "librpmio.so.9";
    static Libraries libraries;
    Libraries *in = &libraries;
    int status = SQLITE_OK;
    find(apt, "debVS", &in->debian_system);
    if (find(apt, "_ZN19debVersioningSystem12DoCmpVersionEPKcS1_S1_S1_", &in->apt_compare))
        status |= sqlite3_create_collation(db, "libapt", SQLITE_UTF8, in, compare_by_apt);
    find(rpm, "rpmverParse", &in->rpm_parse);
    find(rpm, "rpmverFree", &in->rpm_free);
    if (find(rpm, "rpmverCmp", &in->rpm_compare))
        status |= sqlite3_create_collation(db, "librpm", SQLITE_UTF8, in, compare_by_rpm);
    if (find("libalpm.so.13", "alpm_pkg_vercmp", &in->alpm_compare))
        status |= sqlite3_create_collation(db, "libalpm", SQLITE_UTF8, in, compare_by_alpm);
    return status;
}

/* -1 for a broken file. */
static sqlite3_int64 count_events(FILE *file) {
    yaml_parser_t parser;
    if (!yaml_parser_initialize(&parser))
        return -1;
    yaml_parser_set_input_file(&parser, file);
    sqlite3_int64 count = 0;
    bool has_ended = false;
    for (yaml_event_t event; !has_ended && yaml_parser_parse(&parser, &event); count++) {
        has_ended = event.type == YAML_STREAM_END_EVENT;
        yaml_event_delete(&event);
    }
    yaml_parser_delete(&parser);
    return has_ended ? count : -1;
}

static void yaml_events(sqlite3_context *context, int count, sqlite3_value **values) {
    (void)count;
    const char *path = (const char *)sqlite3_value_text(values[0]);
    FILE *file = path ? fopen(path, "rb") : NULL;
    sqlite3_int64 events = file ? count_events(file) : -1;
    if ((file && fclose(file) != 0) || events < 0)
        sqlite3_result_error(context, "yaml_events: cannot parse the file", -1);
    else
        sqlite3_result_int64(context, events);
}

ENTRY_POINT(sqlite3_peers_init) {
    SQLITE_EXTENSION_INIT2(api)
    (void)message;
    int status = sqlite3_create_collation(db, "memcmp", SQLITE_UTF8, NULL, compare_bytes);
    return status != SQLITE_OK ? status
                               : sqlite3_create_function(db, "yaml_events", 1, SQLITE_UTF8, NULL,
                                                         yaml_events, NULL, NULL);
}
