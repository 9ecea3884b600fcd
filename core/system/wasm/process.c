/* Emscripten has POSIX's files, and no processes. */
#include "core/system/system.h"

bool process_run(const Program *program, const Host *host, ProgramResult *result, Error *error) {
    (void)host, (void)result;
    return FAIL(error, ERROR_INPUT, "not available in WebAssembly, which cannot run %s",
                program->arguments[0]);
}

void process_variable(const char *name, Buffer *value) {
    buffer_add_string(value, getenv(name));
}
