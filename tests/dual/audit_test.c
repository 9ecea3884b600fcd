/* Each test plants one fault in a sound project, and sees it alone. */
#include "tests/support/sql.h"

#define FINDINGS "SELECT severity, code, subject FROM version_audit"
#define MESSAGE "SELECT message FROM version_audit"
#define COMMIT "git commit -q --allow-empty -m next;"

#define AUDIT_TEST(name) cmocka_unit_test_setup_teardown(name, make_sound_project, sql_teardown)

static int make_sound_project(void **state) {
    sql_setup(state);
    sql_read(DB, "sql/audit.sql");
    write_file(CONFIG, "semver_mode: task_touch\n");
    write_file("package.json", "{\"version\": \"0.0.2+2\"}");
    write_file("setup.py", "setup(version=SEMVER_VERSION)");
    RUN(RECORD("('0.6.7.1+1'), ('0.6.7.1+2')"));
    shell("git init -q;" COMMIT "git tag v0.6.7.1+1; git tag v0.0.1+1;" COMMIT
          "git tag -m m v0.6.7.1+2; git tag -m m v0.0.2+2");
    return 0;
}

TEST(a_sound_project_gives_no_rows_in_any_spelling) {
    EXPECT(FINDINGS, "");
    shell("git tag -d v0.0.1+1 v0.0.2+2; git tag v0.0.1 HEAD^; git tag v0.0.2+2+rc.0.e6.s7.t1.b2; "
          "git tag v0.0.2+rc.0.e6.s7.t1.b2; git tag v0");
    write_file("package.json", "{\"version\": \"0.0.2\"}");
    EXPECT(FINDINGS, "");
}

TEST(what_a_project_does_not_use_is_skipped) {
    shell("mv .git was.git");
    EXPECT(FINDINGS, "");
    shell("rm package.json " REGISTRY " " CONFIG "; git init -q;" COMMIT
          "git tag v1.0.0; git tag cli@1.0.0; git tag nightly;" COMMIT "git tag v1.1.0+rc.1");
    EXPECT(FINDINGS, "");
}

TEST(config) {
    write_file(CONFIG, "semver_mode: task_touch\nsemver_mapping_strategy: registry\n"
                       "semver_metadata: all\nversion_file: [a]\n");
    EXPECT(FINDINGS,
           "error|config|semver_metadata\nerror|config|semver_mode\nerror|config|version_file");
    write_file(CONFIG, "semver_mode: direct\nversion_file: v.dart\n");
    write_file("v.dart", "const rc = 0, epic = 6, story = 7, task = 101, build = 1;");
    EXPECT("SELECT code, message FROM version_audit",
           "config|TASK of '0.6.7.101+1' is over 99, the limit of direct; build_preserving fits; "
           "change the mode in rw-config.yaml");
}

TEST(duplicate_and_mismatch) {
    shell("echo '    - {internal_version: 0.6.7.1+2, semver: 0.0.2+2}' >> " REGISTRY
          "; sed -i '0,/task: 1/s//task: 9/' " REGISTRY);
    EXPECT(FINDINGS, "error|duplicate|0.6.7.1+2\nerror|mismatch|0.6.7.1+1");
}

TEST(two_tasks_of_one_story_with_one_build_number) {
    shell("rm package.json " CONFIG);
    RUN(RECORD("('0.6.7.2+5'), ('0.6.7.3+5')"));
    shell(COMMIT "git tag v0.6.7.2+5; git tag v0.1.1+5;" COMMIT "git tag v0.6.7.3+5");
    EXPECT(FINDINGS, "error|collision|0.6.7.3+5");
}

TEST(regression) {
    RUN("INSERT INTO version_releases(internal, semver) VALUES ('0.6.7.2+1', '0.0.0'); "
        "UPDATE version_files SET version = '0.0.0'");
    shell(COMMIT "git tag v0.6.7.2+1; git tag v0.0.0");
    EXPECT(FINDINGS, "warning|regression|0.6.7.2+1");
}

TEST(a_release_tagged_by_hand_and_never_recorded) {
    shell(COMMIT "git tag v0.6.7.2+1");
    EXPECT(FINDINGS, "error|unrecorded|v0.6.7.2+1");
    EXPECT(
        MESSAGE,
        "the registry lacks it; run INSERT INTO version_releases(internal) VALUES ('0.6.7.2+1')");
}

