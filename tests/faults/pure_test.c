/* With the pure entry point, every name runs in a process that dies if it asks for a file or a
 * program. */
#include "tests/faults/faults.h"

#include <linux/filter.h>
#include <linux/seccomp.h>
#include <signal.h>
#include <sys/prctl.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

#define ALLOW(call)                                                                                \
    BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, SYS_##call, 0, 1),                                         \
        BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ALLOW)

/* Leaves this process its memory, the clock and a way out. */
static bool give_up_the_system(void) {
    struct sock_filter steps[] = {
        BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(struct seccomp_data, nr)),
        ALLOW(brk),
        ALLOW(mmap),
        ALLOW(mremap),
        ALLOW(munmap),
        ALLOW(madvise),
        ALLOW(clock_gettime),
        ALLOW(sigaltstack), /* ASan's, on the way out */
        ALLOW(exit_group),
        BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_KILL_PROCESS),
    };
    struct sock_fprog filter = {COUNT_OF(steps), steps};
    return prctl(PR_SET_DUMPABLE, 0, 0, 0, 0) == 0 && prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0) == 0 &&
           prctl(PR_SET_SECCOMP, SECCOMP_MODE_FILTER, &filter) == 0;
}

/* A line for each name, with each count of arguments, all set to each of some likely texts. */
static const char list_uses[] =
    "WITH texts(t) AS (VALUES ('''.'''), ('''package.json'''), ('''npm'''), ('''1.2.3''')), "
    "lists(n, l, t) AS (SELECT 0, '', t FROM texts UNION ALL "
    "  SELECT n + 1, l || iif(n, ', ', '') || t, t FROM lists WHERE n < 4) "
    "SELECT 'SELECT ' || name || '(' || l || ')' || iif(type = 'w', ' OVER ()', '') "
    "FROM pragma_function_list JOIN lists ON n = narg WHERE name GLOB 'version*' OR name GLOB 'release*' "
    "UNION SELECT 'SELECT * FROM ' || name || '(' || l || ')' FROM (" OUR_TABLES "), lists "
    "UNION SELECT 'SELECT ''.'' < ' || t || ' COLLATE ' || name FROM pragma_collation_list, texts";

/* How the process ends that uses every name. It fails if too few uses give an answer. */
static int use_every_name(const char *entry_point) {
    sqlite3 *db = NULL;
    assert_int_equal(sqlite3_open(":memory:", &db), SQLITE_OK);
    assert_int_equal(sqlite3_enable_load_extension(db, 1), SQLITE_OK);
    assert_int_equal(sqlite3_load_extension(db, getenv("EXTENSION"), entry_point, NULL), SQLITE_OK);
    Buffer uses = {0};
    assert_int_equal(sql_query(db, list_uses, &uses), SQLITE_OK);
    assert_non_null(strstr(uses.bytes, "FROM version_range('1.2.3')"));

    pid_t child = fork();
    assert_true(child >= 0);
    if (child == 0) {
        if (!give_up_the_system())
            _exit(2);
        int answers = 0;
        char *rest = NULL;
        for (char *sql = strtok_r(uses.bytes, "\n", &rest); sql; sql = strtok_r(NULL, "\n", &rest))
            answers += sqlite3_exec(db, sql, NULL, NULL, NULL) == SQLITE_OK;
        _exit(answers < 100);
    }
    int status = 0;
    assert_int_equal(waitpid(child, &status, 0), child);
    buffer_free(&uses);
    sql_close(db);
    return status;
}

TEST(no_pure_name_opens_a_file_or_starts_a_program) {
    assert_int_equal(use_every_name("sqlite3_versions_pure_init"), 0);
}

TEST(the_other_names_are_caught) {
    int status = use_every_name("sqlite3_versions_init");
    assert_true(WIFSIGNALED(status) && WTERMSIG(status) == SIGSYS);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SQL_TEST(no_pure_name_opens_a_file_or_starts_a_program),
        SQL_TEST(the_other_names_are_caught),
    };
    return cmocka_run_group_tests_name("pure", tests, NULL, NULL);
}
