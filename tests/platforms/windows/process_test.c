/* Which git.exe runs, what reaches it, and how it is stopped. */
#include "core/system/system.h"
#include "tests/platforms/windows/win32.h"
#include "tests/support/sql.h"

#define PROCESS_TEST(name) cmocka_unit_test_setup_teardown(name, save_path, restore_path)
#define LIST(...) ((const char *const[]){__VA_ARGS__, NULL})
#define TAGS "SELECT tag FROM version_tags"

enum { MINUTE = 60000 };

static int save_path(void **state) {
    assert_int_equal(setenv("REAL_PATH", getenv("PATH"), 1), 0);
    return sql_setup(state);
}

static int restore_path(void **state) {
    assert_int_equal(setenv("PATH", getenv("REAL_PATH"), 1), 0);
    return sql_teardown(state);
}

/* `@` stands for the scratch folder, and `$` for the real PATH. */
static void set_path(const char *pattern) {
    Buffer first = replaced(pattern, "$", getenv("REAL_PATH"));
    Buffer path = replaced(first.bytes, "@", getenv("SCRATCH"));
    assert_int_equal(setenv("PATH", path.bytes, 1), 0);
    buffer_free(&first);
    buffer_free(&path);
}

static void expect_run(Program program, int status, Text output) {
    ProgramResult result = {0};
    Error error = {0};
    REQUIRE(process_run(&program, NULL, &result, &error), "%.*s", SHOW(error.message));
    REQUIRE(result.status == status, "status %d: %.*s", result.status, SHOW(result.messages));
    REQUIRE(text_equal(buffer_text(&result.output), output), "%.*s", SHOW(result.output));
    program_result_free(&result);
}

TEST(arguments_reach_git_intact) {
    static const char *const words[] = {
        "",      " ",         "a b\tc",   "\"",     "\"a\" \"\"b",  "\\",
        "a b\\", "a\\\\",     "\\\"",     "*",      "?.c",          "%PATH%",
        "$HOME", "a&b|c>d^e", "x\ny",     "--help", "\\\\\"a\\b\\", "é 版 😀",
        "~",     "{a,b}",     "/usr/bin", "@file",  "＂ ＼",
    };
    write_file("a.c", "");
    const char *arguments[4 + COUNT_OF(words)] = {"git", "rev-parse", "--sq-quote"};
    Buffer expected = {0};
    for (size_t i = 0; i < COUNT_OF(words); i++) {
        arguments[3 + i] = words[i];
        buffer_format(&expected, " '%s'", words[i]);
    }
    buffer_add_char(&expected, '\n');
    expect_run((Program){.arguments = arguments}, 0, buffer_text(&expected));
    buffer_free(&expected);
}

TEST(arguments_that_windows_cannot_pass_are_an_error) {
    EXPECT_ERROR(TAGS "(format('%.40000c', 'a'))", "pass Windows' limit of 32,766 characters");
    EXPECT_ERROR(TAGS "(CAST(x'72FF' AS TEXT))", "only names and arguments that are UTF-8");
}

static void expect_variable(const char *setting, int status, Text value) {
    expect_run((Program){LIST("git", "--config-env", setting, "config", "a.b"),
                         .environment = LIST("GONE", "SET=版")},
               status, value);
}

TEST(variables_are_set_and_removed_in_any_case) {
    assert_int_equal(setenv("Gone", "1", 1) | setenv("GONE_NOT", "é", 1) | setenv("Set", "3", 1),
                     0);
    expect_variable("a.b=Gone", 128, TEXT(""));
    expect_variable("a.b=GONE_NOT", 0, TEXT("é\n"));
    expect_variable("a.b=Set", 0, TEXT("版\n"));
}

TEST(long_input_goes_in_and_long_output_comes_out) {
    Buffer input = {0};
    while (input.length < 1000000)
        buffer_format(&input, "%zu\r\x1A.\n", input.length);
    Text text = buffer_text(&input);
    expect_run((Program){LIST("git", "stripspace"), .input = text}, 0, text);
    expect_run((Program){LIST("git", "rev-parse", "--sq-quote"), .input = text}, 0, TEXT("\n"));
    buffer_free(&input);
}

/* A copy of this program, which then acts as `impostor` does. */
static void plant(const char *path) {
    wchar_t self[LONGEST_WIDE];
    assert_true(GetModuleFileNameW(NULL, self, LONGEST_WIDE) > 0);
    assert_true(CopyFileW(self, WIDE(path), TRUE));
}

