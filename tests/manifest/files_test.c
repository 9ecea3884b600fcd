#include "tests/support/sql.h"

#define ROW "SELECT version, line, problem FROM version_files"
#define SET(version) "UPDATE version_files SET version = '" version "' WHERE role = 'semver';"

enum { FORM_COUNT = 5 };

/* A file of tests/fixtures/misleading with its blanks filled in, saved in one of several forms. */
static Buffer misleading(const char *name, bool is_updated, int form) {
    static const char *const blanks[][3] = {
        {"@VERSION@", "1.2.3+45", "0.102.304"},
        {"@RC@", "0", "1"},
        {"@EPIC@", "10", "2"},
        {"@STORY@", "1", "30"},
        {"@TASK@", "1", "1"},
        {"@BUILD@", "1", "0"},
    };
    static const char *const forms[][2] = {{"\n", "\n"}, {"\n", "\r\n"}, {"\xC3\xA9", "\xE9"}};
    Buffer path = {0};
    buffer_format(&path, "%s/tests/fixtures/misleading/%s%s", getenv("ROOT"), name,
                  strstr(name, ".py") ? ".in" : "");
    Buffer text = read_file(buffer_string(&path));
    for (size_t i = 0; i < COUNT_OF(blanks); i++) {
        Buffer filled = replaced(text.bytes, blanks[i][0], blanks[i][1 + is_updated]);
        buffer_free(&text);
        text = filled;
    }
    Buffer saved = {0};
    if ((size_t)form < COUNT_OF(forms))
        saved = replaced(text.bytes, forms[form][0], forms[form][1]);
    else if (form == FORM_COUNT - 1)
        saved = as_utf16(buffer_text(&text), false);
    else
        buffer_format(&saved, "\xEF\xBB\xBF%s", text.bytes);
    buffer_free(&text);
    buffer_free(&path);
    return saved;
}

TEST(an_update_changes_only_the_versions_bytes) {
    static const Case files[] = {
        {"package.json", "npm|semver|1.2.3+45|4"},
        {"package-lock.json", "npm-lock|semver|1.2.3+45|4\nnpm-lock|semver|1.2.3+45|7"},
        {"pubspec.yaml", "pub|semver|1.2.3+45|8"},
        {"pyproject.toml", "pyproject|semver|1.2.3+45|16\npyproject|semver|1.2.3+45|22"},
        {"setup.py", "setuptools|semver|1.2.3+45|13"},
        {"pom.xml", "maven|semver|1.2.3+45|8"},
        {"Cargo.toml", "cargo|semver|1.2.3+45|12"},
        {"README.md", "readme|semver|1.2.3+45|14"},
        {"lib/version.py", "python|internal|0.10.1.1+1|5"},
        {"lib/version.dart", "dart|internal|0.10.1.1+1|7"},
    };
    shell("mkdir lib");
    for (size_t i = 0; i < COUNT_OF(files) * FORM_COUNT; i++) {
        const char *name = files[i / FORM_COUNT].value;
        Buffer before = misleading(name, false, (int)(i % FORM_COUNT));
        Buffer after = misleading(name, true, (int)(i % FORM_COUNT));
        write_bytes(name, buffer_text(&before));
        EXPECT("SELECT kind, role, ifnull(version, problem), line FROM version_files",
               files[i / FORM_COUNT].expected);
        RUN("UPDATE version_files SET version = iif(role = 'semver', 'v0.102.304', '1.2.30.1+0')");
        assert_file_holds(name, buffer_text(&after));
        assert_int_equal(remove(name), 0);
        buffer_free(&before);
        buffer_free(&after);
    }
}

typedef struct {
    const char *name;
    const char *content;
    const char *expected;
} FileCase;

static void expect_left_alone(void **state, const FileCase *cases, size_t count, bool is_refused) {
    for (size_t i = 0; i < count; i++) {
        write_file(cases[i].name, cases[i].content);
        EXPECT(ROW, cases[i].expected);
        const char *update =
            "UPDATE version_files SET version = iif(role = 'semver', '9.0.0', '9.0.0.0+0')";
        if (is_refused)
            EXPECT_ERROR(update, cases[i].name);
        else
            RUN(update);
        assert_file_holds(cases[i].name, text_of(cases[i].content));
        assert_int_equal(remove(cases[i].name), 0);
    }
}

