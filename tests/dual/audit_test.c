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
    shell("rm " REGISTRY " " CONFIG "; git init -q;" COMMIT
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

TEST(one_entry_out_of_place_is_one_finding) {
    shell("rm -r .git package.json");
    RUN("INSERT INTO version_releases(internal, semver) VALUES ('0.6.7.2+1', '0.0.90+1'), ('0.6.7.3+1', '0.0.3+1'), ('0.6.7.4+1', '0.0.4+1'), ('0.6.7.5+1', '0.0.91+1'), ('0.6.7.6+1', '0.0.5+1')");
    EXPECT(
        "SELECT code, subject, message FROM version_audit",
        "regression|0.6.7.3+1|2 in all, up to 0.6.7.4+1: they sort below 0.0.90+1 of the earlier 0.6.7.2+1; if an entry is out of place, move it (audit --all lists them)\nregression|0.6.7.6+1|0.0.5+1 sorts below 0.0.91+1 of the earlier 0.6.7.5+1; if an entry is out of place, move it");
}

TEST(a_clone_with_no_tags_is_one_finding) {
    shell("git tag | xargs git tag -d");
    EXPECT(
        "SELECT * FROM version_audit",
        "warning|missing_tag|0.6.7.1+1|2 in all, up to 0.6.7.1+2: this clone lacks their tags; run git fetch --tags (audit --all lists them)");
    EXPECT(
        "SELECT subject, message FROM version_findings",
        "0.6.7.1+1|put the tags v0.6.7.1+1 and v0.0.1+1 on its commit\n0.6.7.1+2|put the tags v0.6.7.1+2 and v0.0.2+2 on its commit");
}

TEST(many_tags_that_are_unrecorded_or_alone_are_one_finding) {
    shell(
        "rm package.json; for n in 1 2 3 4 5; do git tag v0.6.8.$n+1 $(git commit-tree -m $n HEAD^{tree}); done");
    EXPECT(
        "SELECT code, message FROM version_audit",
        "unrecorded|5 in all, up to v0.6.8.5+1: the registry lacks them; sqlite-versions init takes them in (audit --all lists them)");
    RUN("INSERT INTO version_releases(internal) SELECT version FROM version_tags WHERE tag GLOB 'v0.6.8.*' ORDER BY tag");
    EXPECT(FINDINGS, "error|missing_tag|0.6.8.1+1");
}

TEST(advice_names_no_mode_that_is_in_force) {
    shell("rm -r .git package.json " CONFIG);
    RUN(RECORD("('0.6.7.2+5'), ('0.6.7.3+5'), ('0.6.7.4+5'), ('0.6.7.5+1')"));
    EXPECT("SELECT code, instr(message, 'task_touch') > 0 FROM version_audit",
           "collision|1\nregression|1");
    write_file(CONFIG, "semver_mode: task_touch\n");
    EXPECT("SELECT code, instr(message, 'task_touch') > 0 FROM version_audit",
           "collision|0\nregression|0");
}

TEST(audit_since_accepts_what_came_before) {
    static const Case cases[] = {
        {"0.6.7.1+1",
         "error|missing_tag|0.6.7.3+1\nerror|tag_commit|0.6.7.1+2\nwarning|equal_versions|v0.0.1"},
        {"v0.0.2", "error|missing_tag|0.6.7.3+1\nwarning|tag_commit|0.6.7.1+2"},
        {"0.0.3+1", "error|missing_tag|0.6.7.3+1"},
        {"v0.6.7.3+1", ""},
        {"soon",
         "error|missing_tag|0.6.7.3+1\nerror|tag_commit|0.6.7.1+2\nwarning|config|audit_since\nwarning|equal_versions|v0.0.1"},
    };
    RUN(RECORD("('0.6.7.2+1'), ('0.6.7.3+1')"));
    shell("rm package.json; git tag -f v0.0.2+2 HEAD^;" COMMIT
          "git tag v0.0.1 HEAD~2; git tag v0.0.1.0;git tag v0.6.7.2+1; git tag v0.0.3;" COMMIT
          "git tag v0.6.7.3+1");
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Buffer config = replaced("semver_mode: task_touch\naudit_since: ?\n", "?", cases[i].value);
        write_bytes(CONFIG, buffer_text(&config));
        buffer_free(&config);
        EXPECT(FINDINGS, cases[i].expected);
    }
}

