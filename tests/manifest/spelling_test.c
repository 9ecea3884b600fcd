#include "tests/support/sql.h"

#define KINDS                                                                                      \
    "(VALUES ('npm'), ('pub'), ('pyproject'), ('maven'), ('cargo'), ('gem'), ('composer'), ('dotnet'), ('cmake'), ('readme'))"

TEST(each_kind_has_its_spelling) {
    static const Case releases[] = {
        {"v1.2.3", "1.2.3 1.2.3 1.2.3 1.2.3 1.2.3 1.2.3 1.2.3 1.2.3 1.2.3 1.2.3"},
        {"1.2.3+4",
         "1.2.3! 1.2.3+4 1.2.3! 1.2.3! 1.2.3+4! 1.2.3! 1.2.3+4! 1.2.3+4! 1.2.3! 1.2.3+4"},
        {"1.0.0-rc.1",
         "1.0.0-rc.1 1.0.0-rc.1 1.0.0rc1 1.0.0-rc.1 1.0.0-rc.1 1.0.0.rc.1 1.0.0-rc.1 1.0.0-rc.1 1.0.0! 1.0.0-rc.1"},
        {"0.1.1-build.7",
         "0.1.1-build.7 0.1.1-build.7 0.1.1.dev7! 0.1.1-alpha.7! 0.1.1-build.7 0.1.1.build.7 0.1.1-alpha.7! 0.1.1-build.7 0.1.1! 0.1.1-build.7"},
        {"1.3", "1.3.0 1.3.0 1.3 1.3 1.3.0 1.3 1.3 1.3 1.3 1.3"},
        {"1.0.1.2", "- - 1.0.1.2 1.0.1.2 - 1.0.1.2 1.0.1.2 1.0.1.2 1.0.1.2 1.0.1.2"},
        {"1.0\"", "- - - - - - - - - -"},
    };
    EXPECT_CASES(
        "SELECT group_concat(ifnull(spelling, '-') || iif(caveat IS NULL, '', '!'), ' ') FROM " KINDS
        " AS k, version_spelling(k.column1, ?)",
        releases);
    EXPECT("SELECT problem FROM version_spelling('npm', '1.0.1.2')",
           "npm has no spelling of '1.0.1.2'");
    EXPECT_ERROR("SELECT * FROM version_spelling('python', '1.0.0')", "kind");
}

TEST(a_pubspecs_build_number_only_rises) {
    static const Case present[] = {
        {"1.1.0", "1.2.0|1.2.0+5"},          {"1.1.0+2", "1.2.0+3|1.2.0+5"},
        {"1.1.0+99", "1.2.0+100|1.2.0+100"}, {"1.2.0+100", "1.2.0+100|1.2.0+100"},
        {"1.2.0+4", "1.2.0+4|1.2.0+5"},
    };
    EXPECT_CASES(
        "SELECT a.spelling, b.spelling FROM version_spelling('pub', '1.2.0', ?) AS a, version_spelling('pub', '1.2.0+5', ?) AS b",
        present);
}

TEST(a_manifest_takes_its_own_ecosystems_versions) {
    write_file("pyproject.toml", "project.version = '1.0.0'");
    write_file("pom.xml", "<project><version>1</version></project>");
    write_file("a.gemspec", "s.version = '1.0.0'");
    write_file("package.json", "{\"version\": \"1.0.0\"}");
    RUN("UPDATE version_files SET version = CASE kind WHEN 'pyproject' THEN '0.17.0.dev0' "
        "WHEN 'maven' THEN '2.15-SNAPSHOT' WHEN 'gem' THEN '3.0.0.beta2' ELSE '1.0.0+1' END");
    EXPECT(
        "SELECT version, meaning, refusal FROM version_files",
        "1.0.0+1|1.0.0|npm does not publish a version with a build, as '1.0.0+1' has\n"
        "0.17.0.dev0|0.17.0-dev.0|NULL\n2.15-SNAPSHOT|2.15-SNAPSHOT|NULL\n3.0.0.beta2|3.0.0-beta2|NULL");
    EXPECT_ERROR("UPDATE version_files SET version = '0.17.0.dev0'",
                 "package.json: '0.17.0.dev0' is not SemVer");
    EXPECT_ERROR("UPDATE version_files SET version = '1<b' WHERE kind = 'maven'", "is not SemVer");
    EXPECT_ERROR("UPDATE version_files SET version = '0.1.2.3+4' WHERE kind = 'pyproject'",
                 "is not SemVer");
    EXPECT("UPDATE version_files SET version = '0.1.101-build.1';"
           "SELECT kind FROM version_files WHERE refusal IS NOT NULL",
           "pyproject");
}

TEST(what_is_spelled_means_the_release) {
    static const Case releases[] = {{"1.0.0-alpha.1", "1|1"},
                                    {"1.0.0-beta.2", "1|1"},
                                    {"1.0.0-rc.3", "1|1"},
                                    {"1.0.0-dev.4", "1|1"}};
    write_file("pyproject.toml", "project.version = '0.1'");
    write_file("a.gemspec", "s.version = '0.1'");
    EXPECT_CASES(
        "UPDATE version_files SET version = (SELECT spelling FROM version_spelling(kind, ?));"
        "SELECT min(meaning = ?), min(refusal IS NULL) FROM version_files",
        releases);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SQL_TEST(each_kind_has_its_spelling),
        SQL_TEST(a_pubspecs_build_number_only_rises),
        SQL_TEST(a_manifest_takes_its_own_ecosystems_versions),
        SQL_TEST(what_is_spelled_means_the_release),
    };
    return cmocka_run_group_tests_name("spelling", tests, NULL, NULL);
}
