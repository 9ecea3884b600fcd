#include "ext/functions/function.h"

#ifndef SQLITE_RESULT_SUBTYPE
#define SQLITE_RESULT_SUBTYPE 0x1000000 /* newer SQLite requires it, and older ignores it */
#endif

enum { JSON_SUBTYPE = 'J', USUAL_RESULT_SIZE = 128 };

static bool describe_and_run(Call *call, const Function *function) {
    const Scheme *scheme = call_scheme(call, 1);
    if (!scheme)
        return false;
    Description description;
    if (!describe(scheme, call->arguments[0], &description))
        return true;
    return function->run_on_version(call, &description);
}

static bool read_and_run(Call *call, const Function *function, int count, sqlite3_value **values) {
    for (int i = 1; i < count; i++)
        if (sqlite3_value_type(values[i]) == SQLITE_NULL)
            return true;
    for (int i = 0; i < count; i++) {
        if (i == 0 && function->judges_real && sqlite3_value_type(values[i]) == SQLITE_FLOAT)
            continue;
        if (!value_to_text(values[i], &call->arguments[i], &call->error))
            return false;
        if (!call->arguments[i].bytes)
            return true;
    }
    if (function->run_on_version)
        return describe_and_run(call, function);
    return function->run(call);
}

static void dispatch(sqlite3_context *context, int count, sqlite3_value **values) {
    const Binding *binding = sqlite3_user_data(context);
    const Function *function = binding->definition;
    char storage[USUAL_RESULT_SIZE];
    /* Field by field: gcc clears a whole struct with an instruction that is slow to start. */
    Call call;
    call.context = context;
    call.connection = binding->connection;
    for (size_t i = 0; i < MOST_FUNCTION_ARGUMENTS; i++)
        call.arguments[i] = NO_TEXT;
    call.out = BUFFER_IN(storage);
    call.error = (Error){0};
    bool succeeded = read_and_run(&call, function, count, values);
    if (!buffer_check(&call.out, &call.error))
        succeeded = false;
    if (!succeeded)
        result_error(context, function->name, &call.error);
    else if (function->returns_json)
        sqlite3_result_subtype(context, JSON_SUBTYPE);
    buffer_free(&call.out);
}

static int register_one(Connection *connection, const Function *function, int count) {
    int flags = SQLITE_UTF8 | SQLITE_DETERMINISTIC | SQLITE_INNOCUOUS |
                (function->returns_json ? SQLITE_RESULT_SUBTYPE : 0);
    Binding *binding = binding_new(connection, function);
    if (!binding)
        return SQLITE_NOMEM;
    return sqlite3_create_function_v2(connection->db, function->name, count, flags, binding,
                                      dispatch, NULL, NULL, binding_free);
}

int functions_register(Connection *connection, const Function *list) {
    int status = SQLITE_OK;
    for (; list->name; list++)
        for (int count = list->least_arguments;
             status == SQLITE_OK && count <= list->most_arguments; count++)
            status = register_one(connection, list, count);
    return status;
}

const Scheme *call_scheme(Call *call, int argument) {
    Text name = call->arguments[argument];
    return name.bytes ? scheme_named(name, &call->error) : &scheme_version;
}

bool give_text(Call *call, Text text) {
    result_text(call->context, text);
    return true;
}

bool give_integer(Call *call, int64_t number) {
    sqlite3_result_int64(call->context, number);
    return true;
}

bool give_out(Call *call) {
    return give_text(call, buffer_text(&call->out));
}

bool give_out_if(Call *call, bool has_result) {
    if (has_result)
        give_out(call);
    return true;
}
