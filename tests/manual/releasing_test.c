/* The sessions that docs/releasing.md prints. */
#include "tests/support/manual.h"

/* Runs each line that starts with `$`, and prints it and its results. */
#define REPLAY                                                                                     \
    "sed -n 's/^\\$ //p' ../$name.session | while read -r line; do "                               \
    "printf '$ %s\\n' \"$line\"; sh -c \"$line\" 2>&1 </dev/null || true; done"

TEST(each_session_prints_what_it_says) {
    shell(ENVIRONMENT "mkdir project; cd project;" EXTRACT(
        "$ROOT/docs/releasing.md") "mv ./*.session setup.sh examples.sql expected.txt ..; sh -e ../setup.sh;"
                                   "for name in plain dual audit; do " REPLAY
                                   " | diff ../$name.session -; done");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SHELL_TEST(each_session_prints_what_it_says),
    };
    return cmocka_run_group_tests_name("releasing", tests, NULL, NULL);
}
