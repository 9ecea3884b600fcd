#include "ext/command/release/script.h"

#include "ext/command/frame/embedded.h"

static bool is_in_name(char c) {
    return is_letter(c) || c == '_';
}

static void drop_table_name(Error *error) {
    Text message = buffer_text(&error->message);
    Text rest = text_from(message, text_skip(message, 0, is_in_name));
    if (text_starts_with(message, "version_") && text_starts_with(rest, ": "))
        error_set(error, error->kind, "%.*s", (int)rest.length - 2, rest.bytes + 2);
}

bool script_run(Database *database, const char *path, Bindings bindings, Error *error) {
    const char *sql = embedded_file(path);
    if (!sql)
        return FAIL(error, ERROR_INPUT, "%s is not linked in", path);
    if (database_run(database, sql, bindings, error))
        return true;
    drop_table_name(error);
    return false;
}

bool script_write_lines(Database *database, const char *sql, Buffer *out, Error *error) {
    Rows rows = {0};
    bool queried = database_query(database, sql, NO_BINDINGS, &rows, error);
    for (size_t row = 0; queried && row < rows.count; row++) {
        for (size_t column = 0; column < rows.names.count; column++) {
            buffer_add_string(out, column > 0 ? "  " : "");
            write_printable(out, rows_text(&rows, row, column));
        }
        buffer_add_char(out, '\n');
    }
    rows_free(&rows);
    return queried;
}

bool script_check(Database *database, const char *sql, Error *error) {
    Rows rows = {0};
    bool is_sound = database_query(database, sql, NO_BINDINGS, &rows, error);
    if (is_sound && rows.count > 0)
        is_sound = FAIL(error, ERROR_REFUSED, "%s", rows_text(&rows, 0, 0).bytes);
    rows_free(&rows);
    return is_sound;
}