TEST(a_computed_or_absent_version_is_left_alone) {
    static const FileCase cases[] = {
        {"pyproject.toml", "[project]\ndynamic = ['version']",
         "NULL|2|computed: it is listed as dynamic"},
        {"Cargo.toml", "[package]\nversion.workspace = true",
         "NULL|2|computed: it comes from the workspace"},
        {"Cargo.toml", "package.version = { workspace = true }",
         "NULL|1|computed: it comes from the workspace"},
        {"pom.xml", "<project><version>1.${revision}</version></project>",
         "NULL|1|computed: it comes from a property or an entity"},
        {"pom.xml", "<project><parent><version>1</version></parent></project>",
         "NULL|1|computed: it is inherited from the parent POM"},
        {"setup.py", "setup(version=VERSION)",
         "NULL|1|computed: it is a variable or an expression"},
        {"setup.py", "setup(version='1.' + minor)",
         "NULL|1|computed: it is a variable or an expression"},
        {"setup.py", "setup(version=f'{v}')", "NULL|1|computed: it is a variable or an expression"},
        {"pubspec.yaml", "a: &v 1.0.0\nversion: *v", "NULL|2|computed: it is a YAML alias"},
        {"lib/version.py", "VERSION_RC = 1 + 1; VERSION_EPIC = 1",
         "NULL|1|computed: a constant is an expression"},
        {"lib/version.py", "__version__ = '1.0'\nVERSION_BUILD = 7", ""},
        {"package.json", "{\"private\": true}", ""},
        {"README.md", "## Versioning\nSee 2.0.0\n## Version 1.0\n## Version\n## Other\nv1.0.0", ""},
    };
    shell("mkdir lib");
    expect_left_alone(state, cases, COUNT_OF(cases), false);
}

TEST(a_file_that_is_not_understood_is_never_written) {
    static const FileCase cases[] = {
        {"package.json", "{\"version\": \"1.0.0\",\n}",
         "NULL|NULL|package.json:2: broken JSON: expected a string"},
        {"package.json", "{\"version\": 1.0}",
         "NULL|NULL|package.json:1: the version is not a string"},
        {"package.json", "{\"version\": \"1\", \"version\": \"2\"}",
         "NULL|NULL|package.json:1: the key 'version' is repeated"},
        {"pubspec.yaml", "version: 1.0.0\nversion: 2.0.0",
         "NULL|NULL|pubspec.yaml:2: the key 'version' is repeated"},
        {"pubspec.yaml", "version: &v 1.0.0\ndep: *v",
         "NULL|NULL|pubspec.yaml:1: the version has an anchor, a tag, an escape or several lines; "
         "write it plainly"},
        {"pubspec.yaml", "version: >\t",
         "NULL|NULL|pubspec.yaml:1: the version has an anchor, a tag, an escape or several lines; "
         "write it plainly"},
        {"Cargo.toml", "[package]\nversion = \"1.0.0\n",
         "NULL|NULL|Cargo.toml:2: broken TOML: expected the end of the string"},
        {"pyproject.toml", "[project]\nversion = '1'\nversion = '2'",
         "NULL|NULL|pyproject.toml:3: the version is set twice"},
        {"pom.xml", "<project><version>1</version>\n</projekt>",
         "NULL|NULL|pom.xml:2: broken XML: the closing tag 'projekt' matches no open one"},
        {"setup.py", "setup(version='1.0.0'", "NULL|NULL|setup.py:1: a bracket is never closed"},
        {"README.md", "<<<<<<< HEAD\nVersion: 1.0.0\n",
         "NULL|NULL|README.md:1: merge-conflict marker; finish the merge first"},
        {"lib/version.dart", "const rc = 0, task = 1;",
         "NULL|NULL|lib/version.dart:1: the constant for epic is missing"},
        {"lib/version.py", "VERSION_RC = 0\nVERSION_RC = 1\nVERSION_EPIC = 1",
         "NULL|NULL|lib/version.py:2: the constant for rc is set twice"},
    };
    shell("mkdir lib");
    expect_left_alone(state, cases, COUNT_OF(cases), true);
}

