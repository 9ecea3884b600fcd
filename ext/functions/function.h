/* What all scalar functions share: NULL gives NULL, a REAL is an error, and the rest is text. */
#ifndef EXT_FUNCTIONS_FUNCTION_H
#define EXT_FUNCTIONS_FUNCTION_H

#include "core/version/derive.h"
#include "ext/connection.h"

enum { MOST_FUNCTION_ARGUMENTS = 4 };

typedef struct {
    sqlite3_context *context;
    Connection *connection;
    Text arguments[MOST_FUNCTION_ARGUMENTS]; /* absent where the caller gave none */
    Buffer out;                              /* for a result that has to be built */
    Error error;
} Call;

typedef struct {
    const char *name;
    int least_arguments;
    int most_arguments;
    /* Sets a result, or none for NULL. Returns false with `call->error` set to fail. */
    bool (*run)(Call *call);
    /* In its place, for f(v [, scheme]) that gives NULL where v is no version. */
    bool (*run_on_version)(Call *call, const Description *description);
    bool judges_real; /* a REAL first argument arrives as absent text */
    bool returns_json;
} Function;

/* Each list ends with an entry that has no name. */
extern const Function reading_functions[];
extern const Function changing_functions[];
extern const Function range_functions[];
extern const Function dual_functions[];

int functions_register(Connection *connection, const Function *list);

/* The scheme that an argument names, or the default. NULL for an error. */
const Scheme *call_scheme(Call *call, int argument);

/* These are true, so that a function can `return` them. */
bool give_text(Call *call, Text text);
bool give_integer(Call *call, int64_t number);
bool give_out(Call *call);
bool give_out_if(Call *call, bool has_result);

#endif
