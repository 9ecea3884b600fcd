/*
 * Linked into the command, this kills it before step number $KILL_AT. A step is a rename, the
 * removal of a file, or a run of the git that writes.
 */
#include "core/system/system.h"

#include <signal.h>
#include <unistd.h>

/* NOLINTBEGIN(bugprone-reserved-identifier): the linker's names */
typedef int Rename(int from_folder, const char *from, int to_folder, const char *to);
typedef int Unlink(int folder, const char *name, int flags);
typedef bool Run(const Program *program, const Host *host, ProgramResult *result, Error *error);
Rename __real_renameat, __wrap_renameat;
Unlink __real_unlinkat, __wrap_unlinkat;
Run __real_process_run, __wrap_process_run;

static void step(void) {
    static long count;
    const char *last = getenv("KILL_AT");
    if (last && ++count == strtol(last, NULL, 10))
        (void)raise(SIGKILL);
}

int __wrap_renameat(int from_folder, const char *from, int to_folder, const char *to) {
    step();
    return __real_renameat(from_folder, from, to_folder, to);
}

int __wrap_unlinkat(int folder, const char *name, int flags) {
    if (faccessat(folder, name, F_OK, 0) == 0)
        step();
    return __real_unlinkat(folder, name, flags);
}

bool __wrap_process_run(const Program *program, const Host *host, ProgramResult *result,
                        Error *error) {
    if (program->may_use_terminal)
        step();
    return __real_process_run(program, host, result, error);
}
/* NOLINTEND(bugprone-reserved-identifier) */
