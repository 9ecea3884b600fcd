/* Versions that are kept outside the manifests, and those of the internal version. */
#include "tests/support/sql.h"

#define ROWS "SELECT path, kind, role, ifnull(version, problem) FROM version_files"
#define STATED "SELECT path, kind, version FROM version_files WHERE problem IS NULL"
#define SET_BOTH                                                                                   \
    "UPDATE version_files SET version = iif(role = 'semver', '0.4.814+1', '0.1.4.8+1');"
#define DYNAMIC "[project]\nname = 'my-cafe'\ndynamic = ['version']\n"

TEST(a_dynamic_version_is_found_where_the_backend_looks) {
    static const Case pyprojects[] = {
        {DYNAMIC "[tool.setuptools.dynamic]\nversion = {attr = 'my_cafe.__version__'}",
         "src/my_cafe/_about.py|python-attr|1.0.0"},
        {DYNAMIC "[tool.setuptools]\npackage-dir = {'' = 'code'}\ndynamic.version.attr = 'tea.V'",
         "code/tea.py|python-attr|2.0.0"},
        {DYNAMIC "[tool.setuptools.dynamic]\nversion = {file = ['code/v.txt']}",
         "code/v.txt|python-file|3.0.0"},
        {DYNAMIC "[tool.hatch.version]\npath = 'code/tea.py'", "code/tea.py|python-attr|4.0.0"},
        {DYNAMIC "[tool.pdm.version]\nsource = 'file'\npath = 'code/tea.py'",
         "code/tea.py|python-attr|4.0.0"},
        {DYNAMIC "[build-system]\nbuild-backend = 'flit_core.buildapi'",
         "src/my_cafe/_about.py|python-attr|1.0.0"},
        {DYNAMIC "[tool.hatch.version]\nsource = 'vcs'\npath = 'code/tea.py'", ""},
        {DYNAMIC "[tool.hatch.version]\npath = 'code/fallback.py'", ""},
        {DYNAMIC "[tool.hatch.version]\npath = 'code/circle.py'", ""},
        {"[project]\nname = 'a'\n[tool.hatch.version]\npath = 'code/tea.py'", ""},
    };
    shell("mkdir -p src/my_cafe code");
    write_file("src/my_cafe/__init__.py",
               "from ._about import (\n  NAME,\n  release as __version__)");
    write_file("src/my_cafe/_about.py", "release: str = '1.0.0'\n__version__ = '9'");
    write_file("code/tea.py", "V = '2.0.0'\nVERSION = '4.0.0'");
    write_file("code/v.txt", "3.0.0\n");
    write_file("code/fallback.py",
               "try:\n  from x import __version__\nexcept E:\n  __version__ = '0.0.0'");
    write_file("code/circle.py", "from .circle import __version__");
    for (size_t i = 0; i < COUNT_OF(pyprojects); i++) {
        write_file("pyproject.toml", pyprojects[i].value);
        EXPECT(STATED, pyprojects[i].expected);
    }
}

TEST(a_file_that_python_reads_takes_its_versions) {
    write_file("setup.cfg", "[metadata]\nname = a\nversion = file: VERSION\n");
    write_file("VERSION", "1.0.0\n");
    EXPECT("UPDATE version_files SET version = '1.1.0rc1';" STATED, "VERSION|python-file|1.1.0rc1");
    EXPECT("SELECT name, version FROM version_packages", "a|1.1.0rc1");
}

TEST(the_internal_versions_file_is_never_given_the_semver) {
    shell("mkdir lib");
    write_file("setup.cfg", "[metadata]\nversion = attr: version.__version__\n");
    write_file("lib/version.py", "VERSION_STRING = '0.1.4.7+2'\n__version__ = '0.1.4.7+2'\n");
    write_file("VERSION", "0.1.4.7+2\n");
    RUN(SET_BOTH);
    assert_shell_prints("cat lib/version.py VERSION",
                        "VERSION_STRING = '0.1.4.8+1'\n__version__ = '0.1.4.8+1'\n0.1.4.8+1\n");
    EXPECT(STATED, "lib/version.py|python|0.1.4.8+1");

    write_file("lib/version.py", "VERSION_STRING = '0.1.4.7+2'\n__version__ = '1.0'\n");
    RUN(SET_BOTH);
    assert_shell_prints("cat lib/version.py",
                        "VERSION_STRING = '0.1.4.8+1'\n__version__ = '1.0'\n");
}

