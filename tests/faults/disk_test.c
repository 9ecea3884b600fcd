/* A commit meets a full disk, or kill -9, at each of its system calls in turn. */
#include "tests/faults/faults.h"

#include <signal.h>
#include <sys/wait.h>
#include <unistd.h>

static const char old_registry[] = "rc_0: {}\n";
static const char old_manifest[] = "version: 1.0.0\n";

static const char release[] =
    "BEGIN; INSERT INTO version_releases(internal) VALUES ('0.1.1.1+1');"
    "INSERT INTO version_releases(internal, file) VALUES ('0.1.1.1+1', 'new.yaml');"
    "UPDATE version_files SET version = '2.0.0'; COMMIT";

#define STATE "SELECT (SELECT count(*) FROM version_releases), (SELECT version FROM version_files)"

static void start_afresh(void) {
    (void)unlink("new.yaml");
    write_file(REGISTRY, old_registry);
    write_file("pubspec.yaml", old_manifest);
}

static void expect_released(sqlite3 *db) {
    EXPECT_ON(db, STATE, "1|2.0.0");
    assert_shell_prints("ls -A", "new.yaml\npubspec.yaml\n" REGISTRY "\n");
}

TEST(a_failing_write_changes_no_file) {
    long failures = 0;
    bool struck = true;
    for (long step = 0; struck; step++) {
        start_afresh();
        sqlite3 *db = open_linked();
        fault_arm(FAULT_FULL_DISK, step);
        int status = sqlite3_exec(db, release, NULL, NULL, NULL);
        struck = fault_disarm();
        if (status != SQLITE_OK) {
            failures++;
            assert_non_null(strstr(sqlite3_errmsg(db), "No space left on device"));
            assert_file_holds(REGISTRY, text_of(old_registry));
            assert_file_holds("pubspec.yaml", text_of(old_manifest));
            assert_shell_prints("ls -A", "pubspec.yaml\n" REGISTRY "\n");
            EXPECT_ON(db, STATE, "0|1.0.0");
            EXPECT_ON(db, release, "");
        }
        expect_released(db);
        sql_close(db);
    }
    assert_true(failures >= 15);
}

TEST(a_killed_commit_leaves_each_file_whole_and_can_be_run_again) {
    long step = 0;
    for (bool was_killed = true; was_killed; step++) {
        start_afresh();
        sqlite3 *db = open_linked();
        if (fork() == 0) {
            fault_arm(FAULT_KILL, step);
            _exit(sqlite3_exec(db, release, NULL, NULL, NULL));
        }
        int status = 0;
        assert_true(wait(&status) > 0);
        was_killed = WIFSIGNALED(status) && WTERMSIG(status) == SIGKILL;
        assert_true(was_killed || status == 0);

        Buffer registry = read_file(REGISTRY);
        Buffer manifest = read_file("pubspec.yaml");
        EXPECT_ON(db, release, "");
        expect_released(db);
        if (strcmp(registry.bytes, old_registry) != 0)
            assert_file_holds(REGISTRY, buffer_text(&registry));
        if (strcmp(manifest.bytes, old_manifest) != 0)
            assert_file_holds("pubspec.yaml", buffer_text(&manifest));
        buffer_free(&registry);
        buffer_free(&manifest);
        sql_close(db);
    }
    assert_true(step >= 25);
}

int main(void) {
    faults_install();
    const struct CMUnitTest tests[] = {
        SQL_TEST(a_failing_write_changes_no_file),
        SQL_TEST(a_killed_commit_leaves_each_file_whole_and_can_be_run_again),
    };
    return cmocka_run_group_tests_name("disk faults", tests, NULL, NULL);
}
