#include "core/release/facts/facts.h"

#include "core/system/system.h"

bool facts_add(Facts *facts, FactRow row, Error *error) {
    for (size_t i = 0; i < MOST_FACTS; i++)
        row.texts[i] = arena_copy(&facts->arena, row.texts[i]);
    if (facts->arena.failed || !ARRAY_PUSH(&facts->rows, row))
        return fail_memory(error);
    return true;
}

/* Takes the folders that both start with off them. */
static void drop_shared_folders(Text *here, Text *path) {
    while (here->bytes) {
        Text here_rest = *here;
        Text path_rest = *path;
        Text here_name = NO_TEXT;
        Text path_name = NO_TEXT;
        text_split(&here_rest, '/', &here_name);
        text_split(&path_rest, '/', &path_name);
        if (!path_rest.bytes || !text_equal(here_name, path_name))
            return;
        *here = here_rest;
        *path = path_rest;
    }
}

static Text root_of(Text path) {
    return text_slice(path, 0, path_root_length(path));
}

bool facts_add_path(Facts *facts, Text here, Text path, Text note, Error *error) {
    Buffer way = {0};
    /* No way leads from one drive to another. */
    if (!text_equal(root_of(here), root_of(path)))
        here = NO_TEXT;
    drop_shared_folders(&here, &path);
    for (Text name; text_split(&here, '/', &name);)
        buffer_add_string(&way, name.length > 0 && !text_is(name, ".") ? "../" : "");
    buffer_add(&way, path);
    bool added = buffer_check(&way, error);
    if (added)
        added = facts_add(facts, (FactRow){{buffer_text(&way), note}}, error);
    buffer_free(&way);
    return added;
}

void facts_free(Facts *facts) {
    free(facts->rows.items);
    arena_free(&facts->arena);
}
