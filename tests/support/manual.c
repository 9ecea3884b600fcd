#include "tests/support/manual.h"

int manual_setup(void **state) {
    (void)state;
    scratch_enter();
    shell(
        "mkdir bin lib share; ln -s \"${EXTENSION%/*}\" lib/sqlite-versions; "
        "ln -s \"$ROOT/sql\" share/sqlite-versions; ln -s " COMMAND " bin;"
        "printf '#!/bin/sh\\nASAN_OPTIONS=detect_leaks=0 LD_PRELOAD=$PRELOAD exec \"%s\" "
        "\"$@\"\\n' \"$(command -v sqlite3)\" > bin/sqlite3;chmod +x bin/sqlite3;" LIKE_A_CHECKOUT);
    return 0;
}

int manual_teardown(void **state) {
    (void)state;
    scratch_leave();
    return 0;
}

void assert_command(const char *arguments, int status, const char *results, const char *messages) {
    Buffer line = {0};
    Buffer expected = {0};
    buffer_format(&line,
                  "status=0; " COMMAND " %s 2> \"$SCRATCH/.messages\" || status=$?;"
                  "echo \"status $status\"; cat \"$SCRATCH/.messages\"; rm \"$SCRATCH/.messages\"",
                  arguments);
    buffer_format(&expected, "%sstatus %d\n%s", results, status, messages);
    assert_shell_prints(buffer_string(&line), buffer_string(&expected));
    buffer_free(&line);
    buffer_free(&expected);
}
