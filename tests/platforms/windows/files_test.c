/* Windows' many ways to spell a path, and its rules for files that are open or read-only. */
#include "core/system/windows/internal.h"
#include "tests/platforms/windows/win32.h"
#include "tests/support/sql.h"

#define START(file) "INSERT INTO version_releases(internal, file) VALUES ('0.1.1.1+1', " file ");"
#define EXTEND(file)                                                                               \
    "INSERT INTO version_releases(internal, file) "                                                \
    "SELECT format('0.1.1.%d+1', count(*) + 1), " file " FROM version_releases(" file ");"
#define COUNT "SELECT count(*) FROM version_releases"

/* `\@` in `pattern` stands for the scratch folder, with backslashes and without its drive. */
static void expect_at(void **state, const char *sql, const char *pattern, const char *rows) {
    Buffer folder = replaced(getenv("SCRATCH") + strlen("Z:"), "/", "\\");
    Buffer path = replaced(pattern, "\\@", folder.bytes);
    expect_cases(DB, sql, &(Case){path.bytes, rows}, 1, pattern, 0);
    buffer_free(&folder);
    buffer_free(&path);
}

TEST(every_spelling_of_a_path_is_one_file_in_a_transaction) {
    static const char *const spellings[] = {
        "my café\\версии.yaml",
        "my café/версии.yaml",
        ".\\my café\\..\\my café\\\\версии.yaml",
        "MY CAFÉ\\ВЕРСИИ.YAML",
        "my café\\версии.yaml. ",
        "Z:my café\\версии.yaml",
        "\\@\\my café\\версии.yaml",
        "Z:\\@\\my café\\версии.yaml",
        "z:\\@/my café/версии.yaml",
        "\\\\?\\Z:\\@\\my café\\версии.yaml",
    };
    shell("mkdir 'my café'; touch 'my café/версии.yaml'");
    RUN("BEGIN");
    for (size_t i = 0; i < COUNT_OF(spellings); i++)
        expect_at(state, EXTEND("?"), spellings[i], "");
    EXPECT("COMMIT;" COUNT "('my café/версии.yaml')", "10");
    assert_shell_prints("find . -type f", "./my café/версии.yaml\n");
}

TEST(two_spellings_of_a_new_file_fail_the_commit) {
    RUN("BEGIN;" START(
        "'r.yaml'") "INSERT INTO version_releases(internal, file) VALUES ('0.1.1.2+1', 'R.yaml');");
    EXPECT_ERROR("COMMIT", "R.yaml: File exists");
    assert_shell_prints("ls -A", "");
}

TEST(another_drive_and_its_top_work) {
    shell("rm -f \"$WINEPREFIX\"/drive_c/*.yaml");
    RUN(START("'C:\\r.yaml'") EXTEND("'c:/r.yaml'"));
    EXPECT(COUNT "('C:\\r.yaml')", "2");
    EXPECT("SELECT * FROM version_repository('C:\\')", "");
    shell("rm \"$WINEPREFIX/drive_c/r.yaml\"");
    EXPECT_ERROR(START("'Q:\\r.yaml'"), "cannot open the folder of Q:/r.yaml");
}

TEST(a_path_may_pass_260_characters) {
#define DEEP "format('%.200c\\%.200c', 'a', 'b')"
    shell("deep=$(printf '%0200d' 0 | tr 0 a)/$(printf '%0200d' 0 | tr 0 b); mkdir -p $deep;"
          "echo 'version: 1.0.0' > $deep/pubspec.yaml");
    RUN(START(DEEP " || '\\r.yaml'") EXTEND(DEEP " || '\\r.yaml'"));
    RUN("UPDATE version_files SET version = '2.0.0' WHERE dir = " DEEP);
    assert_shell_prints("grep -c 'internal' a*/b*/r.yaml; cat a*/b*/pubspec.yaml",
                        "2\nversion: 2.0.0\n");
}

TEST(a_device_or_a_forbidden_name_is_an_error) {
    EXPECT_ERROR(COUNT "('NUL')", "is not a regular file");
    EXPECT_ERROR(START("'nul'"), "is not a regular file");
    EXPECT_ERROR(START("'r*.yaml'"), "cannot write");
    EXPECT_ERROR(START("'r:s.yaml'"), "cannot open the folder of");
    EXPECT_ERROR(START("'rr:s.yaml'"), "cannot write");
    EXPECT_ERROR(COUNT "(CAST(x'72FF' AS TEXT))", "only names and arguments that are UTF-8");
    assert_shell_prints("ls -A", "");
}

