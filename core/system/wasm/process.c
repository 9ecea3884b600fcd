/* Emscripten has no processes. This takes the place of posix/process.c. */
#include "core/system/system.h"

bool process_run(const Program *program, const Host *host, ProgramResult *result, Error *error) {
    (void)host, (void)result;
    return FAIL(error, ERROR_INPUT, "not available in WebAssembly, which cannot run %s",
                program->arguments[0]);
}
