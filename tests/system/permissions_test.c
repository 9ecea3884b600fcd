/* A file that is replaced opens to the same people as before. */
#include "tests/support/sql.h"

#include <sys/wait.h>
#include <unistd.h>

#define DESCRIBE "(getfacl -n " REGISTRY "; getfattr -d " REGISTRY ")"

static void expect_kept(void **state, const char *change) {
    write_file(REGISTRY, "rc_0: {}\n");
    Buffer output = {0};
    bool is_supported = shell_capture(change, &output) == 0;
    REQUIRE(is_supported || strstr(output.bytes, "not supported"), "%s", output.bytes);
    buffer_free(&output);
    if (!is_supported)
        skip();
    shell(DESCRIBE " > before");
    EXPECT(RECORD("('0.1.1.1+1')") "SELECT count(*) FROM version_releases", "1");
    shell(DESCRIBE " | diff before -");
}

TEST(an_acl_is_kept) {
    expect_kept(state, "setfacl -m u:1234:rw,g::-,o::- " REGISTRY);
}

TEST(the_folders_default_acl_is_not_added) {
    expect_kept(state, "chmod 660 " REGISTRY "; setfacl -d -m u:1234:rw .");
}

TEST(extended_attributes_are_kept) {
    expect_kept(state,
                "setfattr -n user.origin -v 0x00ff " REGISTRY "; setfattr -n user.empty " REGISTRY);
}

/* Only root can make a file whose owner is not in its group. */
TEST(a_group_that_cannot_be_kept_gives_its_rights_to_no_other) {
    if (geteuid() != 0)
        skip();
    shell("chmod 777 .; touch " REGISTRY "; chown 65534:4321 " REGISTRY "; chmod 664 " REGISTRY);
    if (fork() == 0) {
        if (setuid(65534) != 0)
            _exit(1);
        _exit(sqlite3_exec(DB, RECORD("('0.1.1.1+1')"), NULL, NULL, NULL));
    }
    int status = 1;
    assert_true(wait(&status) > 0 && status == 0);
    assert_shell_prints("stat -c %a " REGISTRY, "644\n");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SQL_TEST(an_acl_is_kept),
        SQL_TEST(the_folders_default_acl_is_not_added),
        SQL_TEST(extended_attributes_are_kept),
        SQL_TEST(a_group_that_cannot_be_kept_gives_its_rights_to_no_other),
    };
    return cmocka_run_group_tests_name("permissions", tests, NULL, NULL);
}
