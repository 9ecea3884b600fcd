#include "tests/support/sql.h"

#define ROW "SELECT version, line, problem FROM version_files"
#define SET(version) "UPDATE version_files SET version = '" version "' WHERE role = 'semver';"

#define NO_BREAK "\xC2\xA0"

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
                  strstr(name, ".py") || strstr(name, ".h") ? ".in" : "");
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

static void expect_updated(void **state, const char *name, const char *rows) {
    for (int form = 0; form < FORM_COUNT; form++) {
        Buffer before = misleading(name, false, form);
        Buffer after = misleading(name, true, form);
        write_bytes(name, buffer_text(&before));
        EXPECT("SELECT kind, role, ifnull(version, problem), line FROM version_files "
               "WHERE ifnull(problem, '') NOT LIKE 'computed:%'",
               rows);
        RUN("UPDATE version_files SET version = iif(role = 'semver', 'v0.102.304', '1.2.30.1+0')");
        assert_file_holds(name, buffer_text(&after));
        assert_int_equal(remove(name), 0);
        buffer_free(&before);
        buffer_free(&after);
    }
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
        {"README.md", "readme|semver|1.2.3+45|20"},
        {"lib/version.py", "python|internal|0.10.1.1+1|5"},
        {"lib/version.dart", "dart|internal|0.10.1.1+1|7"},
        {"setup.cfg", "setuptools|semver|1.2.3+45|10"},
        {"gradle.properties", "gradle|semver|1.2.3+45|6"},
        {"build.gradle", "gradle|semver|1.2.3+45|18"},
        {"build.gradle.kts", "gradle|semver|1.2.3+45|4"},
        {"cafe.gemspec", "gem|semver|1.2.3+45|9"},
        {"Chart.yaml", "helm|semver|1.2.3+45|10"},
        {"composer.json", "composer|semver|1.2.3+45|4"},
        {"Cafe.csproj", "dotnet|semver|1.2.3+45|9"},
        {"Directory.Build.props", "dotnet|semver|1.2.3+45|4"},
        {"CMakeLists.txt", "cmake|semver|1.2.3+45|8"},
        {"configure.ac", "autoconf|semver|1.2.3+45|5"},
        {"VERSION", "text|semver|1.2.3+45|3"},
    };
    shell("mkdir lib");
    for (size_t i = 0; i < COUNT_OF(files); i++)
        expect_updated(state, files[i].value, files[i].expected);
}