TEST(missing_tag) {
    shell("git tag -d v0.0.2+2");
    EXPECT(FINDINGS "; " MESSAGE,
           "error|missing_tag|0.6.7.1+2\nrun git tag v0.0.2+2 v0.6.7.1+2^{}");
    shell("git tag -d v0.6.7.1+2 v0.6.7.1+1");
    EXPECT(FINDINGS, "error|missing_tag|0.6.7.1+1\nwarning|missing_tag|0.6.7.1+2");
}

TEST(a_semver_tag_on_the_parent_commit) {
    shell("git tag -f v0.0.2+2 HEAD^");
    EXPECT(FINDINGS, "error|tag_commit|0.6.7.1+2");
}

TEST(tag_metadata) {
    static const Case cases[] = {
        {"git tag v0.0.2+2+rc.0.e6.s7.t9.b2",
         "the metadata says task '9', but the internal version has '1'; "
         "replace the tag by v0.0.2+2"},
        {"git tag v0.5.0", "0.6.7.1+2 is recorded as 0.0.2+2; replace the tag by v0.0.2+2"},
        {"git tag v0.0.2+2+rc.0.e6",
         "the metadata '+rc.0.e6' is not of the form +rc.N.eN.sN.tN.bN; "
         "replace the tag by v0.0.2+2"},
        {COMMIT "git tag v0.0.3+rc.0.e1.s1.t1.b1",
         "its metadata names 0.1.1.1+1, which is not recorded; "
         "delete the tag, or record its release"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        shell(cases[i].value);
        EXPECT("SELECT code FROM version_audit", "tag_metadata");
        EXPECT(MESSAGE, cases[i].expected);
        shell("git tag -l 'v0.5.0' '*rc*' | xargs git tag -d");
    }
}

TEST(equal_versions) {
    shell("git tag lib-2.3; git tag lib-v2.3.0.0; git tag app-2.3.0 HEAD^");
    EXPECT(FINDINGS, "");
    shell("git tag lib-2.3.0 HEAD^");
    EXPECT(FINDINGS, "warning|equal_versions|lib-2.3");
}

TEST(out_of_sync) {
    write_file("pubspec.yaml", "version: 0.0.1+1\n");
    EXPECT(FINDINGS "; " MESSAGE,
           "error|out_of_sync|pubspec.yaml\nline 1 has 0.0.1+1, but 0.6.7.1+2 is 0.0.2+2; "
           "run UPDATE version_files SET version = '0.0.2+2' WHERE role = 'semver'");
    write_file("pubspec.yaml", "version: 0.0.3+1\n");
    write_file("pom.xml", "<project>");
    shell("mkdir lib; echo 'const rc = 0, epic = 6, story = 7, task = 2, build = 1;' "
          "> lib/version.dart");
    EXPECT(FINDINGS, "error|out_of_sync|package.json\nerror|out_of_sync|pom.xml");
}

TEST(shallow) {
    shell("mv .git full.git; git clone -q --depth 1 \"file://$PWD/full.git\" clone; "
          "mv clone/.git .git");
    EXPECT(FINDINGS, "warning|missing_tag|0.6.7.1+1\nwarning|shallow|HEAD");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        AUDIT_TEST(a_sound_project_gives_no_rows_in_any_spelling),
        AUDIT_TEST(what_a_project_does_not_use_is_skipped),
        AUDIT_TEST(config),
        AUDIT_TEST(duplicate_and_mismatch),
        AUDIT_TEST(two_tasks_of_one_story_with_one_build_number),
        AUDIT_TEST(regression),
        AUDIT_TEST(a_release_tagged_by_hand_and_never_recorded),
        AUDIT_TEST(missing_tag),
        AUDIT_TEST(a_semver_tag_on_the_parent_commit),
        AUDIT_TEST(tag_metadata),
        AUDIT_TEST(equal_versions),
        AUDIT_TEST(out_of_sync),
        AUDIT_TEST(shallow),
    };
    return cmocka_run_group_tests_name("audit", tests, NULL, NULL);
}
