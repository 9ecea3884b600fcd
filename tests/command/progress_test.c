/* Progress while git is slow: on a terminal, and nowhere else. */
#include "tests/command/history.h"

#include <fcntl.h>
#include <unistd.h>

/* The first git that lists refs sleeps. */
#define SLOW_GIT                                                                                   \
    "printf '#!/bin/sh\\ncase \"$*\" in *for-each-ref*) mkdir \"$SCRATCH/slept\" 2>/dev/null && "  \
    "sleep 2;; esac\\nexec \"%s\" \"$@\"\\n' \"$(command -v git)\" > bin/git; chmod +x bin/git"

/* What a verb shows on a terminal of that kind, with both of its streams. */
static Buffer shown_on_terminal(const char *kind, const char *verb) {
    int terminal = posix_openpt(O_RDWR | O_NOCTTY);
    REQUIRE(terminal >= 0 && grantpt(terminal) == 0 && unlockpt(terminal) == 0, "no terminal");
    Buffer line = {0};
    buffer_format(&line, ENVIRONMENT "TERM=%s sqlite-versions %s widget > %s 2>&1", kind, verb,
                  ptsname(terminal));
    shell(buffer_string(&line));
    line.length = 0;
    for (char c; read(terminal, &c, 1) == 1;)
        buffer_add_char(&line, c);
    close(terminal);
    return line;
}

TEST(a_terminal_shows_the_step_and_is_cleared_for_the_result) {
    shell(WIDGET);
    shell(SLOW_GIT);
    Buffer shown = shown_on_terminal("xterm", "latest");
    assert_true(text_contains(buffer_text(&shown), " Reading tags (1 s)\r\033[K"));
    assert_true(text_ends_with(buffer_text(&shown), " s)\r\033[K1.10.0\r\n"));
    buffer_free(&shown);
}

TEST(collect_counts_the_repositories_and_one_holds_up_no_other) {
    shell(WIDGET "; git clone -q . ../copy");
    shell(SLOW_GIT);
    Buffer shown = shown_on_terminal("xterm", "collect all.db copy");
    assert_true(text_contains(buffer_text(&shown), " Read 1 of 2 repositories ("));
    assert_true(
        text_ends_with(buffer_text(&shown), "\033[K2 read, 0 unchanged, 0 with a problem\r\n"));
    buffer_free(&shown);
}

TEST(a_log_and_a_dumb_terminal_get_none) {
    shell(WIDGET);
    shell(SLOW_GIT);
    assert_shell_prints(ENVIRONMENT "TERM=xterm sqlite-versions latest widget 2>&1; rmdir slept",
                        "1.10.0\n");
    Buffer shown = shown_on_terminal("dumb", "latest");
    assert_string_equal(buffer_string(&shown), "1.10.0\r\n");
    buffer_free(&shown);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SHELL_TEST(a_terminal_shows_the_step_and_is_cleared_for_the_result),
        SHELL_TEST(collect_counts_the_repositories_and_one_holds_up_no_other),
        SHELL_TEST(a_log_and_a_dumb_terminal_get_none),
    };
    return cmocka_run_group_tests_name("progress", tests, NULL, NULL);
}
