#include "ext/tables/dual/release_rows.h"

#include "core/system/system.h"

bool release_rows_configure(ReleaseRows *source, Table *table, Text file, Error *error) {
    Request *request = &source->request;
    for (size_t i = OPTION_FIRST_SETTING; i < MOST_TABLE_OPTIONS; i++)
        request->overrides[i - OPTION_FIRST_SETTING] = table->options[i];
    request->config = config_in_folder(table_workspace(table),
                                       path_folder(registry_file_name(table, file)), error);
    return request->config != NULL;
}

void release_rows_clear(ReleaseRows *source) {
    config_release(source->request.config);
    registry_release(source->registry);
    buffer_free(&source->proposal.semver);
}

void release_rows_free(void *source) {
    release_rows_clear(source);
    free(source);
}

ReleaseRows *release_rows_open(Table *table, Text file, Rows *rows, Error *error) {
    ReleaseRows *source = rows_new_source(rows, sizeof *source, error);
    if (!source)
        return NULL;
    if (!release_rows_configure(source, table, file, error))
        return NULL;
    source->registry = registry_file_open(table, file, error);
    if (!source->registry)
        return NULL;
    source->undo_count = source->registry->undo_count;
    return source;
}

static void give_semver_tag(const ReleaseRows *source, const Release *release, Cell *cell) {
    Text name;
    Metadata metadata;
    if (release->is_unpublished)
        return;
    if (!request_setting(&source->request, SETTING_METADATA, &name, &cell->error))
        return;
    if (!metadata_named(name, &metadata, &cell->error))
        return;
    release_write_semver_tag(&cell->scratch, release, metadata);
    cell_from_scratch(cell);
}

/* NULL, with an error in the cell, if it is gone. */
static const Release *release_at(const ReleaseRows *source, size_t row, Cell *cell) {
    if (source->is_preview)
        return &source->proposal.release;
    if (!registry_row_remains(row, source->registry->releases.count, cell))
        return NULL;
    return &source->registry->releases.items[row];
}

void release_rows_short_cell(const void *model, size_t row, int short_column, Cell *cell) {
    const Release *release = release_at(model, row, cell);
    if (!release || (short_column == SHORT_TAG && release->is_unpublished))
        return;
    Text semver = text_of(release->semver);
    if (owns_its_patch(release))
        semver = text_slice(semver, 0, text_find(semver, 0, '+'));
    buffer_add_string(&cell->scratch, short_column == SHORT_TAG ? "v" : "");
    buffer_add(&cell->scratch, semver);
    cell_from_scratch(cell);
}

void release_rows_cell(const void *model, size_t row, int column, Cell *cell) {
    const ReleaseRows *source = model;
    const Release *release = release_at(source, row, cell);
    if (!release)
        return;
    switch (column) {
    case SEQ:
        cell_integer(cell, release->seq);
        break;
    case INTERNAL:
    case INTERNAL_TAG:
        buffer_add_string(&cell->scratch, column == INTERNAL_TAG ? "v" : "");
        release_write_internal(&cell->scratch, release);
        cell_from_scratch(cell);
        break;
    case SEMVER:
        cell_string(cell, release->semver);
        break;
    case MAJOR:
        cell_integer(cell, semver_numbers(release->semver).major);
        break;
    case MINOR:
        cell_integer(cell, semver_numbers(release->semver).minor);
        break;
    case PATCH:
        cell_integer(cell, semver_numbers(release->semver).patch);
        break;
    case MODE:
        cell_string(cell, release->mode->name);
        break;
    case SEMVER_TAG:
        give_semver_tag(source, release, cell);
        break;
    case PROBLEM:
        cell_string(cell, problem_name(release->problem));
        break;
    default:
        if (column >= RC && column <= BUILD)
            cell_integer(cell, release->internal[column - RC]);
    }
}
