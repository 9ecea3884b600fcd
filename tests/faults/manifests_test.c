/* Each allocation fails in turn while workspaces are read and updated. */
#include "tests/faults/survival.h"

static const SampleFile workspaces[] = {
    {"Cargo.toml", "[package]\nname = 'a'\nversion = '1.0.0'\n[workspace]\nmembers = ['{*,.}']\n"
                   "[dev-dependencies]\na = {path = '.', version = '1'}\n"},
    {"Cargo.lock", "[[package]]\nname = 'a'\nversion = '1.0.0'\n"},
    {"pom.xml",
     "<project><artifactId>a</artifactId><version>1</version><modules><module>b.xml</module></modules></project>"},
    {"b.xml", "<project><parent><artifactId>a</artifactId><version>1</version></parent></project>"},
    {"package.json", "{\"version\": \"1.0.0\"}"},
    {"pnpm-workspace.yaml", "packages: ['**']"},
};

static const SampleFile places[] = {
    {CONFIG, "version_file: VERSION\nversion_places: [{path: a.h, text: 'V {version}'}]\n"},
    {"VERSION", "0.1.1.1+1"},
    {"a.h", "V 1.0.0"},
    {"README.md", "Version: 1.0.0, internal 0.1.1.1+1"},
    {"setup.cfg", "[metadata]\nname = a\nversion = attr: a.V"},
    {"a.py", "V = '1.0.0'"},
    {"a.gemspec", "s.version = '1.0.0'"},
};

#define READ_AND_UPDATE                                                                            \
    "SELECT *, meaning, refusal FROM version_files; SELECT * FROM version_packages;"               \
    "SELECT * FROM version_followers;"                                                             \
    "UPDATE version_files SET version = iif(role = 'semver', '2.0.0', '0.1.1.2+1')"

TEST(workspaces_survive) {
    survive_among(workspaces, COUNT_OF(workspaces), READ_AND_UPDATE, SQLITE_OK);
}

TEST(other_places_survive) {
    survive_among(places, COUNT_OF(places), READ_AND_UPDATE, SQLITE_OK);
}

TEST(a_near_miss_and_a_spelling_survive) {
    static const SampleFile files[] = {{"Chart.yaml", "Version: 1.0.0"},
                                       {"Cargo.toml", "Package.version = '1.0.0'"}};
    survive_among(
        files, COUNT_OF(files),
        "SELECT * FROM version_files; SELECT * FROM version_spelling('pyproject', '1.0.0-build.1+2');"
        "SELECT * FROM version_spelling('npm', '1.0.1.2')",
        SQLITE_OK);
}

int main(void) {
    faults_install();
    const struct CMUnitTest tests[] = {
        SQL_TEST(workspaces_survive),
        SQL_TEST(other_places_survive),
        SQL_TEST(a_near_miss_and_a_spelling_survive),
    };
    return cmocka_run_group_tests_name("manifests", tests, NULL, NULL);
}