static void fall_asleep(void) {
    Buffer number = {0};
    buffer_format(&number, "%lu", GetCurrentProcessId());
    write_file("number", number.bytes);
    buffer_free(&number);
    write_file("asleep", "");
    Sleep(MINUTE);
}

static void start_sleeper(void) {
    STARTUPINFOW start = {.cb = sizeof start};
    PROCESS_INFORMATION child;
    assert_true(CreateProcessW(L"git.exe", WIDE("git sleep"), NULL, NULL, TRUE, 0, NULL, NULL,
                               &start, &child));
    while (access("asleep", F_OK) != 0)
        Sleep(10);
}

static int impostor(Text order) {
    if (text_is(order, "sleep")) {
        fall_asleep();
    } else if (text_is(order, "leave")) {
        start_sleeper();
    } else if (text_is(order, "linger")) {
        start_sleeper();
        Sleep(MINUTE);
    } else {
        print_error("an impostor ran");
        return 1;
    }
    return 0;
}

TEST(a_git_in_the_project_or_the_working_directory_is_not_run) {
    shell("git init -q; git commit -q --allow-empty -m first; git tag v1; git clone -q . project");
    plant("git.exe");
    plant("project/git.exe");
    set_path(".;;project;.\\;Z:;Z:project;\".\";$");
    EXPECT(TAGS ";" TAGS "('project')", "v1\nv1");
    EXPECT("SELECT subject FROM version_commits('project')", "first");
    set_path(".;;project");
    EXPECT_ERROR(TAGS, "cannot run git, which must be on the PATH");
    set_path("@\\project\\;$");
    EXPECT_ERROR(TAGS, "an impostor ran");
}

TEST(only_a_file_called_git_exe_is_run) {
    shell("git init -q; git commit -q --allow-empty -m first; git tag v1; mkdir git.exe 'a;b';"
          "echo '@echo an impostor ran' | tee git.cmd > git.bat");
    plant("git.com");
    plant("git");
    set_path("@;$");
    EXPECT(TAGS, "v1");
    plant("a;b/git.exe");
    set_path("@;\"@\\a;b\";$");
    EXPECT_ERROR(TAGS, "an impostor ran");
}

static HANDLE open_sleeper(void) {
    Buffer number = read_file("number");
    DWORD id = strtoul(number.bytes, NULL, 10);
    buffer_free(&number);
    return OpenProcess(SYNCHRONIZE | PROCESS_TERMINATE, FALSE, id);
}

static bool stop_once_asleep(void *sleeper) {
    if (access("asleep", F_OK) != 0)
        return false;
    *(HANDLE *)sleeper = open_sleeper();
    return true;
}

TEST(an_interrupt_stops_git_and_its_children) {
    plant("git.exe");
    set_path("@");
    HANDLE sleeper = NULL;
    Host host = {.is_interrupted = stop_once_asleep, .context = &sleeper};
    ProgramResult result = {0};
    Error error = {0};
    assert_false(
        process_run(&(Program){.arguments = LIST("git", "linger")}, &host, &result, &error));
    assert_int_equal(error.kind, ERROR_INTERRUPTED);
    assert_int_equal(WaitForSingleObject(sleeper, 20000), WAIT_OBJECT_0);
    CloseHandle(sleeper);
    error_clear(&error);
    program_result_free(&result);
}

TEST(a_child_that_git_leaves_is_neither_waited_for_nor_stopped) {
    plant("git.exe");
    set_path("@");
    expect_run((Program){.arguments = LIST("git", "leave")}, 0, TEXT(""));
    HANDLE sleeper = open_sleeper();
    assert_int_equal(WaitForSingleObject(sleeper, 100), WAIT_TIMEOUT);
    assert_true(TerminateProcess(sleeper, 0));
    CloseHandle(sleeper);
}

int main(int count, char **arguments) {
    if (count > 1)
        return impostor(text_of(arguments[1]));
    const struct CMUnitTest tests[] = {
        PROCESS_TEST(arguments_reach_git_intact),
        PROCESS_TEST(arguments_that_windows_cannot_pass_are_an_error),
        PROCESS_TEST(variables_are_set_and_removed_in_any_case),
        PROCESS_TEST(long_input_goes_in_and_long_output_comes_out),
        PROCESS_TEST(a_git_in_the_project_or_the_working_directory_is_not_run),
        PROCESS_TEST(only_a_file_called_git_exe_is_run),
        PROCESS_TEST(an_interrupt_stops_git_and_its_children),
        PROCESS_TEST(a_child_that_git_leaves_is_neither_waited_for_nor_stopped),
    };
    return cmocka_run_group_tests_name("processes on Windows", tests, NULL, NULL);
}
