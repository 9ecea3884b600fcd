/* sqlite-versions.exe with git.exe, in a project whose path has a space and several scripts. */
#include "tests/platforms/windows/win32.h"
#include "tests/support/sql.h"

/* $WINDOWS is the scratch folder as Windows spells it. */
#define TOOLS                                                                                      \
    "sv() { wine \"${EXTENSION%/*}/sqlite-versions.exe\" \"$@\"; };"                               \
    "WINDOWS=Z:$(printf %s \"$SCRATCH\" | tr / '\\134');"                                          \
    "start() { git init -q; git add -A; git commit -q -m first; };"
#define SELF "tests/platforms/windows/command_test.exe"
#define PRINTS(script, expected) assert_shell_prints(TOOLS script, expected)

/* Git for Windows checks lines out with CR LF. */
TEST(a_release_writes_commits_and_tags) {
    write_file("package.json", "{\r\n  \"version\": \"1.2.0\"\r\n}\r\n");
    write_file("CHANGELOG.md", "## Unreleased\r\n\r\n- Plus tôt.\r\n\r\n## 1.2.0 - 2024-01-02\r\n");
    PRINTS(
        "git init -q; git config core.autocrlf true; start; git tag v1.2.0;"
        " cp \"$WINEPREFIX/drive_c/windows/system32/hostname.exe\" git.exe;"
        "echo git.exe > .git/info/exclude;"
        "sv release minor --message '版 \"a\" %PATH% * b\\'; git status --porcelain;"
        "git log -1 --format=%s; git cat-file -t v1.3.0; cat package.json",
        "# v1.3.0\n\n版 \"a\" %PATH% * b\\\n\n- Plus tôt.\nRelease v1.3.0: 版 \"a\" %PATH% * b\\\ntag\n"
        "{\r\n  \"version\": \"1.3.0\"\r\n}\r\n");
    PRINTS(
        "cd /; sv latest \"$WINDOWS\"; sv report \"$WINDOWS\\\\\" --changelog | grep -c '^# versions-test'",
        "1.3.0\n1\n");
}

TEST(a_dual_project_below_the_top_is_started_and_released) {
    PRINTS("mkdir 'my café'; echo 'version: 0.0.0' > 'my café/pubspec.yaml'; start; cd 'my café';"
           "sv init > /dev/null; sv release; git status --porcelain; git tag; git ls-files",
           "# v0.0.1+1\n\nInternal version: 0.1.1.1+1\nv0.0.1+1\nv0.1.1.1+1\n"
           "lib/version.dart\npubspec.yaml\nrw-config.yaml\nsemver-registry.yaml\n");
}

TEST(collect_reads_several_repositories_and_then_none) {
    PRINTS(
        "for name in a 'b é'; do mkdir -p \"src/$name\"; (cd \"src/$name\"; touch f; start; git tag v1.2.0);"
        "done; sv collect all.db \"$WINDOWS\\src\\\\\"; sv collect all.db src;"
        "sv report all.db | grep -c '^| [ab].* 1.2.0 '",
        "2 read, 0 unchanged, 0 with a problem\n0 read, 2 unchanged, 0 with a problem\n2\n");
}

TEST(sort_reads_files_and_pipes_as_bytes) {
    write_file("версии.txt", "1.10 é\r\n1.9 \x1A\r\n");
    PRINTS("sv sort \"$WINDOWS\\\\версии.txt\"; cat версии.txt | sv sort --reverse",
           "1.9 \x1A\n1.10 é\n1.10 é\n1.9 \x1A\n");
    PRINTS("sv sort '*.txt' || echo $?; sv 版 2> /dev/null || echo $?",
           "sqlite-versions: cannot open *.txt: no such file\n1\n2\n");
}

/* `file` is in the folder of the build. */
static bool succeeds(const char *file, const char *line, DWORD flags) {
    Buffer path = replaced(getenv("EXTENSION"), "versions.dll", file);
    STARTUPINFOW start = {.cb = sizeof start};
    PROCESS_INFORMATION child;
    assert_true(CreateProcessW(WIDE(path.bytes), WIDE(line), NULL, NULL, FALSE, flags, NULL, NULL,
                               &start, &child));
    buffer_free(&path);
    DWORD status = 1;
    assert_int_equal(WaitForSingleObject(child.hProcess, INFINITE), WAIT_OBJECT_0);
    return GetExitCodeProcess(child.hProcess, &status) && status == 0;
}

static bool sorts_on_the_screen(void) {
    assert_true(succeeds("sqlite-versions.exe", "sv sort lines", 0));
    wchar_t shown[2][7] = {0};
    for (SHORT row = 0; row < 2; row++) {
        DWORD count = 0;
        assert_true(ReadConsoleOutputCharacterW(GetStdHandle(STD_OUTPUT_HANDLE), shown[row], 6,
                                                (COORD){0, row}, &count));
    }
    return wcscmp(shown[0], L"1.9 éж") == 0 && wcscmp(shown[1], L"1.10 λ") == 0;
}

/* This program runs twice more: where wine may make consoles, and then inside a new one. */
TEST(a_console_shows_every_letter_whatever_its_code_page) {
    write_file("lines", "1.10 λ\n1.9 éж\n");
    shell("WINEDLLOVERRIDES=mscoree= wine \"${EXTENSION%/*}/" SELF "\" console");
}

int main(int count, char **arguments) {
    if (count > 1 && strcmp(arguments[1], "console") == 0)
        return !succeeds(SELF, "self screen", CREATE_NO_WINDOW);
    if (count > 1)
        return !sorts_on_the_screen();
    const struct CMUnitTest tests[] = {
        SQL_TEST(a_release_writes_commits_and_tags),
        SQL_TEST(a_dual_project_below_the_top_is_started_and_released),
        SQL_TEST(collect_reads_several_repositories_and_then_none),
        SQL_TEST(sort_reads_files_and_pipes_as_bytes),
        SQL_TEST(a_console_shows_every_letter_whatever_its_code_page),
    };
    return cmocka_run_group_tests_name("the command on Windows", tests, NULL, NULL);
}
