#include "ext/tables/dual/registry_file.h"

#include "core/files/path.h"

Text registry_file_name(const Table *table, Text argument) {
    if (argument.bytes)
        return argument;
    return table->options[OPTION_FILE].bytes ? table->options[OPTION_FILE]
                                             : TEXT(REGISTRY_FILE_NAME);
}

TrackedFile *registry_file_open(Table *table, Text argument, Purpose purpose, Error *error) {
    Buffer path = {0};
    TrackedFile *file = NULL;
    if (path_copy(&path, registry_file_name(table, argument), error))
        file = (purpose == TO_EDIT ? workspace_edit : workspace_read)(
            &table->connection->workspace, path.bytes, &registry_format, error);
    if (file && purpose == TO_READ && argument.bytes && !file->state.exists && file->changes == 0) {
        fail_missing_file(path.bytes, error);
        file = NULL;
    }
    buffer_free(&path);
    return file;
}

bool registry_row_remains(size_t row, size_t count, Cell *cell) {
    return row < count || FAIL(&cell->error, ERROR_INPUT, "this row was rolled back");
}