TEST(a_plain_file_may_hold_the_internal_version) {
    write_file("VERSION", "0.1.4.7+2\n");
    EXPECT(SET_BOTH ROWS, "VERSION|text|internal|0.1.4.8+1");
    write_file("CURRENT", "v0.2.0.0+1");
    write_file(CONFIG, "version_file: CURRENT");
    EXPECT(ROWS, "CURRENT|text|internal|0.2.0.0+1");
    EXPECT("SELECT path, found, expected, agrees FROM version_followers",
           "VERSION|0.1.4.8+1|0.2.0.0+1|0");
}

TEST(a_readme_keeps_both_versions_in_step) {
    shell("mkdir lib docs; echo 'Version: 9.0.0' > README.md");
    write_file(CONFIG, "readme_file: docs/index.md");
    write_file("docs/index.md",
               "**Version (SemVer):** `v0.4.813+2` | **Internal:** `v0.1.4.7+2`\n");
    EXPECT(ROWS, "docs/index.md|readme|semver|0.4.813+2");
    write_file("lib/version.dart", "const versionString = '0.1.4.7+2';");
    RUN(SET_BOTH);
    assert_shell_prints(
        "cat docs/index.md README.md",
        "**Version (SemVer):** `v0.4.814+1` | **Internal:** `v0.1.4.8+1`\nVersion: 9.0.0\n");
    shell("rm docs/index.md");
    EXPECT(ROWS " WHERE role = 'semver'",
           "docs/index.md|readme|semver|cannot open docs/index.md: no such file");
}

TEST(the_configuration_names_other_places) {
    write_file(CONFIG,
               "version_places:\n- path: get.sh\n  text: cafe-{version}.tar.gz\n"
               "- {Path: get.sh, text: 'TAG={version}'}\n- {path: get.sh, text: '={version}'}\n");
    write_file(
        "get.sh",
        "TAG=v1.0.0-rc.1.\nget cafe-1.0.0-rc.1.tar.gz cafe-1.0.0.tar.gz decafe-1.0.0.tar.gz\n");
    EXPECT("SELECT version, line FROM version_files", "1.0.0-rc.1|2\n1.0.0|2\n1.0.0-rc.1|1");
    RUN("UPDATE version_files SET version = '1.3'");
    assert_shell_prints("cat get.sh",
                        "TAG=v1.3.\nget cafe-1.3.tar.gz cafe-1.3.tar.gz decafe-1.0.0.tar.gz\n");
}

TEST(a_fault_of_the_configuration_stops_an_update) {
    static const Case configurations[] = {
        {"version_places: a.h", "rw-config.yaml:1: version_places must be a list"},
        {"version_places: [a.h]", "needs a path, and a text"},
        {"version_places: [{path: a.h, txt: b}]", "unknown key 'txt'"},
        {"version_places: [{path: a.h, text: 'V 1.0'}]", "has {version} once"},
        {"version_places: [{path: a.h, text: '{version}'}]", "and what stands around it"},
        {"version_places: [{path: a.h, text: 'W {version}'}]", "a.h has no 'W {version}'"},
        {"version_places: [{path: b.h, text: 'V {version}'}]", "cannot open b.h"},
        {"version_place: [{path: a.h, text: 'V {version}'}]", "did you mean version_places?"},
        {"readme_fil: a.h", "did you mean readme_file?"},
    };
    write_file("a.h", "V 1.0");
    for (size_t i = 0; i < COUNT_OF(configurations); i++) {
        write_file(CONFIG, configurations[i].value);
        EXPECT_ERROR("UPDATE version_files SET version = '2.0.0'", configurations[i].expected);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SQL_TEST(a_dynamic_version_is_found_where_the_backend_looks),
        SQL_TEST(a_file_that_python_reads_takes_its_versions),
        SQL_TEST(the_internal_versions_file_is_never_given_the_semver),
        SQL_TEST(a_plain_file_may_hold_the_internal_version),
        SQL_TEST(a_readme_keeps_both_versions_in_step),
        SQL_TEST(the_configuration_names_other_places),
        SQL_TEST(a_fault_of_the_configuration_stops_an_update),
    };
    return cmocka_run_group_tests_name("places", tests, NULL, NULL);
}