TEST(so_it_does_in_a_file_that_another_names) {
    shell("mkdir -p lib/cafe src/cafe");
    write_file("cafe.gemspec", "s.version = Cafe::VERSION");
    expect_updated(state, "lib/cafe/version.rb", "gem|semver|1.2.3+45|10");
    write_file("setup.cfg", "[metadata]\nversion = attr: cafe.__version__");
    expect_updated(state, "src/cafe/__init__.py", "python-attr|semver|1.2.3+45|10");
    write_file(CONFIG, "version_places: [{path: version.h, text: 'VERSION \"{version}\"'}]");
    expect_updated(state, "version.h", "custom|semver|1.2.3+45|3");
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
        {"package.json", "{\"private\": true, \"_version\": \"1.0.0\"}", ""},
        {"setup.cfg", "[metadata]\nversion = attr: gone.V",
         "NULL|2|computed: it is not written out here"},
        {"build.gradle", "version = '1.0' + suffix",
         "NULL|1|computed: it is a variable or an expression"},
        {"build.gradle.kts", "version = \"1.$minor\"",
         "NULL|1|computed: it is a variable or an expression"},
        {"a.gemspec", "s.version = \"1.#{minor}\"",
         "NULL|1|computed: it is a constant or an expression"},
        {"a.csproj",
         "<Project><PropertyGroup><Version>1.$(Minor)</Version></PropertyGroup></Project>",
         "NULL|1|computed: it comes from other properties"},
        {"CMakeLists.txt", "project(a VERSION 1.${minor})",
         "NULL|1|computed: it comes from a variable"},
        {"CMakeLists.txt", "project(version C)", ""},
        {"configure.ac", "AC_INIT([a], m4_esyscmd([echo 1.0, 2.0]))",
         "NULL|1|computed: it is a macro, or no version"},
        {"configure.ac", "AC_INIT(main.c)", ""},
        {"VERSION", "MAJOR = 1\nMINOR = 2",
         "NULL|1|computed: the file holds something else than one version"},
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

TEST(a_near_miss_of_a_key_is_named) {
    static const FileCase cases[] = {
        {"pubspec.yaml", "name: a\nVersion: 1.0.0",
         "NULL|NULL|pubspec.yaml:2: the key 'Version' is not read; write 'version'"},
        {"Chart.yaml", "version" NO_BREAK ": 1.0.0",
         "NULL|NULL|Chart.yaml:1: the key 'version" NO_BREAK
         "' has an unusual space or dash in it, and is not read; write 'version'"},
        {"package.json", "{\"Version\": \"1.0.0\"}",
         "NULL|NULL|package.json:1: the key 'Version' is not read; write 'version'"},
        {"composer.json", "{\"version \": \"1.0.0\"}",
         "NULL|NULL|composer.json:1: the key 'version ' is not read; write 'version'"},
        {"Cargo.toml", "[Package]\nversion = '1.0.0'",
         "NULL|NULL|Cargo.toml:1: the key 'Package' is not read; write 'package'"},
        {"pyproject.toml", "[project]\nversion" NO_BREAK "= '1.0.0'",
         "NULL|NULL|pyproject.toml:2: the key 'version" NO_BREAK
         "' has an unusual space or dash in it, and is not read; write 'version'"},
        {"pom.xml", "<project><Version>1</Version></project>",
         "NULL|NULL|pom.xml:1: the key 'Version' is not read; write 'version'"},
        {"setup.py", "setup(Version='1.0')",
         "NULL|NULL|setup.py:1: the key 'Version' is not read; write 'version'"},
        {"CMakeLists.txt", "project(a Version 1.0)",
         "NULL|NULL|CMakeLists.txt:1: the key 'Version' is not read; write 'VERSION'"},
    };
    expect_left_alone(state, cases, COUNT_OF(cases), true);
}

TEST(or_it_is_understood) {
    static const Case files[] = {
        {"package.json", "{\"Version\": \"9.0.0\", \"version\": \"1.2.3\"}"},
        {"setup.cfg", "[Metadata]\nVersion" NO_BREAK "=" NO_BREAK "1.2.3"},
        {"gradle.properties", "VERSION" NO_BREAK "= 1.2.3"},
        {"gradle.properties", "VERSION_NAME 1.2.3"},
        {"gradle.properties", "version='1.2.3'"},
        {"CMakeLists.txt", "project" NO_BREAK "(a" NO_BREAK "VERSION" NO_BREAK "1.2.3)"},
        {"configure.ac", "AC_INIT(a," NO_BREAK "[1.2.3])"},
        {"build.gradle", "version" NO_BREAK "= '1.2.3'"},
        {"a.gemspec", "s.Version" NO_BREAK "= '1.2.3'"},
        {"a.csproj", "<Project><PropertyGroup><version>1.2.3</version></PropertyGroup></Project>"},
        {"README.md", "VERSION" NO_BREAK ": 1.2.3, from today"},
    };
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        write_file(files[i].value, files[i].expected);
        EXPECT("SELECT ifnull(version, problem) FROM version_files", "1.2.3");
        assert_int_equal(remove(files[i].value), 0);
    }
}

TEST(a_readme_states_its_version_in_several_ways) {
    static const char *const readmes[] = {
        "**Version:** v1.2.3 (internal 0.1.1.1+1)",
        "- Current version: `1.2.3`.",
        "| Version | 1.2.3 |",
        "Version 1.2.3",
        "Version\n=======\nThe current version is v1.2.3.",
        "**Version (SemVer):** `v1.2.3`",
        "# A\n## Requirements\nVersion: 14.2\n## Project status\nVersion: 1.2.3",
        "# A\n## Database\n### Version\n14.2\n## About A\nVersion: 1.2.3",
        "# A\n## Python version\nLatest version: 3.12\n\n---\n\n**Version:** 1.2.3",
        "# A\n**Database:**\nVersion: 14.2\n## Version: 1.2.3",
        "# A\n- PostgreSQL\n  - Version: 14.2\n- Version: 1.2.3",
        "## Requirements\nVersion: 14.2\n## Licence\nVersion (SemVer): 1.2.3",
        "Version: 0.1.2.3+4 (SemVer: 1.2.3)",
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
        SQL_TEST(so_it_does_in_a_file_that_another_names),
        SQL_TEST(a_computed_or_absent_version_is_left_alone),
        SQL_TEST(a_file_that_is_not_understood_is_never_written),
        SQL_TEST(a_near_miss_of_a_key_is_named),
        SQL_TEST(or_it_is_understood),
        SQL_TEST(a_readme_states_its_version_in_several_ways),
        SQL_TEST(several_files_change_together_or_not_at_all),
        SQL_TEST(only_a_valid_version_is_written),
        SQL_TEST(the_configuration_names_the_version_file),
    };
    return cmocka_run_group_tests_name("files", tests, NULL, NULL);
}