TEST(a_readme_states_its_version_in_several_ways) {
    static const char *const readmes[] = {
        "**Version:** v1.2.3 (internal 0.1.1.1+1)",
        "- Current version: `1.2.3`.",
        "| Version | 1.2.3 |",
        "Version 1.2.3",
        "Version\n=======\nThe current version is v1.2.3.",
        "**Version (SemVer):** `v1.2.3`",
    };
    for (size_t i = 0; i < COUNT_OF(readmes); i++) {
        write_file("README.md", readmes[i]);
        EXPECT("SELECT version FROM version_files", "1.2.3");
    }
}

TEST(several_files_change_together_or_not_at_all) {
    write_file("package.json", "{\"version\": \"1.0.0\"}");
    write_file("pom.xml", "<project>");
    EXPECT_ERROR(SET("2.0.0"), "pom.xml:1: broken XML");
    RUN("BEGIN");
    EXPECT_ERROR(SET("2.0.0"), "pom.xml:1: broken XML");
    RUN("COMMIT; BEGIN; UPDATE OR IGNORE version_files SET version = '3.0.0'");
    RUN(RECORD("('0.1.1.1+1')"));
    EXPECT("SELECT max(version) FROM version_files; ROLLBACK", "3.0.0");
    assert_shell_prints("ls -A; cat package.json",
                        "package.json\npom.xml\n{\"version\": \"1.0.0\"}");
}

TEST(only_a_valid_version_is_written) {
    shell("mkdir p; echo 'version: 1.0.0' > p/pubspec.yaml; ls -i p > inodes");
    EXPECT_ERROR("UPDATE version_files SET version = '1.0\"\nx: y' WHERE dir = 'p'",
                 "pubspec.yaml: '1.0\"\nx: y' is not SemVer");
    EXPECT_ERROR("UPDATE version_files SET version = NULL WHERE dir = 'p'", "cannot be NULL");
    EXPECT_ERROR("UPDATE version_files SET path = '../x' WHERE dir = 'p'",
                 "only the column version can be set");
    EXPECT_ERROR("DELETE FROM version_files WHERE dir = 'p'", "only UPDATE");
    EXPECT_ERROR("SELECT * FROM version_files('nowhere')", "cannot open nowhere");
    RUN("UPDATE version_files SET version = '1.0.0' WHERE dir = 'p'");
    shell("ls -i p | cmp - inodes");
    EXPECT("UPDATE version_files SET version = '1.0.1' WHERE dir = 'p'; "
           "SELECT version FROM version_files('p/')",
           "1.0.1");
}

TEST(the_configuration_names_the_version_file) {
    write_file(CONFIG, "version_file: Src.py\n");
    EXPECT("SELECT path, problem FROM version_files", "Src.py|cannot open Src.py: no such file");
    write_file(
        "Src.py",
        "VERSION_RC = 0\nVERSION_EPIC = 1\nVERSION_STORY = 2\nVERSION_TASK = 3\nVERSION_BUILD = 4\n"
        "VERSION_STRING = f\"{VERSION_RC}.{VERSION_EPIC}\"\n");
    shell("mkdir lib; cp Src.py lib/version.py");
    EXPECT("UPDATE version_files SET version = version_bump(version, 'story', 'kanban'); "
           "SELECT path, version FROM version_files",
           "Src.py|0.1.3.1+1");
    EXPECT_ERROR("UPDATE version_files SET version = '1.2.3'", "is not RC.EPIC.STORY.TASK+BUILD");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SQL_TEST(an_update_changes_only_the_versions_bytes),
        SQL_TEST(a_computed_or_absent_version_is_left_alone),
        SQL_TEST(a_file_that_is_not_understood_is_never_written),
        SQL_TEST(a_readme_states_its_version_in_several_ways),
        SQL_TEST(several_files_change_together_or_not_at_all),
        SQL_TEST(only_a_valid_version_is_written),
        SQL_TEST(the_configuration_names_the_version_file),
    };
    return cmocka_run_group_tests_name("files", tests, NULL, NULL);
}
