/* Running a program, whatever the host does about its children. */
#include "core/system/system.h"
#include "tests/support/scratch.h"

#include <signal.h>

#define PROCESS_TEST(name) cmocka_unit_test_setup_teardown(name, enter, leave)

static int enter(void **state) {
    (void)state;
    scratch_enter();
    return 0;
}

static int leave(void **state) {
    (void)state;
    assert_true(signal(SIGCHLD, SIG_DFL) != SIG_ERR);
    scratch_leave();
    return 0;
}

static void expect_run(Program program, int status, Text output, const char *messages) {
    void (*const handlers[])(int) = {SIG_IGN, SIG_DFL};
    for (size_t i = 0; i < COUNT_OF(handlers); i++) {
        assert_true(signal(SIGCHLD, handlers[i]) != SIG_ERR);
        ProgramResult result = {0};
        Error error = {0};
        REQUIRE(process_run(&program, NULL, &result, &error), "%.*s", SHOW(error.message));
        assert_int_equal(result.status, status);
        REQUIRE(text_equal(buffer_text(&result.output), output), "%.*s", SHOW(result.output));
        REQUIRE(text_is(buffer_text(&result.messages), messages), "%.*s", SHOW(result.messages));
        program_result_free(&result);
    }
}

#define SCRIPT(...)                                                                                \
    .arguments = (const char *const[]) {                                                           \
        "sh", "-c", __VA_ARGS__, NULL                                                              \
    }

TEST(arguments_stay_text_and_the_status_comes_back) {
    expect_run(
        (Program){SCRIPT("printf '%s|' \"$0\" \"$@\"; echo oh >&2; exit 7", "-a b", "", "$(x)'\n")},
        7, TEXT("-a b||$(x)'\n|"), "oh\n");
    expect_run((Program){SCRIPT("kill -9 $$")}, 128 + SIGKILL, TEXT(""), "");
}

TEST(variables_are_set_and_removed) {
    assert_int_equal(setenv("GONE", "1", 1) | setenv("GONE_NOT", "2", 1) | setenv("SET", "3", 1),
                     0);
    expect_run((Program){SCRIPT("echo ${GONE-none} $GONE_NOT $SET"),
                         .environment = (const char *const[]){"GONE", "SET=4", NULL}},
               0, TEXT("none 2 4\n"), "");
}

TEST(long_input_goes_in_while_output_comes_out) {
    Buffer input = {0};
    while (input.length < 3000000)
        buffer_add_integer(&input, (int64_t)input.length);
    expect_run((Program){SCRIPT("cat"), .input = buffer_text(&input)}, 0, buffer_text(&input), "");
    expect_run((Program){SCRIPT("true"), .input = buffer_text(&input)}, 0, TEXT(""), "");
    buffer_free(&input);
}

/* The background child holds the channels until the test removes its folder. */
TEST(another_holder_of_the_channels_is_not_waited_for) {
    expect_run(
        (Program){SCRIPT(
            "(for n in $(seq 600); do test -d \"$SCRATCH\" || exit; sleep 0.1; done; echo late) & echo done")},
        0, TEXT("done\n"), "");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        PROCESS_TEST(arguments_stay_text_and_the_status_comes_back),
        PROCESS_TEST(variables_are_set_and_removed),
        PROCESS_TEST(long_input_goes_in_while_output_comes_out),
        PROCESS_TEST(another_holder_of_the_channels_is_not_waited_for),
    };
    return cmocka_run_group_tests_name("process", tests, NULL, NULL);
}
