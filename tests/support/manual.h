/* Tests that run the manual's own text, with the real sqlite3 shell. */
#ifndef TESTS_SUPPORT_MANUAL_H
#define TESTS_SUPPORT_MANUAL_H

#include "tests/support/scratch.h"

#define SHELL_TEST(name) cmocka_unit_test_setup_teardown(name, manual_setup, manual_teardown)

/* The command that was built with the extension, for a shell in any test's scratch folder. */
#define COMMAND "\"$(dirname \"$EXTENSION\")/sqlite-versions\""

/*
 * The scratch folder stands for both a checkout and an installation. A sanitized extension needs
 * its runtime, $PRELOAD, loaded into the shell.
 */
#define ENVIRONMENT "export VERSIONS_PREFIX=\"$SCRATCH\" PATH=\"$SCRATCH/bin:$PATH\";"
#define EXTRACT(page) "awk -f \"$ROOT/tests/manual/examples.awk\" \"" page "\";"
#define LIKE_A_CHECKOUT                                                                            \
    "mkdir build; ln -s \"$EXTENSION\" build/versions.so; ln -s " COMMAND                          \
    " build; ln -s \"$ROOT/sql\" sql;"

/* Runs `sqlite-versions ARGUMENTS` in a shell, and checks its status and both of its streams. */
void assert_command(const char *arguments, int status, const char *results, const char *messages);

int manual_setup(void **state);
int manual_teardown(void **state);

#endif
