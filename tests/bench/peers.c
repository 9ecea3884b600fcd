/* The benchmark's floors: a collation that only calls memcmp, and bare libyaml. */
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

__attribute__((visibility("default"))) int sqlite3_peers_init(sqlite3 *db, char **message,
                                                              const sqlite3_api_routines *api);

int sqlite3_peers_init(sqlite3 *db, char **message, const sqlite3_api_routines *api) {
    SQLITE_EXTENSION_INIT2(api)
    (void)message;
    int status = sqlite3_create_collation(db, "memcmp", SQLITE_UTF8, NULL, compare_bytes);
    return status != SQLITE_OK ? status
                               : sqlite3_create_function(db, "yaml_events", 1, SQLITE_UTF8, NULL,
                                                         yaml_events, NULL, NULL);
}
