/* version_config([file]): the settings in force. */
#include "core/dual/config.h"
#include "ext/scaffold/table.h"

static const Column columns[] = {
    {"key", "TEXT", COLUMN_PLAIN},     {"value", "TEXT", COLUMN_PLAIN},
    {"source", "TEXT", COLUMN_PLAIN},  {"problem", "TEXT", COLUMN_PLAIN},
    {"file", "TEXT", COLUMN_ARGUMENT}, {0},
};

static bool load(Table *table, const Text *arguments, Rows *rows, Error *error) {
    Workspace *workspace = table_workspace(table);
    Config *config = NULL;
    if (arguments[0].bytes)
        config = config_for_file(workspace, arguments[0], error);
    else
        config = config_in_folder(workspace, NO_TEXT, error);
    if (!config)
        return false;
    rows->source = config;
    rows->count = config->listed_count;
    return true;
}

static void give_cell(const void *source, size_t row, int column, Cell *cell) {
    const Config *config = source;
    const Setting *setting = &config->settings[config->listed[row]];
    const Text by_column[] = {text_of(setting->key), setting->value, setting->source,
                              setting->problem};
    cell_text(cell, by_column[column]);
}

const TableType config_table = {
    .name = "version_config",
    .columns = columns,
    .touches_files = true,
    .usual_rows = SETTING_COUNT,
    .load = load,
    .cell = give_cell,
    .release = config_unref,
};
