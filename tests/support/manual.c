#include "tests/support/manual.h"

int manual_setup(void **state) {
    (void)state;
    scratch_enter();
    shell(
        "mkdir bin lib share; ln -s \"${EXTENSION%/*}\" lib/sqlite-versions; "
        "ln -s \"$ROOT/sql\" share/sqlite-versions;"
        "printf '#!/bin/sh\\nASAN_OPTIONS=detect_leaks=0 LD_PRELOAD=$PRELOAD exec \"%s\" "
        "\"$@\"\\n' \"$(command -v sqlite3)\" > bin/sqlite3;chmod +x bin/sqlite3;" LIKE_A_CHECKOUT);
    return 0;
}

int manual_teardown(void **state) {
    (void)state;
    scratch_leave();
    return 0;
}
