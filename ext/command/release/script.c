#include "ext/command/release/script.h"

bool script_open_project(Database *database, Error *error) {
    if (!database_read(database, "sql/audit.sql", error))
        return false;
    return database_read(database, "ext/command/release/project.sql", error);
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
