#include "ext/scaffold/options.h"

#include "core/base/choice.h"

/* SQLite's tokenizer has checked that the quotes are closed. */
static Text unquote(Arena *arena, Text value) {
    char quote = text_at(value, 0);
    if (!is_one_of(quote, "'\"") || value.length < 2 || value.bytes[value.length - 1] != quote)
        return arena_copy(arena, value);
    Buffer plain = {0};
    for (size_t i = 1; i + 1 < value.length; i += value.bytes[i] == quote ? 2 : 1)
        buffer_add_char(&plain, value.bytes[i]);
    Text copy = arena_take(arena, &plain);
    buffer_free(&plain);
    return copy;
}

static bool read_option(Table *table, Text option, Error *error) {
    const TableType *type = table->type;
    size_t equals = text_find(option, 0, '=');
    size_t index = 0;
    if (equals == option.length)
        return FAIL(error, ERROR_INPUT,
                    "write the option " QUOTED " as name=value, such as file='...'", QUOTE(option));
    if (!choose("option", text_trim(text_slice(option, 0, equals)), type->option_names, &index,
                error))
        return false;
    if (table->options[index].bytes)
        return FAIL(error, ERROR_INPUT, "the option %s is given twice", type->option_names[index]);
    table->options[index] = unquote(&table->arena, text_trim(text_from(option, equals + 1)));
    if (table->arena.failed)
        return fail_memory(error);
    if (!type->check_option)
        return true;
    return type->check_option(index, table->options[index], error);
}

bool options_read(Table *table, int count, const char *const *options, Error *error) {
    for (int i = 0; i < count; i++)
        if (!read_option(table, text_of(options[i]), error))
            return false;
    return true;
}
