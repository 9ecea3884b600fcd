/* The tables beneath a release. */
#include "tests/support/sql.h"

#define COMMIT "git add -A; git commit -q -m next;"

TEST(outside_a_repository_there_are_no_rows) {
    EXPECT("SELECT * FROM version_head; SELECT * FROM version_worktree", "");
}

TEST(head) {
    shell("git init -q; git symbolic-ref HEAD refs/heads/trunk");
    EXPECT("SELECT * FROM version_head", "NULL|trunk|NULL|Test <test@example.invalid>|NULL|NULL");
    shell("touch a;" COMMIT "git checkout -q --detach; mkdir .git/rebase-merge");
    EXPECT("SELECT length(commit_id) >= 40, branch, operation FROM version_head", "1|NULL|rebase");
}

TEST(the_folder_inside_a_work_tree) {
    shell("git init -q; mkdir -p 'a b/true'; git init -q --bare bare.git");
    EXPECT(
        "SELECT r.folder, r.work_tree FROM (VALUES ('.'), ('.git'), ('a b/true'), ('bare.git')), version_repository(column1) AS r",
        "NULL|1\nNULL|0\na b/true/|1\nNULL|0");
}

TEST(worktree) {
    shell(
        "git init -q; mkdir d; for f in a b c 'd/e \"f\"'; do echo $f > \"$f\"; done; echo g > .gitignore;" COMMIT
        "git mv a z; rm b; touch g d/n; echo more >> 'd/e \"f\"'");
    EXPECT("SELECT * FROM version_worktree ORDER BY path",
           "a|deleted\nb|deleted\nd/e \"f\"|modified\nd/n|new\nz|new");
}

TEST(edits) {
    static const Case cases[] = {
        {"v1.2.0. It needs 3.\r\n", ""},
        {"v1.3.0-rc.1+2. It needs 4.\n", "1.2.0|1.3.0-rc.1+2\n3|4"},
        {"v1.3.0. It needs 3 more.\n", "1.2.0|1.3.0\nNULL|NULL"},
        {"v. It needs 3.\n", "NULL|NULL"},
        {"", "NULL|NULL"},
    };
    shell("git init -q; echo 'v1.2.0. It needs 3.' > a;" COMMIT "echo 1 > new");
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        write_file("a", cases[i].value);
        EXPECT("SELECT * FROM version_edits('a')", cases[i].expected);
    }
    Buffer wide = as_utf16(TEXT("v2.0.0. It needs 3.\n"), false);
    write_bytes("a", buffer_text(&wide));
    buffer_free(&wide);
    EXPECT("SELECT * FROM version_edits('a'); SELECT * FROM version_edits('new')",
           "1.2.0|2.0.0\nNULL|NULL");
}

TEST(writes) {
    RUN("BEGIN;" RECORD(
        "('0.1.1.1+1')") "INSERT INTO version_writes(path, internal) VALUES ('lib/version.dart', '0.1.2.3+4')");
    EXPECT("SELECT path FROM version_writes ORDER BY path", "lib/version.dart\n" REGISTRY);
    EXPECT("COMMIT; SELECT * FROM version_writes; SELECT version FROM version_files", "0.1.2.3+4");
    EXPECT_ERROR("INSERT INTO version_writes(path) VALUES ('a')",
                 "either internal or key and value");
    EXPECT_ERROR("INSERT INTO version_writes(path, key, value) VALUES ('a', 'b', 'c')",
                 "only rw-config.yaml");
    EXPECT_ERROR("INSERT INTO version_writes(path, key, value) VALUES ('" CONFIG
                 "', 'b', 'c\nd: e')",
                 "must be letters");
}

TEST(a_plan_is_inserted_by_its_arguments_alone) {
    EXPECT_ERROR("INSERT INTO version_plan(target) VALUES ('minor')", "target is computed");
    EXPECT_ERROR("INSERT INTO version_init(mode) VALUES ('direct')", "such as in_mode");
    EXPECT_ERROR("INSERT INTO version_plan(of_target) VALUES ('minor')",
                 "this is no git work tree");
    EXPECT_ERROR("SELECT * FROM version_plan('minor' || char(0))", "NUL");
    EXPECT("SELECT * FROM version_staged_files", "");
}

TEST(init) {
    shell("git init -q; echo 1.2.0 > VERSION;" COMMIT "git tag v1.1.1.1+1");
    RUN("BEGIN");
    sql_read(DB, "sql/init.sql");
    EXPECT(
        "COMMIT; SELECT * FROM init_plan; SELECT key FROM init_settings; SELECT internal FROM version_releases",
        "task_touch|1.1.1.1+1|1.1.1.1+1|1|1.2.0|NULL\nsemver_mapping_strategy\nversion_file\nsemver_floor\naudit_since\n1.1.1.1+1");
}

TEST(notes) {
    EXPECT("SELECT * FROM version_notes('1.1.0')", "");
    write_file("CHANGELOG.md", "## Unreleased\nNew.\n## 1.0.0\nOld.\n");
    EXPECT(
        "SELECT state, notes FROM version_notes('1.1.0'); INSERT INTO version_notes(version) VALUES ('1.1.0');"
        "SELECT state, notes FROM version_notes('1.1.0')",
        "unreleased|New.\nlisted|New.");
}

TEST(the_keys_of_releasing_are_listed_where_they_are_set) {
    EXPECT("SELECT count(*) FROM version_config", "5");
    write_file(CONFIG, "versioning_mode: Dual\naudit_since: V1.0-RC1\nsemver_floor: 1.2\n");
    EXPECT("SELECT key, value, problem IS NOT NULL FROM version_config LIMIT -1 OFFSET 5",
           "versioning_mode|dual|0\naudit_since|V1.0-RC1|0\nsemver_floor|1.2|1");
    EXPECT_ERROR(RECORD("('1.1.1.1+1')"), "rw-config.yaml:3");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SQL_TEST(outside_a_repository_there_are_no_rows),
        SQL_TEST(head),
        SQL_TEST(the_folder_inside_a_work_tree),
        SQL_TEST(worktree),
        SQL_TEST(edits),
        SQL_TEST(writes),
        SQL_TEST(a_plan_is_inserted_by_its_arguments_alone),
        SQL_TEST(init),
        SQL_TEST(notes),
        SQL_TEST(the_keys_of_releasing_are_listed_where_they_are_set),
    };
    return cmocka_run_group_tests_name("release tables", tests, NULL, NULL);
}