TEST(the_spelling_of_an_ecosystem_is_in_sync) {
    write_file("pubspec.yaml", "version: 0.0.2+77\n");
    write_file("pyproject.toml", "[project]\nversion = '0.0.2'\n");
    EXPECT(FINDINGS, "");
    write_file("pyproject.toml", "[project]\nversion = '0.0.2+2'\n");
    write_file("VERSION", "0.0.1\n");
    EXPECT(FINDINGS, "warning|out_of_sync|VERSION\nwarning|unpublishable|pyproject.toml");
}

static void make_plain(void) {
    shell("rm -rf .git setup.py " REGISTRY " " CONFIG "; git init -q;" COMMIT
          "git tag v1.0.0;" COMMIT "git tag v1.1.0-rc.1;" COMMIT
          "git tag v1.1.0; git tag v1; git tag v2.0.0 $(git commit-tree -m x HEAD^{tree})");
    write_file("package.json", "{\"name\": \"a\", \"version\": \"1.1.0\"}");
    write_file("CHANGELOG.md", "## 1.1.0\n## 1.0\n");
}

TEST(manifests_of_a_plain_project) {
    make_plain();
    EXPECT(FINDINGS, "");
    write_file("pom.xml", "<project><version>1.2.0-SNAPSHOT</version></project>");
    EXPECT(FINDINGS, "warning|disagreement|package.json");
    write_file("pom.xml", "<project>");
    write_file("package.json", "{\"version\": \"1.0.0\"}");
    EXPECT(FINDINGS, "warning|below_tag|package.json\nwarning|unreadable|pom.xml");
}

TEST(a_lock_file_that_stayed_behind) {
    make_plain();
    write_file("Cargo.toml", "[package]\nname = \"a\"\nversion = \"1.1.0\"\n");
    write_file("Cargo.lock", "[[package]]\nname = \"a\"\nversion = \"1.0.0\"\n");
    EXPECT(FINDINGS, "warning|disagreement|Cargo.lock");
}

TEST(releases_that_the_changelog_lacks) {
    make_plain();
    write_file("CHANGELOG.md", "## 1.1.0\n");
    EXPECT(FINDINGS, "");
    write_file("CHANGELOG.md", "## 0.9.0\n");
    EXPECT(
        "SELECT code, subject, message FROM version_audit",
        "changelog|v1.0.0|2 in all, up to v1.1.0: CHANGELOG.md does not list them; add them, or accept the past with audit_since (audit --all lists them)");
    write_file(CONFIG, "audit_since: 1.1.0\n");
    EXPECT(FINDINGS, "warning|changelog|v1.1.0");
}

TEST(a_tag_that_moves_along_is_no_fault) {
    make_plain();
    shell("rm CHANGELOG.md package.json;" COMMIT "git tag v1.1.1; git tag v1.1; git tag -f v1");
    EXPECT(FINDINGS, "");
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
        AUDIT_TEST(one_entry_out_of_place_is_one_finding),
        AUDIT_TEST(a_clone_with_no_tags_is_one_finding),
        AUDIT_TEST(many_tags_that_are_unrecorded_or_alone_are_one_finding),
        AUDIT_TEST(advice_names_no_mode_that_is_in_force),
        AUDIT_TEST(audit_since_accepts_what_came_before),
        AUDIT_TEST(the_spelling_of_an_ecosystem_is_in_sync),
        AUDIT_TEST(manifests_of_a_plain_project),
        AUDIT_TEST(a_lock_file_that_stayed_behind),
        AUDIT_TEST(releases_that_the_changelog_lacks),
        AUDIT_TEST(a_tag_that_moves_along_is_no_fault),
    };
    return cmocka_run_group_tests_name("audit", tests, NULL, NULL);
}