TEST(a_project_is_found_by_any_spelling_of_its_folder) {
    shell(
        "mkdir -p 'my café/src' 'my café/docs'; cd 'my café'; git init -q;"
        "git commit -q --allow-empty -m first; git tag v1.0.0;"
        "printf '%s\\n' 'changelog_dates: dmy' 'version_file: src\\v.py' > " CONFIG ";"
        "printf 'VERSION_%s\\n' 'RC = 0' 'EPIC = 1' 'STORY = 1' 'TASK = 1' 'BUILD = 4' > src/v.py;"
        "echo '## 1.0.0 - 01/02/2024' > docs/NEWS.md");
    static const char *const spellings[] = {"my café\\", "Z:\\@\\my café", "z:MY CAFÉ\\src\\.."};
    for (size_t i = 0; i < COUNT_OF(spellings); i++)
        expect_at(state,
                  "SELECT tag FROM version_tags(? || '\\src');"
                  "SELECT version FROM version_files(?);"
                  "SELECT count(*) FROM version_changelog_file(?);"
                  "SELECT date FROM version_changelog(? || '\\docs\\NEWS.md')",
                  spellings[i], "v1.0.0\n0.1.1.1+4\n1\n2024-02-01");
}

static HANDLE hold(DWORD sharing) {
    HANDLE file = NULL;
    assert_int_equal(handle_take(CreateFileW(WIDE(REGISTRY), GENERIC_READ, sharing, NULL,
                                             OPEN_EXISTING, 0, NULL),
                                 &file),
                     0);
    return file;
}

static DWORD WINAPI close_soon(void *file) {
    Sleep(100);
    return !CloseHandle(file);
}

TEST(a_file_that_is_open_for_a_moment_is_waited_for) {
    static const DWORD sharings[] = {0, FILE_SHARE_READ, FILE_SHARE_READ | FILE_SHARE_WRITE};
    RUN(RECORD("('0.1.1.1+1')"));
    for (size_t i = 0; i < COUNT_OF(sharings); i++) {
        HANDLE closer = CreateThread(NULL, 0, close_soon, hold(sharings[i]), 0, NULL);
        RUN(EXTEND("'" REGISTRY "'"));
        assert_int_equal(WaitForSingleObject(closer, INFINITE), WAIT_OBJECT_0);
        CloseHandle(closer);
    }
    EXPECT(COUNT, "4");
}

TEST(a_file_that_stays_open_fails_the_whole_commit) {
    write_file("pubspec.yaml", "version: 1.0.0\n");
    RUN(RECORD("('0.1.1.1+1')"));
    HANDLE file = hold(FILE_SHARE_READ | FILE_SHARE_WRITE);
    RUN("BEGIN; UPDATE version_files SET version = '2.0.0';" RECORD("('0.1.1.2+1')"));
    EXPECT_ERROR("COMMIT", REGISTRY ", which another program may have open");
    CloseHandle(file);
    EXPECT(COUNT "; SELECT version FROM version_files", "1\n1.0.0");
    assert_shell_prints("ls -A", "pubspec.yaml\n" REGISTRY "\n");
}

TEST(a_read_only_file_is_an_error) {
    RUN(RECORD("('0.1.1.1+1')"));
    assert_true(SetFileAttributesW(WIDE(REGISTRY), FILE_ATTRIBUTE_READONLY));
    EXPECT_ERROR(RECORD("('0.1.1.2+1')"), REGISTRY ": Permission denied");
    EXPECT(COUNT, "1");
}

static bool write_or_read(int process) {
    sqlite3 *db = sql_open(":memory:");
    sqlite3_busy_timeout(db, 60000);
    for (int i = 0; i < 20; i++) {
        if (process % 2)
            EXPECT_ON(db, EXTEND("'" REGISTRY "'"), "");
        EXPECT_ON(db, "SELECT count(*) = max(task) FROM version_releases", "1");
    }
    return true;
}

TEST(readers_and_writers_fail_none_of_one_another) {
    RUN(RECORD("('0.1.1.1+1')"));
    race(4, write_or_read);
    EXPECT(COUNT, "41");
}

static bool die_with_the_lock(int process) {
    (void)process;
    EXPECT_ON(sql_open(":memory:"), "BEGIN;" RECORD("('0.1.1.1+1')"), "");
    return !TerminateProcess(GetCurrentProcess(), 0);
}

TEST(the_lock_ends_with_its_process) {
    race(1, die_with_the_lock);
    EXPECT(RECORD("('0.1.1.2+1')") "SELECT internal FROM version_releases", "0.1.1.2+1");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SQL_TEST(every_spelling_of_a_path_is_one_file_in_a_transaction),
        SQL_TEST(two_spellings_of_a_new_file_fail_the_commit),
        SQL_TEST(another_drive_and_its_top_work),
        SQL_TEST(a_path_may_pass_260_characters),
        SQL_TEST(a_device_or_a_forbidden_name_is_an_error),
        SQL_TEST(a_project_is_found_by_any_spelling_of_its_folder),
        SQL_TEST(a_file_that_is_open_for_a_moment_is_waited_for),
        SQL_TEST(a_file_that_stays_open_fails_the_whole_commit),
        SQL_TEST(a_read_only_file_is_an_error),
        SQL_TEST(readers_and_writers_fail_none_of_one_another),
        SQL_TEST(the_lock_ends_with_its_process),
    };
    return cmocka_run_group_tests_name("files on Windows", tests, NULL, NULL);
}
